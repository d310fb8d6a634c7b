import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";

import { assertImages, assertRefused, fixture, ramp, rampWithGap } from "./support/readers.mjs";
import { png } from "./support/writers.mjs";

const stated = { format: "PNG" };

test("grey is read however it is stored", () => {
  assertImages(
    fixture("grey-16.png"),
    ramp().map((value) => 1000 * value),
    stated,
  );
  for (const name of ["grey-8.png", "grey-rgb.png", "grey-palette.png"]) {
    assertImages(fixture(name), ramp(), stated);
  }
});

test("transparent pixels are gaps", () => {
  for (const name of ["grey-alpha.png", "grey-rgba.png", "grey-key.png"]) {
    assert.match(assertImages(fixture(name), rampWithGap, stated), /gaps/);
  }
});

test("each filter is undone", () => {
  const lines = [
    [0, 10, 200],
    [1, 20, 250],
    [2, 5, 5],
    [3, 1, 2],
    [4, 100, 3],
  ];
  const file = png({ width: 2 }, deflateSync(Buffer.from(lines.flat())));
  assertImages(file, [10, 200, 20, 14, 25, 19, 13, 18, 113, 116], { ...stated, width: 2 });
});

test("an interlaced image is put together", () => {
  const passes = ["1646264", "7777777", "5656565", "7777777", "3646364"];
  const lines = [..."1234567"].flatMap((pass) =>
    passes.flatMap((marks, row) => {
      const line = [...marks].flatMap((mark, column) => (mark === pass ? 10 * row + column : []));
      return line.length > 0 ? [0, ...line] : [];
    }),
  );
  assertImages(png({ interlaced: true }, deflateSync(Buffer.from(lines))), ramp(), stated);
});

test("a picture and a damaged PNG are refused", () => {
  assertRefused(fixture("refused-colour.png"), /picture in colour/);
  assertRefused(png({ bits: 1 }, deflateSync(Buffer.alloc(10))), /1-bit/);
  const bytes = fixture("grey-8.png");
  assertRefused(bytes.subarray(0, -20), /cut short/);
  bytes[23] = 4; // the height
  assertRefused(bytes, /damaged/);
});
