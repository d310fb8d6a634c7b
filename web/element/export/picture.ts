import type { Sheet } from "../core.js";
import type { Runtime } from "../runtime.js";
import { make } from "../screen/dom.js";

/** The sheet with `scale` pixels for each of its own, unless the browser has taken WebGL away. */
export function pictureOf(
  { core, renderer }: Runtime,
  handle: number,
  sheet: Sheet,
  scale: number,
): HTMLCanvasElement | undefined {
  const canvas = make("canvas");
  return renderer.paint(core.picture(handle, sheet, scale), canvas, scale) ? canvas : undefined;
}
