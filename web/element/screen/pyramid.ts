// The pyramid of modes: n grows downwards, and m to the right.
import type { Core, Raster } from "../core.js";
import type { Gallery } from "../figure.js";
import { button, make, refill, update } from "./dom.js";

export function paintRaster(
  canvas: HTMLCanvasElement,
  { width, height, pixels }: Raster,
): HTMLCanvasElement {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // So small a canvas is not worth a surface on the GPU.
  canvas
    .getContext("2d", { willReadFrequently: true })
    ?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  return canvas;
}

/** With `named`, each mode's name stands under its picture. */
export function fillPyramid(
  element: HTMLElement,
  core: Core,
  { tiles }: Gallery,
  named: boolean,
  pick: (sets: string) => void,
): void {
  const rows = 1 + Math.max(0, ...tiles.map(({ row }) => row));
  element.style.setProperty("--rows", `${rows}`);
  refill(
    element,
    tiles.map(({ sets }) => sets),
    () =>
      tiles.map(({ name, label, sets, row, column }) => {
        const tile = button("", () => pick(sets), `${name} (${label})`);
        update(tile, { class: "quiet", title: `${name} (n, m = ${label})` });
        tile.style.gridArea = `${row + 1} / ${rows + 2 * column} / span 1 / span 2`;
        tile.append(make("canvas", { "aria-hidden": "true" }), named ? make("span", {}, name) : "");
        return tile;
      }),
  );
  tiles.forEach(({ image, selected }, i) => {
    const tile = element.children[i] as HTMLElement;
    update(tile, { "aria-pressed": named ? "" : `${selected}` });
    paintRaster(tile.firstElementChild as HTMLCanvasElement, core.raster(image));
  });
}
