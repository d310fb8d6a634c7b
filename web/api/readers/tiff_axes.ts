// What the description of a TIFF file says about its images: ImageJ's and tifffile's.
import { product } from "./samples.js";
import { Tag, type Directory } from "./tiff_directories.js";
import { micrometres, pitchOf } from "./units.js";
import type { UnpackedImages } from "./unpacked.js";

export type Axis = "z" | "c" | "t";

export interface Series {
  /** The directories of its images, in order. One may stand for images stored back to back. */
  directories: Directory[];
  depth: number;
  /** The fastest first; left out if the images are just slices. */
  axes?: [Axis, number][];
  stated: Pick<
    UnpackedImages,
    "pixel" | "aspect" | "zStep" | "na" | "index" | "wavelengths" | "notes"
  >;
}

const resolutionUnits: Record<number, string | undefined> = { 2: "inch", 3: "cm" };

/** In µm. A resolution such as 72 or 300 dpi is for printing, and says nothing of the sample. */
const finestPrintPixel = 10;

function pitchFromResolution(first: Directory, unitX?: string, unitY = unitX) {
  const pitch = (tag: number, describedUnit?: string) => {
    const resolution = first.fraction(tag);
    const unit = describedUnit ?? resolutionUnits[first.number(Tag.resolutionUnit, 2)] ?? "";
    // Writers round the resolution to a fraction, so that 0.065 comes back as 0.06499999996.
    const length =
      resolution === 1 ? undefined : micrometres((1 / resolution).toPrecision(7), unit);
    const mayBeForPrint = describedUnit === undefined || unit.startsWith("in");
    return mayBeForPrint && (length ?? 0) > finestPrintPixel ? undefined : length;
  };
  return pitchOf(pitch(Tag.xResolution, unitX), pitch(Tag.yResolution, unitY));
}

export function plainSeries(first: Directory, directories: Directory[]): Series {
  return { directories, depth: directories.length, stated: pitchFromResolution(first) };
}

export function imageJSeries(
  description: string,
  first: Directory,
  directories: Directory[],
): Series {
  const entry = (key: string) => new RegExp(`^${key}=(.*)`, "m").exec(description)?.[1];
  const count = (key: string) => Number(/^\d+/.exec(entry(key) ?? "")?.[0]) || 1;
  const unit = entry("unit");
  const zStep = micrometres(Math.abs(Number(entry("spacing"))), entry("zunit") ?? unit ?? "");
  return {
    directories,
    depth: Math.max(directories.length, count("images")),
    axes: [
      ["c", count("channels")],
      ["z", count("slices")],
      ["t", count("frames")],
    ],
    stated: { ...pitchFromResolution(first, unit, entry("yunit")), zStep },
  };
}

function shapeIn(description: string) {
  const old = /^shape=\(([\d, ]+)\)/.exec(description);
  try {
    const json = old ? `{"shape":[${old[1]}]}` : description;
    const { shape, axes, truncated } = JSON.parse(json) as Record<string, unknown>;
    if (!Array.isArray(shape) || shape.length > 32) return undefined;
    if (!shape.every((size) => Number.isInteger(size) && size > 0)) return undefined;
    const names = typeof axes === "string" && axes.length === shape.length ? axes : "";
    return { shape: shape as number[], names: names.toLowerCase(), truncated: truncated === true };
  } catch {
    return undefined; // a description is free text
  }
}

/** Undefined if the description is not tifffile's. */
export function shapedSeries(
  description: string,
  first: Directory,
  directories: Directory[],
): Series | undefined {
  const declared = shapeIn(description);
  if (declared === undefined) return undefined;
  const { shape, names, truncated } = declared;
  if (first.number(Tag.width, 0) > 1) while (shape.at(-1) === 1) shape.pop();
  const leading = shape
    .slice(0, -2)
    .map((size, i) => ({ size, name: names[i] ?? "" }))
    .filter(({ size }) => size > 1)
    .reverse();
  // A stack written slice by slice declares the shape of one.
  if (leading.length === 0) return undefined;
  const sizes = shape.join(" × ");
  if (leading.length > 3 || (leading.length > 1 && /[xy]/.test(names.slice(0, shape.length - 2)))) {
    first.refuse(`has the axes ${sizes} ${names.toUpperCase()}`.trim() + "; save it as ZYX");
  }

  const free = new Set<string>("zct");
  const unnamed = leading.filter(({ name }) => !free.delete(name));
  const notes: string[] = [];
  const roles: Record<string, string> = { z: "slices", c: "channels", t: "times" };
  for (const axis of unnamed.sort((a, b) => b.size - a.size)) {
    [axis.name = ""] = free;
    free.delete(axis.name);
    if (leading.length === 1) continue;
    notes.push(`An unnamed axis of ${axis.size} in ${sizes} was taken as ${roles[axis.name]}.`);
  }
  const depth = product(leading.map(({ size }) => size));
  // Programs that cut a stack down often keep its description.
  if (leading.length === 1 && !truncated && directories.length > 1 && depth > directories.length) {
    const note = `The file declares ${depth} images, but holds ${directories.length}.`;
    const series = plainSeries(first, directories);
    return { ...series, stated: { ...series.stated, notes: [note] } };
  }
  const own = directories.slice(0, truncated ? 1 : depth);
  if (own.length < directories.length) notes.push("The first of several series was read.");
  return {
    directories: own,
    depth,
    axes: leading.map(({ name, size }) => [name as Axis, size]),
    stated: { ...pitchFromResolution(first), notes },
  };
}
