import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";

import {
  assertImages,
  assertRefused,
  fixture,
  packedFormatOf,
  ramp,
  unpack,
} from "./support/readers.mjs";
import { workbook, zip } from "./support/writers.mjs";

const textIn = (bytes) => Buffer.from(unpack(bytes).bytes).toString();

test("files that the core reads are left alone", () => {
  for (const bytes of [Buffer.alloc(0), Buffer.from("MM,II\n1,2"), fixture("map.fits", "files")]) {
    assert.equal(packedFormatOf(bytes), undefined);
    assert.equal(unpack(bytes), undefined);
  }
});

test("a gzip gives its file, or the images in that", () => {
  const long = Array.from({ length: 100000 }, (_, i) => Math.sin(i)).join("\n");
  for (const level of [0, 6]) assert.ok(textIn(gzipSync(long, { level })) === long);
  assert.equal(textIn(Buffer.concat([gzipSync("1,2\n"), gzipSync("3,4\n")])), "1,2\n3,4\n");
  assertImages(gzipSync(gzipSync(fixture("grey-8.png"))), ramp(), { format: "PNG" });
});

test("a gzip that is cut, changed or nested deeply is refused", () => {
  const bytes = gzipSync("1,2\n3,4\n", { level: 0 });
  assertRefused(bytes.subarray(0, -3), /gzip file is damaged/);
  assertRefused(gzipSync(gzipSync(gzipSync(bytes))), /more than 3 times/);
  bytes[bytes.indexOf("3,4")]++;
  assertRefused(bytes, /gzip file is damaged/);
});

test("the first sheet with numbers becomes CSV, with each cell in its place", () => {
  const bytes = fixture("book.xlsx");
  const lines = [
    '"Height, ""nm"" <µ>",,',
    ",,",
    ",0.1234567890123456,-1e-300",
    "7,#DIV/0!,",
    ",,",
    ",TRUE,",
  ];
  assert.equal(textIn(bytes), `${lines.join("\n")}\n`);
  assert.match(unpack(bytes).notes.join(" "), /"R&D" was read.*"Read me".*Formulas.* 1 in all/);
});

test("inline and rich strings, formulas and cells without references are read", () => {
  const rows = `<x:row><x:c t="inlineStr"><x:is><x:t>&#955;<![CDATA[<]]>\n1</x:t></x:is></x:c>
    <x:c t="s"><x:v>1</x:v></x:c></x:row>
    <x:row><x:c/><x:c><x:f>A1*2</x:f><x:v>0.30000000000000004</x:v></x:c></x:row>`;
  const strings = "<si/><si><r><t>n</t></r><r><t>m</t></r><rPh><t>no</t></rPh></si>";
  assert.equal(textIn(workbook(rows, strings)), "λ< 1,nm\n,0.30000000000000004\n");
  assertRefused(workbook(""), /no values/);
});

test("an .npz gives its largest array", () => {
  const { bytes, notes } = unpack(fixture("arrays.npz"));
  assert.deepEqual([...bytes], [...unzipSync(fixture("arrays.npz"))["psf.npy"]]);
  assert.match(notes[0], /"psf" was read.*"dark"/);
});

test("other zip archives are named for what they are", () => {
  assertRefused(zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" }), /\.ods/);
  assertRefused(zip({ "word/document.xml": "" }), /Word document/);
  assertRefused(zip({ "map.csv": "1" }), /zip archive of "map.csv"/);
  assertRefused(fixture("book.xlsx").subarray(0, 2000), /cut short/);
  const changed = zip({ "a.npy": "12345" }, { level: 0 });
  changed[changed.indexOf("12345")]++;
  assertRefused(changed, /"a.npy".*damaged/);
});
