// The figure as text, for screen readers and for copying.
import type { ViewInfo } from "../core.js";
import { make } from "./dom.js";
import { type Cell, centresOf, type Figure, plain, type Plot, type Table } from "../figure.js";

const mostRows = 300;

function shown(cell: Cell, digits = 10): string {
  if (typeof cell === "string") return plain(cell);
  return String(
    Number.isInteger(cell) && Math.abs(cell) < 1e9 ? cell : Number(cell.toPrecision(digits)),
  );
}

/** The places of the least and the greatest finite value, or -1. */
function extremes(values: Float64Array): [number, number] {
  let [low, high, least, most] = [-1, -1, Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i] ?? NaN;
    if (!Number.isFinite(value)) continue;
    if (value < least) [low, least] = [i, value];
    if (value > most) [high, most] = [i, value];
  }
  return [low, high];
}

function range(name: string, values: Float64Array, place: (index: number) => string): string {
  const [low, high] = extremes(values);
  if (low < 0) return `${name} has no finite values.`;
  const at = (index: number): string => `${shown(values[index] ?? NaN, 4)} at ${place(index)}`;
  return `${name} is greatest, ${at(high)}, and least, ${at(low)}.`;
}

export function describePlot({ title, x, y, series, image }: Plot): string {
  const sentences = [
    image
      ? `${title}: an image over ${x.label} and ${y.label}.`
      : `${title}: ${y.label} against ${x.label}.`,
  ];
  if (image) {
    const centres = centresOf(image, x);
    const place = (i: number): string =>
      `(${[centres.x[i % image.width], centres.y[Math.floor(i / image.width)]].map((at = NaN) => shown(at, 3)).join(", ")})`;
    sentences.push(range(image.bar.label || "The value", image.values, place));
  }
  for (const curve of series) {
    sentences.push(range(curve.label || "The curve", curve.y, (i) => shown(curve.x[i] ?? NaN, 4)));
  }
  return plain(sentences.join(" "));
}

export function readoutTexts({ readouts }: Figure, digits?: number): string[] {
  return readouts.map(({ label, value, unit, uncertainty }) => {
    const margin = uncertainty > 0 ? ` ± ${shown(uncertainty, 2)}` : "";
    return plain(`${label}: ${shown(value, digits)}${margin} ${unit}`).trim();
  });
}

export function tableOf({ title, columns, rows }: Table, digits?: number): HTMLElement {
  const cut =
    rows.length > mostRows
      ? ` (the first ${mostRows} of ${rows.length} rows; the CSV export has all)`
      : "";
  const heads = columns.map((column) =>
    column ? make("th", { scope: "col" }, plain(column)) : make("td"),
  );
  const body = rows
    .slice(0, mostRows)
    .map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, shown(cell, digits)))));
  return make(
    "table",
    {},
    make("caption", {}, plain(title) + cut),
    make("thead", {}, make("tr", {}, ...heads)),
    make("tbody", {}, ...body),
  );
}

export function summaryOf(view: ViewInfo, figure: Figure | undefined): HTMLElement[] {
  const paragraphs = (texts: string[]): HTMLElement[] =>
    texts.map((text) => make("p", {}, plain(text)));
  const intro = paragraphs([
    `${view.title}. ${view.formula ?? ""}`,
    (figure?.caption || view.notice) ?? "",
  ]);
  if (!figure) return intro;
  const items = readoutTexts(figure).map((text) => make("li", {}, text));
  return [
    ...intro,
    ...paragraphs(
      figure.notes.map(({ tone, text }) => (tone === "warning" ? `Warning: ${text}` : text)),
    ),
    ...(items.length > 0 ? [make("ul", {}, ...items)] : []),
    ...paragraphs(figure.plots.map(describePlot)),
    ...figure.tables.map((table) => tableOf(table)),
    ...paragraphs([figure.conventions]),
  ];
}
