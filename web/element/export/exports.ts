// The figure as a file.
import { host } from "../../api/host.js";
import type { Raster } from "../core.js";
import type { Figure } from "../figure.js";
import { shownParts } from "../parts.js";
import { make } from "../screen/dom.js";
import { paintRaster } from "../screen/pyramid.js";
import type { Model } from "../state/model.js";
import type { ExportOptions, Format } from "../types.js";
import { csvOf } from "./csv.js";
import { gifOf, videoOf } from "./film.js";
import { pictureOf } from "./picture.js";
import { type Look, refuse, requireOptions, sizedSheet, wholeSheet } from "./sheets.js";

const formats = ["csv", "svg", "png", "gif", "video"];

function csvFileOf(model: Model, look: Look, plot?: string): Blob {
  const shown = (figure: Figure): Figure => shownParts(figure, plot ?? look.panel);
  const live = shown(model.figure as Figure);
  const pinned = model.pinned.figure && shown(model.pinned.figure);
  const tagged = <Part extends { id: string }>(parts: Part[] = []): Part[] =>
    parts.map((part) => ({ ...part, id: `pinned ${part.id}` }));
  const figure = {
    ...live,
    plots: [...live.plots, ...tagged(pinned?.plots)],
    tables: [...live.tables, ...tagged(pinned?.tables)],
    readouts: [
      ...live.readouts,
      ...(pinned?.readouts ?? []).map((one) => ({ ...one, label: `pinned ${one.label}` })),
    ],
  };
  const about = {
    title: look.title || model.view.title,
    formula: model.view.formula ?? "",
    link: model.info.link,
  };
  // The byte-order mark makes Excel read the Greek letters.
  return new Blob(["\uFEFF", csvOf(figure, about)], { type: "text/csv" });
}

export async function exportFigure(
  model: Model,
  format: Format,
  options: ExportOptions = {},
  draft: Partial<Look> = {},
): Promise<Blob> {
  if (!formats.includes(format))
    refuse(`format must be one of ${formats.join(", ")}; got ${host.describe(format)}`);
  requireOptions(options);
  await model.settled();
  const look = { ...model.info, play: model.info.play || model.lastPlayed, ...draft };
  if (format === "gif" || format === "video")
    return (format === "gif" ? gifOf : videoOf)(model, look, options);
  const sized = Object.values(options).some((value) => value !== undefined);
  const { sheet, scale } = sized
    ? sizedSheet(model, look, options, 1920)
    : { sheet: wholeSheet(model, look), scale: 2 };
  if (format === "csv") return csvFileOf(model, look, options.plot);
  if (format === "svg") {
    const encode = (raster: Raster): string =>
      paintRaster(make("canvas"), raster).toDataURL("image/png");
    return new Blob([model.runtime.core.svg(model.handle, sheet, encode)], {
      type: "image/svg+xml",
    });
  }
  const canvas = pictureOf(model.runtime, model.handle, sheet, scale);
  const png = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (!png) throw new Error("The browser could not draw the picture; try SVG.");
  return png;
}
