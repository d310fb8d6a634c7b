import assert from "node:assert/strict";
import { test } from "node:test";

import { assertImages, assertRefused, fixture, ramp, rampWithGap } from "./support/readers.mjs";
import { matWriter } from "./support/writers.mjs";

const stated = { format: "MATLAB" };

test("a map is preferred to its coordinates, and a bare wavelength is not used", () => {
  const notes = assertImages(fixture("map.mat"), rampWithGap, stated);
  assert.match(notes, /"opd" \(5 × 7\) was read.*"X".*"wavelength"/);
});

test("a stack is found inside structs, and a larger mask is passed over", () => {
  const notes = assertImages(fixture("struct.mat"), ramp({ z: 4 }), stated);
  assert.match(notes, /"scan.camera.frames" \(5 × 7 × 4\) was read.*logical/);
});

test("both byte orders are read, with small elements and narrow storage", () => {
  for (const bigEndian of [false, true]) {
    const { matrix, compressed, file } = matWriter(bigEndian);
    const variables = [matrix("n", [1, 1], [9]), matrix("a", [2, 3], [1, 2, 3, 4, 5, 600])];
    for (const elements of [variables, variables.map(compressed)]) {
      assertImages(file(...elements), [1, 3, 5, 2, 4, 600], { ...stated, width: 3, height: 2 });
    }
  }
});

test("version 7.3 is read with its axes reversed", () => {
  assert.match(
    assertImages(fixture("v73.mat"), ramp({ z: 4 }), stated),
    /"scan.psf" \(5 × 7 × 4\)/,
  );
});

test("complex and sparse arrays are refused by name, and so is a wrong checksum", () => {
  assertRefused(fixture("refused-complex.mat"), /"field" \(5 × 7, complex\).*"matrix".*sparse/);
  const bytes = fixture("map.mat");
  bytes[bytes.length - 1] ^= 1;
  assertRefused(bytes, /damaged/);
});

test("a file of very many variables is refused", () => {
  const { matrix, file } = matWriter(false);
  assertRefused(file(...Array(10001).fill(matrix("a", [1, 1], [1]))), /more than 10000 variables/);
});
