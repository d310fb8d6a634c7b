// What the XML of an OME-TIFF file says about its images.
import { requireWithin } from "../limits.js";
import { damaged, unreadable } from "./refusals.js";
import { product } from "./samples.js";
import type { Axis, Series } from "./tiff_axes.js";
import type { Directory } from "./tiff_directories.js";
import { micrometres, pitchOf, positive } from "./units.js";
import { tagsOf } from "./xml.js";

type Attributes = Map<string, string>;

interface OmeImage {
  pixels: Attributes;
  objectiveSettings?: Attributes;
  channels: Attributes[];
  /** Runs of images: the TiffData elements, and the files that they name. */
  runs: { attributes: Attributes; uuid?: string }[];
}

const what = "the OME description of the TIFF file";

export function isOme(description: string): boolean {
  return /^\s*</.test(description) && /<(\w+:)?OME[\s>]/.test(description);
}

function parse(xml: string) {
  const images: OmeImage[] = [];
  const objectives = new Map<string | undefined, Attributes>();
  let ownUuid: string | undefined;
  let complete = false;
  for (const { name, attributes, text } of tagsOf(xml)) {
    const image = images.at(-1);
    const run = image?.runs.at(-1);
    if (name === "OME") ownUuid = attributes.get("UUID");
    else if (name === "/OME") complete = true;
    else if (name === "Objective") objectives.set(attributes.get("ID"), attributes);
    else if (name === "Image") images.push({ pixels: new Map(), channels: [], runs: [] });
    else if (name === "Pixels" && image?.pixels.size === 0) image.pixels = attributes;
    else if (name === "ObjectiveSettings" && image) image.objectiveSettings = attributes;
    else if (name === "Channel") image?.channels.push(attributes);
    else if (name === "TiffData") image?.runs.push({ attributes });
    else if (name === "UUID" && run) run.uuid = text.trim();
  }
  if (!complete) damaged(what);
  return { images, objectives, ownUuid };
}

function integer(attributes: Attributes, name: string, otherwise: number): number {
  const value = Number(attributes.get(name) ?? otherwise);
  return Number.isInteger(value) && value >= 0 ? value : damaged(what);
}

function length(attributes: Attributes | undefined, name: string, unit: string) {
  return micrometres(attributes?.get(name), attributes?.get(`${name}Unit`) ?? unit);
}

function axesOf(pixels: Attributes): [Axis, number][] {
  const order = pixels.get("DimensionOrder")?.slice(2) ?? "";
  if ([...order].sort().join("") !== "CTZ") damaged(what);
  return [...order].map((name) => [
    name.toLowerCase() as Axis,
    integer(pixels, `Size${name}`, 1) || damaged(what),
  ]);
}

/** The directory of each image that this file holds, by the image's index. */
function locate(runs: OmeImage["runs"], axes: [Axis, number][], directories: Directory[]) {
  const total = product(axes.map(([, size]) => size));
  const located = new Map<number, Directory>();
  for (const { attributes } of runs) {
    const start = axes.reduceRight(
      (index, [name, size]) => index * size + integer(attributes, `First${name.toUpperCase()}`, 0),
      0,
    );
    const first = integer(attributes, "IFD", 0);
    const implied = attributes.has("IFD") ? 1 : Math.max(directories.length, total);
    const stated = integer(attributes, "PlaneCount", integer(attributes, "NumPlanes", implied));
    const count = Math.min(stated || implied, total - start);
    if (first + count > directories.length) {
      unreadable(
        `${what} declares ${first + count} images, but the file has ${directories.length}; ` +
          "save the stack again as one file",
      );
    }
    directories.slice(first, first + Math.max(count, 0)).forEach((directory, i) => {
      if (located.has(start + i) || located.size === directories.length) damaged(what);
      located.set(start + i, directory);
    });
  }
  return [...located].sort(([a], [b]) => a - b);
}

/** The first series that has images in this file. */
export function omeSeries(xml: string, directories: Directory[]): Series {
  const { images, objectives, ownUuid } = parse(xml);
  const named = new Set(images.flatMap(({ runs }) => runs.flatMap(({ uuid }) => uuid ?? [])));
  const isHere = ({ uuid }: { uuid?: string }) =>
    uuid === undefined || uuid === ownUuid || named.size === 1;
  const refuseSet = () =>
    unreadable("the OME-TIFF file is one of a set, and not whole; save the stack as one file");
  const image = images.find(({ runs }) => runs.length === 0 || runs.some(isHere)) ?? refuseSet();
  const { pixels, objectiveSettings, channels } = image;

  const declared = axesOf(pixels);
  const sizes = declared.map(([, size]) => size);
  requireWithin("values", "the number of images in the OME-TIFF file", product(sizes));
  const runs = image.runs.length > 0 ? image.runs.filter(isHere) : [{ attributes: new Map() }];
  const located = locate(runs, declared, directories);
  // One file of a set may hold a whole channel or time.
  const present = sizes.map((size, axis) => {
    const stride = product(sizes.slice(0, axis));
    const places = new Set(located.map(([index]) => Math.floor(index / stride) % size));
    return [...places].sort((a, b) => a - b);
  });
  if (located.length === 0 || product(present.map((p) => p.length)) !== located.length) refuseSet();
  const along = (axis: Axis) => present[declared.findIndex(([name]) => name === axis)] ?? [];
  if (along("z").some((z, i, all) => z !== (all[0] ?? 0) + i)) refuseSet();

  const notes: string[] = [];
  if (images.length > 1) {
    notes.push(`Series ${images.indexOf(image) + 1} of ${images.length} was read.`);
  }
  if (located.length < product(sizes)) {
    notes.push(`The file holds ${located.length} of the ${product(sizes)} images of its series.`);
  }
  const [onlyObjective] = objectives.size === 1 ? objectives.values() : [];
  const objective = objectives.get(objectiveSettings?.get("ID")) ?? onlyObjective;
  const wavelengths = along("c").map((c) => length(channels[c], "EmissionWavelength", "nm") ?? 0);
  return {
    directories: located.map(([, directory]) => directory),
    depth: located.length,
    axes: declared.map(([name]) => [name, along(name).length]),
    stated: {
      ...pitchOf(length(pixels, "PhysicalSizeX", "µm"), length(pixels, "PhysicalSizeY", "µm")),
      zStep: length(pixels, "PhysicalSizeZ", "µm"),
      na: positive(objective?.get("LensNA")),
      index: positive(objectiveSettings?.get("RefractiveIndex")),
      wavelengths: wavelengths.some(Boolean) ? wavelengths : undefined,
      notes,
    },
  };
}
