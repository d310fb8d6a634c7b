// Chooses among the named arrays of a MATLAB or HDF5 file.
import { listed, quoted, unreadable } from "./refusals.js";
import { product, requireExtentWithin, type Extent } from "./samples.js";

export interface NamedArray {
  name: string;
  shape: number[];
  /** Why it cannot be read, such as "complex". */
  obstacle?: string;
}

const longAxes = (shape: number[]) => shape.filter((size) => size !== 1);

/** Axes of length 1 do not count. */
export function extentOf({ name, shape }: NamedArray, layout: "row-major" | "matlab"): Extent {
  const axes = longAxes(shape);
  if (axes.length < 2 || axes.length > 3 || axes.includes(0)) {
    unreadable(`the array ${quoted(name)} is no map or stack; save one of two or three axes`);
  }
  if (layout === "row-major") axes.push(...axes.splice(0, axes.length - 2));
  const [height = 1, width = 1, depth = 1] = axes;
  requireExtentWithin(`the array ${quoted(name)}`, { width, height, depth });
  return { width, height, depth };
}

/** A map is often saved with coordinates and a mask of its own size. */
function promiseOf({ name }: NamedArray): number {
  const last = name.split(/[./]/).at(-1) ?? "";
  if (/^([xy]{1,2}|r|rho|th|theta)$|mask|pupil|aperture|grid/i.test(last)) return -1;
  return /^[wz]$|opd|wave|wf|phase|surf|height|map|psf|stack/i.test(last) ? 1 : 0;
}

function obstacleOf({ shape, obstacle }: NamedArray): string | undefined {
  const axes = longAxes(shape).length;
  return obstacle ?? (axes > 3 ? `${axes}-dimensional` : undefined);
}

function described(array: NamedArray): string {
  const facts = [array.shape.join(" × ") || "1", obstacleOf(array) ?? []].flat();
  return `${quoted(array.name)} (${facts.join(", ")})`;
}

/** The largest real array of two or three axes, and a note that names it and the others. */
export function chooseArray<T extends NamedArray>(arrays: T[], what: string): [T, string] {
  const bySize = [...arrays].sort(
    (a, b) => product(b.shape) - product(a.shape) || promiseOf(b) - promiseOf(a),
  );
  const chosen = bySize.find(
    (array) => !obstacleOf(array) && longAxes(array.shape).length > 1 && product(array.shape) > 0,
  );
  const others = listed(bySize.filter((array) => array !== chosen).map(described));
  if (chosen === undefined) {
    unreadable(
      `${what} holds no real array of two or three axes${others && `, only ${others}`}; ` +
        "save the map or stack as a full, real array, or a list as CSV",
    );
  }
  const rest = others && ` The file also holds ${others}; to read another, save it alone.`;
  return [chosen, `The array ${described(chosen)} was read.${rest}`];
}
