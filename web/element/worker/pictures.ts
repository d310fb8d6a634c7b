// A photograph is no file of numbers, and the readers refuse it. To be imaged it may be one: the
// browser decodes it here, and the engine gets its grey levels as a .npy file.
import { ZernikeError } from "../../api/error.js";
import { requireWithin } from "../../api/limits.js";
import { isPicture } from "../../api/readers/signatures.js";

const longestSide = 2048; // the view takes fewer still

function npyOf(values: Float32Array, width: number, height: number): Uint8Array {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${height}, ${width}), }`;
  const start = `\x93NUMPY\x01\x00\x76\x00${header.padEnd(0x75)}\n`;
  const file = new Uint8Array(start.length + values.byteLength);
  file.set([...start].map((letter) => letter.charCodeAt(0)));
  file.set(new Uint8Array(values.buffer), start.length);
  return file;
}

/** Any other file comes back as it is. What is transparent lies on white. */
export async function decodePicture(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  if (!isPicture(bytes)) return bytes;
  const bitmap = await createImageBitmap(new Blob([bytes])).catch(() => {
    throw new ZernikeError(
      "unreadable-file",
      "the picture is damaged, or too large for the browser to decode",
    );
  });
  requireWithin("grid", "the longer side of the picture", Math.max(bitmap.width, bitmap.height));
  const scale = Math.min(longestSide / Math.max(bitmap.width, bitmap.height), 1);
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  const { data } = context.getImageData(0, 0, width, height);
  const level = (i: number): number => data[i] ?? 0;
  // The luma of ITU-R BT.709.
  const grey = new Float32Array(width * height).map(
    (_, i) => 0.2126 * level(4 * i) + 0.7152 * level(4 * i + 1) + 0.0722 * level(4 * i + 2),
  );
  return npyOf(grey, width, height);
}
