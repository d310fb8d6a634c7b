// A figure's table, as HTML that can be selected.
import { plain, type Table } from "../figure.js";
import { button, copy, make } from "./dom.js";
import { rich, shownCell, toUncertainty } from "./text.js";

const mostRows = 300;

export function tableContent({ title, columns, rows }: Table): HTMLElement[] {
  const errors = columns.findIndex((column) => column.startsWith("±"));
  const isText = (column: number): boolean => rows.every((row) => typeof row[column] === "string");
  const isIndex = (column: number): boolean =>
    column < errors - 1 && rows.every((row) => Number.isInteger(row[column]));
  const classes = columns.map((_, column) => ({ class: isText(column) ? "words" : "" }));
  const measured = columns.map((_, column) => errors >= 0 && !isIndex(column));
  const body = rows.slice(0, mostRows).map((row) => {
    const error = Number(row[errors]);
    const cells = row.map((cell, column) =>
      typeof cell === "number" && measured[column] ? toUncertainty(cell, error) : shownCell(cell),
    );
    // A spreadsheet takes no typographic minus.
    return make(
      "tr",
      {},
      ...cells.map((text, column) =>
        make("td", classes[column], ...rich(text.replace(/(?<=^|e)−(?=\d)/g, "-"))),
      ),
    );
  });
  const exact = (): string =>
    [columns, ...rows].map((row) => row.map((cell) => plain(String(cell))).join("\t")).join("\n");
  const cut = rows.length > mostRows ? ` (${mostRows} of ${rows.length} rows)` : "";
  const copier = button("Copy", (pressed) => copy(exact(), pressed), `Copy: ${plain(title)}`);
  copier.title = "Copies all rows, with every digit";
  const heads = columns.map((column, i) =>
    make("th", { scope: "col", ...classes[i] }, ...rich(column)),
  );
  return [
    make("div", { class: "caption" }, make("strong", {}, ...rich(title + cut)), copier),
    make(
      "div",
      { class: "scroller", tabindex: "0", role: "group", "aria-label": plain(title) },
      make("table", {}, make("thead", {}, make("tr", {}, ...heads)), make("tbody", {}, ...body)),
    ),
  ];
}
