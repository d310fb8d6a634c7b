// The figure as one printed page: files, notes, numbers, plots, the first table and the conventions.
import { type Figure, plain, type Table } from "../figure.js";
import { shownParts } from "../parts.js";
import { make } from "../screen/dom.js";
import { readoutTexts, tableOf } from "../screen/summary.js";
import type { Model } from "../state/model.js";
import { pictureOf } from "./picture.js";

// What fits under the plots on A4 and on Letter.
const mostRows = 66;
const rowsInOneColumn = 12;

function tablesOf(table: Table): HTMLElement[] {
  const rows = table.rows.slice(0, mostRows);
  const count = rows.length > rowsInOneColumn ? 2 : 1;
  const length = Math.ceil(rows.length / count);
  const cut =
    rows.length < table.rows.length
      ? `: the first ${rows.length} of ${table.rows.length}; the export has all`
      : "";
  const parts = Array.from({ length: count }, (_, i) =>
    tableOf({ ...table, title: "", rows: rows.slice(i * length, (i + 1) * length) }, 4),
  );
  return [make("h2", {}, plain(table.title) + cut), make("div", { class: "columns" }, ...parts)];
}

function reportOf(model: Model, figure: Figure): HTMLElement {
  const { info, view } = model;
  const files = view.parameters.flatMap(({ key, label }) => {
    const file = model.files.find(({ token }) => token === info.files[key]);
    return file ? `${label}: ${file.name}` : [];
  });
  const panels = shownParts(figure, info.panel).plots.map(({ id }) => `plot/${id}`);
  const date = new Date().toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return make(
    "article",
    { class: "report" },
    make("h1", {}, info.title || view.title),
    make("p", { class: "files" }, [...files, `Zernike Lab, ${date}`].join(" · ")),
    ...figure.notes.map(({ tone, text }) =>
      make("p", {}, tone === "warning" ? make("strong", {}, "Warning: ") : "", plain(text)),
    ),
    make("ul", {}, ...readoutTexts(figure, 5).map((text) => make("li", {}, text))),
    pictureOf(model.runtime, model.handle, { panels, width: panels.length > 1 ? 1000 : 640 }, 2) ??
      make("p", {}, "The browser could not draw the plots."),
    ...figure.tables.slice(0, 1).flatMap(tablesOf),
    make("p", {}, plain(figure.conventions)),
  );
}

/** While the window prints, the report stands in for `screen`, if the figure is that of the state. */
export function printAsReport(model: Model, screen: HTMLElement, signal: AbortSignal): void {
  let report: HTMLElement | undefined;
  const before = (): void => {
    report?.remove();
    if (model.figure && !model.failure && !model.progress)
      screen.after((report = reportOf(model, model.figure)));
  };
  addEventListener("beforeprint", before, { signal });
  addEventListener("afterprint", () => report?.remove(), { signal });
}
