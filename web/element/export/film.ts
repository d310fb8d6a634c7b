// One sweep of a slider, on one scale, as a GIF or a video.
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { ZernikeError } from "../../api/error.js";
import type { Figure } from "../figure.js";
import { make } from "../screen/dom.js";
import { shownCell } from "../screen/text.js";
import type { Model } from "../state/model.js";
import type { ExportOptions } from "../types.js";
import { pictureOf } from "./picture.js";
import { type Look, refuse, sizedSheet } from "./sheets.js";

const steps = 40;
const duration = 4000; // milliseconds
const mostPixels = 1920 * 1200; // of a frame, as all are held at once

const pause = (milliseconds = 0): Promise<void> =>
  new Promise((resume) => setTimeout(resume, milliseconds));

async function framesOf(
  model: Model,
  look: Look,
  options: ExportOptions,
  usualWidth: number,
): Promise<HTMLCanvasElement[]> {
  const { runtime, info, pinned } = model;
  const { core } = runtime;
  if (!look.play) refuse('a sweep needs a slider: set the option play, as in play="alpha"');
  const { sheet, scale } = sizedSheet(model, look, options, usualWidth);
  if (sheet.width * (sheet.height ?? 0) * scale ** 2 > mostPixels + 1)
    refuse("width × height of a sweep must be at most 1920 × 1200");
  // A session of its own, so that the element may go on changing.
  const handle = core.create();
  try {
    core.openLink(handle, info.link);
    core.amend(handle, `play=${look.play}`);
    const changes = new Set(
      Array.from({ length: steps + 1 }, (_, i) => core.slideLink(handle, look.play, i / steps)),
    );
    const shots: { change: string; figure: Figure }[] = [];
    let refusal: unknown;
    for (const change of changes) {
      try {
        shots.push({ change, figure: await model.figureWith(change, info) });
      } catch (error) {
        // As in play, values that have no figure are left out; each frame names its own.
        if (!((refusal = error) instanceof ZernikeError)) throw error;
      }
    }
    if (shots.length < 2) throw refusal ?? refuse(`the slider ${look.play} has only one position`);
    core.setPlaying(handle, look.play);
    core.show(handle, pinned.figure, "pinned");
    for (const { figure } of shots) core.show(handle, figure, "covered");
    const frames: HTMLCanvasElement[] = [];
    for (const { change, figure } of shots) {
      core.amend(handle, change);
      core.show(handle, figure, "live");
      const { label = "", value = 0 } = core.sliders(handle)[0] ?? {};
      const footnote = [`${label}: ${shownCell(value, 3)}`, sheet.footnote]
        .filter(Boolean)
        .join(" · ");
      const frame = pictureOf(runtime, handle, { ...sheet, footnote }, scale);
      if (!frame) throw new Error("The browser could not draw the sweep; try again.");
      frames.push(frame);
      await pause();
    }
    return frames;
  } finally {
    core.destroy(handle);
  }
}

function pixelsOf(canvas: HTMLCanvasElement): Uint8ClampedArray {
  return (
    canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ??
    new Uint8ClampedArray()
  );
}

export async function gifOf(model: Model, look: Look, options: ExportOptions): Promise<Blob> {
  const frames = await framesOf(model, look, options, 720);
  const { width = 0, height = 0 } = frames[0] ?? {};
  // One palette for all frames, so that what stands still does not shimmer.
  const sample = Object.assign(make("canvas"), { width, height: 3 * height });
  [0, frames.length >> 1, frames.length - 1].forEach((index, i) =>
    sample.getContext("2d")?.drawImage(frames[index] ?? sample, 0, i * height),
  );
  const palette = quantize(pixelsOf(sample), 256);
  const gif = GIFEncoder();
  for (const frame of frames) {
    gif.writeFrame(applyPalette(pixelsOf(frame), palette), width, height, {
      palette: frame === frames[0] ? palette : undefined,
      delay: duration / frames.length,
    });
    await pause();
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: "image/gif" });
}

export async function videoOf(model: Model, look: Look, options: ExportOptions): Promise<Blob> {
  const [frames, { encodeVideo }] = await Promise.all([
    framesOf(model, look, options, 1280),
    import("./video.js"),
  ]);
  return encodeVideo(frames, duration / 1000);
}
