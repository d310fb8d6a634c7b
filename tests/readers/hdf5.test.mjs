import assert from "node:assert/strict";
import { test } from "node:test";

import { assertImages, assertRefused, fixture, ramp, rampWithGap } from "./support/readers.mjs";

const plain = { format: "HDF5" };

test("a Zygo surface comes in nm, wherever the file keeps its factors", () => {
  const stated = { unit: "nm", quantity: "surface", wavelengths: [0.6328], pixel: 50, aspect: 2 };
  for (const name of ["fringes.datx", "nanometres.datx", "converters.datx"]) {
    assertImages(fixture(name), rampWithGap, { format: "Zygo .datx", ...stated });
  }
});

test("a Zygo converter that cannot be read does no harm if the unit is stated", () => {
  assertImages(fixture("odd-converter.datx"), ramp(), { format: "Zygo .datx", unit: "um" });
});

test("a 4D map comes in waves, with a note on the wedge", () => {
  const stated = { format: "4D .h5", unit: "waves", wavelengths: [0.6328], pixel: 50, aspect: 1.5 };
  assert.match(assertImages(fixture("4d.h5"), rampWithGap, stated), /wedge factor of 0.5/);
});

test("the largest dataset is read, in the oldest and the newest layout", () => {
  for (const name of ["earliest.h5", "latest.h5"]) {
    const notes = assertImages(fixture(name), ramp({ z: 4 }), plain);
    assert.match(notes, /"\/scan\/psf" \(4 × 5 × 7\) was read.*"\/dark"/);
  }
});

test("one chunk, very many and missing ones are read", () => {
  assertImages(fixture("single-chunk.h5"), ramp(), plain);
  assertImages(fixture("paged.h5"), [...Array(1200).keys()], { ...plain, width: 40, height: 30 });
  assertImages(fixture("unwritten-chunk.h5"), rampWithGap, plain);
});

test("a dataset's unit, scale and fill value are applied", () => {
  assertImages(fixture("scaled.h5"), rampWithGap, { ...plain, unit: "nm" });
});

test("what would change the numbers is never passed over", () => {
  assertRefused(fixture("refused-unit.datx"), /unknown unit "Counts"/);
  assertRefused(fixture("refused-gap-marker.h5"), /attribute "No Data"/);
  assertRefused(fixture("refused-lzf.h5"), /LZF.*gzip/);
  assertRefused(fixture("4d.h5").subarray(0, 3000), /cut short.*offset 3000/);
});

test("a header that continues with itself is refused", () => {
  const bytes = fixture("earliest.h5");
  const first = bytes.readUInt32LE(64) + 16;
  bytes.writeUInt16LE(16, first);
  bytes.writeBigUInt64LE(BigInt(first), first + 8);
  bytes.writeBigUInt64LE(24n, first + 16);
  assertRefused(bytes, /damaged, or holds too many/);
});
