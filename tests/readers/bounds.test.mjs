// Small files that would inflate hugely, or that claim to.
import assert from "node:assert/strict";
import { test } from "node:test";

import { assertImages, assertRefused, fixture, unpack } from "./support/readers.mjs";
import { bomb, matWriter, png, tiff, workbook, zip } from "./support/writers.mjs";

/** Stopping at the bound takes milliseconds of processor time; going on to the end, seconds. */
function quickly(run) {
  const before = process.cpuUsage();
  run();
  assert.ok(process.cpuUsage(before).user < 300000, "it was not stopped at its bound");
}

const zeros = (side) => Array(side * side).fill(0);
const extent = { width: 128, height: 128 };

test("a TIFF strip is inflated only as far as its image reaches", () => {
  const file = tiff([bomb("zlib")], { ...extent, compression: 8 });
  quickly(() => assertImages(file, zeros(128), extent));
});

test("an LZW strip is decoded only as far as its image reaches", () => {
  // Each code repeats all that the one before gave, and one byte more: 7 MB for a full table.
  const codes = [256, 0, ...Array.from({ length: 3835 }, (_, i) => 258 + i)];
  const widthAt = (i) => (i < 255 ? 9 : i < 767 ? 10 : i < 1791 ? 11 : 12);
  const table = codes.map((code, i) => code.toString(2).padStart(widthAt(i), "0")).join("");
  const strip = `000${table}`
    .repeat(6)
    .slice(3)
    .match(/.{8}/g)
    .map((byte) => parseInt(byte, 2));
  const file = tiff(Array(40).fill(strip), { ...extent, compression: 5 });
  const expected = Array(40).fill(zeros(128)).flat();
  assertImages(file, expected, extent);
  quickly(() => unpack(file));
});

test("PNG data are inflated only as far as the image reaches", () => {
  const file = png(extent, bomb("zlib"));
  quickly(() => assertImages(file, zeros(128), { ...extent, format: "PNG" }));
});

test("an HDF5 chunk that inflates past its size is refused", () => {
  const file = fixture("refused-long-chunk.h5");
  quickly(() => assertRefused(file, /damaged/));
});

test("a zip entry is bounded by its declared size, and that by the limit", () => {
  const file = zip({ "a.npy": bomb("raw") }, { level: 0 });
  const entry = file.lastIndexOf("PK\x01\x02");
  file.writeUInt16LE(8, entry + 10);
  file.writeUInt32LE(100, entry + 24);
  quickly(() => assertRefused(file, /damaged/));
  file.writeUInt32LE(2 ** 31, entry + 24);
  quickly(() => assertRefused(file, /2147483648 is past the limit/, "limit"));
});

test("a gzip and a MATLAB element stop at the limit for files", () => {
  const { file, packed } = matWriter(false);
  for (const bytes of [bomb("gzip"), file(packed(bomb("zlib")))]) {
    assertRefused(bytes, /unpacked size .*: 2\d{8} is past the limit/, "limit");
  }
});

test("sizes that a file only claims take no memory", () => {
  const huge = { width: 8000, height: 8000 };
  assertRefused(fixture("refused-huge.h5"), /less data than its size needs/);
  assertRefused(tiff([[0]], { ...huge, compression: 7 }), /less data than its size needs/);
  assertRefused(png({ width: 2 ** 30 }, Buffer.alloc(9)), /side of the PNG/, "limit");
  const farCell = `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`;
  assertRefused(workbook(farCell), /number of cells/, "limit");
  const repeated = `<row>${`<c t="s"><v>0</v></c>`.repeat(1000)}</row>`;
  const longText = `<si><t>${"a".repeat(2 ** 20)}</t></si>`;
  assertRefused(workbook(repeated, longText), /text of the sheet/, "limit");
});
