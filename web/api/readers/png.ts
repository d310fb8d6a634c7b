// Grey PNG images. fast-png cannot bound what it inflates, and little is left once that is done.
import { requireWithin } from "../limits.js";
import { crc32 } from "./checksums.js";
import { Cursor } from "./cursor.js";
import { inflate, joined } from "./inflate.js";
import { damaged, unreadable } from "./refusals.js";
import { doublesFrom, requireExtentWithin, valuesOf } from "./samples.js";
import type { SampleType, UnpackedImages } from "./unpacked.js";

const what = "the PNG file";
const paletted = 3;
const channelsOfColourType = [1, undefined, 3, 1, 2, undefined, 4];

/** Left, top and the steps across and down of each pass. */
type Pass = readonly [number, number, number, number];
const plain: Pass[] = [[0, 0, 1, 1]];
const adam7: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function refusePicture(): never {
  unreadable("the file is a PNG picture in colour, not a file of numbers; save 16-bit grey");
}

function chunksOf(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const file = new Cursor(bytes, what, true).skip(8);
  const chunks = new Map<string, Uint8Array[]>(
    ["IHDR", "PLTE", "tRNS", "IDAT"].map((name) => [name, []]),
  );
  for (;;) {
    const chunk = file.take(file.unsigned(4) + 4);
    const checksum = file.unsigned(4);
    const name = String.fromCharCode(...chunk.subarray(0, 4));
    if (name === "IEND") return chunks;
    if (chunks.has(name) && crc32(chunk) !== checksum) damaged(what);
    chunks.get(name)?.push(chunk.subarray(4));
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

const predictors: ((left: number, up: number, corner: number) => number)[] = [
  () => 0,
  (left) => left,
  (_, up) => up,
  (left, up) => (left + up) >> 1,
  paeth,
];

function undoFilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  const predict = predictors[filter] ?? damaged(what);
  for (let i = 0; i < row.length; i++) {
    const left = i < pixelBytes ? 0 : (row[i - pixelBytes] ?? 0);
    const corner = i < pixelBytes ? 0 : (above[i - pixelBytes] ?? 0);
    row[i] = (row[i] ?? 0) + predict(left, above[i] ?? 0, corner);
  }
}

function decodePixels(
  packed: Uint8Array,
  passes: Pass[],
  width: number,
  height: number,
  pixelBytes: number,
): Uint8Array {
  const columnsOf = ([left, , across]: Pass) => Math.ceil((width - left) / across);
  const rowsOf = ([, top, , down]: Pass) => Math.ceil((height - top) / down);
  const used = passes.filter((pass) => columnsOf(pass) > 0);
  const length = used.reduce((sum, p) => sum + rowsOf(p) * (1 + columnsOf(p) * pixelBytes), 0);
  requireWithin("fileBytes", `the unpacked size of ${what}`, length);
  const inflated = inflate(packed, "zlib", length);
  if (inflated?.length !== length) damaged(what);

  const lines = new Cursor(inflated, what);
  const pixels = new Uint8Array(width * height * pixelBytes);
  for (const pass of used) {
    const [left, top, across, down] = pass;
    let above: Uint8Array = new Uint8Array(columnsOf(pass) * pixelBytes);
    for (let y = top; y < height; y += down) {
      const filter = lines.unsigned(1);
      const row = lines.take(above.length);
      undoFilter(filter, row, above, pixelBytes);
      for (let x = left, from = 0; x < width; x += across) {
        const to = (y * width + x) * pixelBytes;
        for (let byte = 0; byte < pixelBytes; byte++) pixels[to + byte] = row[from++] ?? 0;
      }
      above = row;
    }
  }
  return pixels;
}

export function unpackPng(bytes: Uint8Array): UnpackedImages {
  const chunks = chunksOf(bytes);
  const chunk = (name: string) => joined(chunks.get(name) ?? []);
  const header = new Cursor(chunk("IHDR"), what, true);
  const extent = { width: header.unsigned(4), height: header.unsigned(4), depth: 1 };
  const bits = header.unsigned(1);
  const colourType = header.unsigned(1);
  const passes = [plain, adam7][header.skip(2).unsigned(1)] ?? damaged(what);
  const channels = channelsOfColourType[colourType] ?? damaged(what);
  const count = extent.width * extent.height;
  if (count === 0) damaged(what);
  if (bits !== 8 && bits !== 16) {
    unreadable(`the file is a PNG picture with ${bits}-bit samples; save 8- or 16-bit grey`);
  }
  requireExtentWithin("the PNG image", extent);

  const type: SampleType = { kind: "u", size: bits / 8, bigEndian: true };
  const pixels = decodePixels(
    chunk("IDAT"),
    passes,
    extent.width,
    extent.height,
    channels * type.size,
  );
  const stored = valuesOf({ type, samples: pixels });
  const palette = chunk("PLTE");
  // Without an alpha channel, this holds the alphas of the palette or the one transparent colour.
  const transparency = chunk("tRNS");
  const key = valuesOf({ type: { ...type, size: 2 }, samples: transparency });
  const colours = channels >= 3 || colourType === paletted ? 3 : 1;

  const level = (i: number, colour: number) =>
    colourType === paletted
      ? (palette[3 * stored(i) + colour] ?? damaged(what))
      : stored(i * channels + Math.min(colour, colours - 1));
  const isGap = (i: number) => {
    if (colourType === paletted) return transparency[stored(i)] === 0;
    if (channels % 2 === 0) return stored((i + 1) * channels - 1) === 0;
    if (transparency.length !== 2 * colours) return false;
    return [0, 1, 2].every((colour) => level(i, colour) === key(Math.min(colour, colours - 1)));
  };

  const image = { ...extent, format: "PNG" };
  if (colourType === 0 && transparency.length === 0) return { ...image, type, samples: pixels };
  const notes: string[] = [];
  const grey = doublesFrom(count, (i) => {
    if (isGap(i)) {
      notes[0] = "Transparent pixels were taken as gaps.";
      return NaN;
    }
    const red = level(i, 0);
    return red === level(i, 1) && red === level(i, 2) ? red : refusePicture();
  });
  return { ...image, ...grey, notes };
}
