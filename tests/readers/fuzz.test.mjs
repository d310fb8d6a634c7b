// Mutates each fixture. For a longer run: FUZZ_TRIALS=20000 node --test tests/readers/fuzz.test.mjs
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { deflateSync, gzipSync } from "node:zlib";
import { unzipSync } from "fflate";

import { ZernikeError, fixture, unpack } from "./support/readers.mjs";
import { png, zip } from "./support/writers.mjs";

const trials = Number(process.env.FUZZ_TRIALS ?? 150);
let seed = 11;
const random = (count) => (seed = (seed * 48271) % 2147483647) % count;

function mutated(original) {
  const bytes = Buffer.from(original);
  for (let edits = 1 + random(4); edits > 0; edits--) {
    let at = random(bytes.length);
    for (let tries = random(8); tries > 0 && bytes[at] === 0; tries--) at = random(bytes.length);
    const edit = random(5);
    if (edit === 0) bytes.fill(255 * random(2), at, Math.min(at + 1 + random(8), bytes.length));
    else if (edit === 1) bytes.subarray(random(bytes.length)).copy(bytes, at, 0, 8);
    else if (edit === 2) bytes[at] += random(5) - 2;
    else bytes[at] = random(256);
  }
  return random(20) === 0 ? bytes.subarray(0, random(bytes.length)) : bytes;
}

function assertSound(result) {
  if (result === undefined || result.bytes instanceof Uint8Array) return;
  const { width, height, depth, type, samples, channels = 1, times = 1, order = "zct" } = result;
  assert.ok(
    [width, height, depth, depth / (channels * times)].every((n) => Number.isInteger(n) && n > 0),
  );
  assert.equal(samples.length, width * height * depth * type.size);
  assert.equal([...order].sort().join(""), "ctz");
  for (const key of ["pixel", "zStep", "aspect", "na", "index"]) {
    assert.ok(!(key in result) || (result[key] > 0 && result[key] < Infinity), key);
  }
  assert.ok([1, channels].includes(result.wavelengths?.length ?? 1));
}

function fuzz(makers) {
  let refusals = 0;
  for (const make of makers) {
    for (let trial = 0; trial < trials; trial++) {
      try {
        assertSound(unpack(make()));
      } catch (error) {
        if (!(error instanceof ZernikeError)) throw error;
        assert.match(error.code, /^(unreadable-file|limit)$/);
        assert.doesNotMatch(error.message, /^unpacking failed/, "a reader threw something else");
        refusals++;
      }
    }
  }
  assert.ok(refusals > 0);
}

const mutating = (bytes) => () => mutated(bytes);
const fixtures = (pattern, folder = "packed") =>
  readdirSync(`tests/fixtures/${folder}`)
    .map((name) => name.replace(/\.gz$/, ""))
    .filter((name) => pattern.test(name) && name !== "refused-long-chunk.h5")
    .map((name) => mutating(fixture(name, folder)));

// Checksums stop most mutations of a packed file, so its content is also mutated and packed again.
const parts = unzipSync(fixture("book.xlsx"));
const mutatedSheets = Object.keys(parts)
  .filter((name) => /workbook|sheet2|Strings/.test(name))
  .map((name) => () => zip({ ...parts, [name]: mutated(parts[name]) }, { level: 0 }));
function randomPng() {
  const lines = Buffer.from(Array.from({ length: 200 }, () => random(5)));
  const header = {
    width: random(9),
    height: random(9),
    bits: 8 << random(2),
    interlaced: random(2),
  };
  return png(header, mutated(deflateSync(lines)));
}

const formats = {
  TIFF: [...fixtures(/\.tif$/), ...fixtures(/\.tif$/, "files")],
  PNG: [...fixtures(/\.png$/), randomPng],
  MATLAB: fixtures(/\.mat$/),
  HDF5: fixtures(/\.(h5|datx)$/),
  zip: [...fixtures(/\.(xlsx|npz)$/), ...mutatedSheets],
  gzip: [mutating(gzipSync(fixture("map-grid.csv", "files")))],
};

for (const [format, makers] of Object.entries(formats)) {
  test(`a mutated ${format} file is read or refused, and nothing else`, () => fuzz(makers));
}
