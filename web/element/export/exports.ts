// The figure as a file.
import { ZernikeError } from "../../api/error.js";
import { host } from "../../api/host.js";
import type { Raster } from "../core.js";
import { csvOf } from "./csv.js";
import { make } from "../screen/dom.js";
import { type Figure, shownParts } from "../figure.js";
import type { Model } from "../state/model.js";

export type Format = "csv" | "svg" | "png";

const pngScale = 2;

function dataUrlOf({ width, height, pixels }: Raster): string {
  const canvas = Object.assign(make("canvas"), { width, height });
  canvas
    .getContext("2d")
    ?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  return canvas.toDataURL("image/png");
}

/** The whole figure, or its plots alone, on white, unless the browser has taken WebGL away. */
export function pictureOf(
  { runtime, handle }: Model,
  part: "sheet" | "plots",
): HTMLCanvasElement | undefined {
  const frame = runtime.core.frame(handle, part, {
    width: 0,
    scale: pngScale,
    dark: false,
    narrow: false,
  });
  const canvas = make("canvas");
  return runtime.renderer.paint(frame, canvas, pngScale) ? canvas : undefined;
}

function pngOf(model: Model): Promise<Blob> {
  const canvas = pictureOf(model, "sheet");
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error("The browser could not draw the picture; try SVG."));
    if (canvas) canvas.toBlob((blob) => (blob ? resolve(blob) : fail()));
    else fail();
  });
}

export async function exportFigure(model: Model, format: Format): Promise<Blob> {
  if (!["csv", "svg", "png"].includes(format)) {
    throw new ZernikeError(
      "invalid-argument",
      `format must be one of csv, svg, png; got ${host.describe(format)}`,
    );
  }
  await model.settled();
  if (format === "png") return pngOf(model);
  if (format === "svg")
    return new Blob([model.runtime.core.svg(model.handle, dataUrlOf)], { type: "image/svg+xml" });
  const { info, view } = model;
  const about = { title: info.title || view.title, formula: view.formula, link: info.link };
  // The byte-order mark makes Excel read the Greek letters.
  return new Blob(["\uFEFF", csvOf(shownParts(model.figure as Figure, info.panel), about)], {
    type: "text/csv",
  });
}
