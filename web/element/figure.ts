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
  image?: FigureImage;
}

export interface Table {
  id: string;
  title: string;
  columns: string[];
  rows: Cell[][];
}

export interface Figure {
  plots: Plot[];
  galleries: { id: string; title: string }[];
  tables: Table[];
  readouts: { label: string; value: Cell; unit: string }[];
  notes: { tone: "plain" | "good" | "warning"; text: string }[];
  conventions: string;
  /** Computes the main curve or image with `zernike`, the loaded API, into `result`. */
  script: string;
}

/** The centres of an image's columns, and of its rows from the top. */
export function centresOf(image: FigureImage): { x: number[]; y: number[] } {
  const between = (from: number, to: number, length: number): number[] =>
    Array.from({ length }, (_, i) => (from * (length - i - 0.5) + to * (i + 0.5)) / length);
  return {
    x: between(image.left, image.right, image.width),
    y: between(image.top, image.bottom, image.height),
  };
}

/** The parts that the author's option `panel` leaves on show. */
export function shownParts(figure: Figure, panel: string): Figure {
  const names = panel.split(/[, ]+/);
  const named = <Part extends { id: string }>(parts: Part[]): Part[] =>
    parts.filter(({ id }) => names.includes(id));
  const shown = {
    plots: named(figure.plots),
    galleries: named(figure.galleries),
    tables: named(figure.tables),
    readouts: names.includes("readouts") ? figure.readouts : [],
  };
  return Object.values(shown).some((parts) => parts.length > 0) ? { ...figure, ...shown } : figure;
}

/** Without markup: R_{4}^{0,α} becomes R_4^(0,α). */
export function plain(markup: string): string {
  const once = markup.replace(/([_^])\{([^{}]*)\}/g, (_, sign: string, inner: string) =>
    /^(\p{L}+|[\d.]+)$/u.test(inner) ? sign + inner : `${sign}(${inner})`,
  );
  return once === markup ? markup : plain(once);
}
