// The readers for Node, without WebAssembly, and what their tests share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import { build } from "esbuild";

async function imported(contents, plugins = []) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    plugins,
  });
  const module = {};
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

const { generatedModules } = await imported(`export * from "./scripts/bundle/plugins.ts";`);
export const { unpack, packedFormatOf, ZernikeError } = await imported(
  ["error", "readers/index", "readers/signatures"]
    .map((name) => `export * from "./web/api/${name}.ts";`)
    .join(""),
  [generatedModules()],
);

/** Takes a fixture out of the gzip in which it is kept, if any. */
export function fixture(name, folder = "packed") {
  const path = `tests/fixtures/${folder}/${name}`;
  try {
    return readFileSync(path);
  } catch {
    return gunzipSync(readFileSync(`${path}.gz`));
  }
}

export function valuesOf({ type: { kind, size, bigEndian }, samples }) {
  const view = new DataView(samples.buffer, samples.byteOffset, samples.length);
  const getter = `get${{ i: "Int", u: "Uint", f: "Float" }[kind]}${8 * size}`;
  return Array.from({ length: samples.length / size }, (_, i) =>
    view[getter](i * size, !bigEndian),
  );
}

/** The formula of tests/fixtures/packed/make_fixtures.py, with the axes in `order`. */
export function ramp(sizes = {}, order = "zct") {
  const weights = { z: 100, c: 1000, t: 10000 };
  const axes = [[7, 1], [5, 10], ...[...order].map((axis) => [sizes[axis] ?? 1, weights[axis]])];
  return axes.reduce(
    (inner, [size, weight]) =>
      Array.from({ length: size }, (_, i) => inner.map((value) => value + i * weight)).flat(),
    [0],
  );
}

export const rampWithGap = ramp().map((value) => (value === 12 ? NaN : value));

/** Checks the values, and that the file states `stated` and nothing else. Gives the notes. */
export function assertImages(bytes, expected, stated = {}) {
  const { type, samples, notes = [], ...rest } = unpack(bytes);
  const { width = 7, height = 5 } = stated;
  assert.deepEqual(rest, { width, height, depth: expected.length / (width * height), ...stated });
  const rounded = valuesOf({ type, samples }).map((value) => Number(value.toPrecision(13)));
  assert.deepEqual(rounded, expected);
  return notes.join(" ");
}

export function assertRefused(bytes, message, code = "unreadable-file") {
  assert.throws(() => unpack(bytes), { name: "ZernikeError", code, message });
}
