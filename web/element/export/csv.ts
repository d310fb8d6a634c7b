// A figure as CSV: a header of comment lines, then one block for each plot and table.
import {
  type Cell,
  centresOf,
  type Figure,
  type FigureImage,
  plain,
  type Plot,
  type Series,
} from "../figure.js";

/**
 * A spreadsheet runs a cell that starts with = + - or @, and may start a cell after any comma,
 * semicolon or tab. An apostrophe there keeps it text.
 */
function inert(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replaceAll('"', "'")
    .replace(/(^|[,;])(\s*)(?=[=+\-@])/g, "$1$2'");
}

function comment(text: string): string {
  return `# ${inert(text)}`;
}

/** JavaScript writes the shortest digits that give the same double back. */
function row(cells: Iterable<Cell | undefined>): string {
  return Array.from(cells, (cell) => {
    if (typeof cell === "number")
      return Number.isNaN(cell) ? "" : String(cell).replace("Infinity", "inf");
    const text = inert(plain(cell ?? ""));
    return /[,#]/.test(text) ? `"${text}"` : text;
  }).join(",");
}

function imageBlock(plot: Plot, image: FigureImage): string[] {
  const { x, y } = centresOf(image, plot.x);
  const { width, values } = image;
  return [
    comment(
      plain(
        `${plot.id}: ${plot.title}. Cells: ${image.bar.label || "value"}. First row: ${plot.x.label}. First column: ${plot.y.label}.`,
      ),
    ),
    row(["", ...x]),
    ...y.map((at, i) => row([at, ...values.subarray(i * width, (i + 1) * width)])),
  ];
}

/** Curves on the same abscissae stand side by side. */
function seriesBlocks(plot: Plot): string[][] {
  const groups: [Series, ...Series[]][] = [];
  for (const series of plot.series) {
    const group = groups.find(
      ([{ x }]) => x.length === series.x.length && x.every((at, i) => at === series.x[i]),
    );
    if (group) group.push(series);
    else groups.push([series]);
  }
  return groups.map((group) => {
    const columns = group.flatMap(({ label, y, error }) => {
      const name = label || plot.y.label;
      return [
        { name, values: y },
        ...(error.length > 0 ? [{ name: `${name} uncertainty`, values: error }] : []),
      ];
    });
    return [
      comment(plain(`${plot.id}: ${plot.title}. Values: ${plot.y.label}.`)),
      row([plot.x.label, ...columns.map(({ name }) => name)]),
      ...Array.from(group[0].x, (at, i) => row([at, ...columns.map(({ values }) => values[i])])),
    ];
  });
}

export function csvOf(
  figure: Figure,
  about: { title: string; formula: string; link: string },
): string {
  const header = [
    `Zernike Lab: ${about.title}`,
    plain(about.formula),
    `Conventions: ${plain(figure.conventions)}`,
    `State: ${about.link.replace(/[,;]/g, encodeURIComponent)}`,
    ...figure.notes.map(({ text }) => `Note: ${plain(text)}`),
  ].map(comment);
  const readouts = figure.readouts.map(({ label, value, unit }) => row([label, value, unit]));
  const blocks = [
    ...figure.plots.flatMap((plot) => [
      ...(plot.image ? [imageBlock(plot, plot.image)] : []),
      ...seriesBlocks(plot),
    ]),
    ...figure.tables.map(({ id, title, columns, rows }) => [
      comment(plain(`${id}: ${title}.`)),
      row(columns),
      ...rows.map(row),
    ]),
    ...(readouts.length > 0
      ? [[comment("readouts"), row(["quantity", "value", "unit"]), ...readouts]]
      : []),
  ];
  return `${header.join("\n")}\n${blocks.map((lines) => `${lines.join("\n")}\n`).join("\n")}`;
}
