// A figure as data; shell/figure/figure.hpp explains the fields.
// Labels may hold markup: _{...} is a subscript and ^{...} a superscript.

export type Cell = number | string;

export interface Axis {
  label: string;
  scale: "linear" | "log";
  least?: number;
  most?: number;
}

export interface Series {
  label: string;
  x: Float64Array;
  y: Float64Array;
  /** Half-lengths of error bars, or empty. */
  error: Float64Array;
}

/** Row by row from the top; left, right, bottom and top are its outer edges. */
export interface FigureImage {
  width: number;
  height: number;
  values: Float64Array;
  left: number;
  right: number;
  bottom: number;
  top: number;
  bar: Axis;
}

export interface Plot {
  id: string;
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** While the plot is zoomed, that of the window; `overview` is then the whole. */
  image?: FigureImage;
  overview?: FigureImage;
  equalScales: boolean;
  wide: boolean;
}

export interface Table {
  id: string;
  title: string;
  columns: string[];
  rows: Cell[][];
}

export interface Gallery {
  id: string;
  title: string;
  tiles: {
    label: string;
    name: string;
    column: number;
    row: number;
    image: FigureImage;
    sets: string;
    selected: boolean;
  }[];
}

export interface Readout {
  label: string;
  value: Cell;
  unit: string;
  /** One standard deviation, or 0 if it is not known. */
  uncertainty: number;
}

export interface Note {
  tone: "plain" | "good" | "warning";
  text: string;
  leads: boolean;
}

export interface Figure {
  plots: Plot[];
  galleries: Gallery[];
  tables: Table[];
  readouts: Readout[];
  notes: Note[];
  /** Buttons; `sets` is as in a link. */
  actions: { label: string; sets: string }[];
  downloads: { label: string; fileName: string }[];
  caption: string;
  headlines: string[];
  order: string[];
  companion: string;
  simulated: boolean;
  conventions: string;
  /** Computes the main curve or image with `zernike`, the loaded API, into `result`. */
  script: string;
}

/** The centres of an image's columns, and of its rows from the top. */
export function centresOf(image: FigureImage, across: Axis): { x: number[]; y: number[] } {
  const between = (from: number, to: number, length: number): number[] =>
    Array.from({ length }, (_, i) => (from * (length - i - 0.5) + to * (i + 0.5)) / length);
  return {
    x:
      across.scale === "log"
        ? between(Math.log(image.left), Math.log(image.right), image.width).map(Math.exp)
        : between(image.left, image.right, image.width),
    y: between(image.top, image.bottom, image.height),
  };
}

/** Without markup: R_{4}^{0,α} becomes R_4^(0,α). */
export function plain(markup: string): string {
  const once = markup.replace(/([_^])\{([^{}]*)\}/g, (_, sign: string, inner: string) =>
    /^(\p{L}+|[\d.]+)$/u.test(inner) ? sign + inner : `${sign}(${inner})`,
  );
  return once === markup ? markup : plain(once);
}
