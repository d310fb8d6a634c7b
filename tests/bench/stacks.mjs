// The bead stack that every side retrieves from, as a .npy file.
import { readFileSync, writeFileSync } from "node:fs";

import { load } from "../../dist/index.js";
import { aberrations } from "./references.mjs";

/** Reads `file`, or without one simulates 25 planes of 256² pixels. */
export async function stackOf(file, setup) {
  const zernike = await load();
  if (file) return zernike.readStack(readFileSync(file));
  const [wavelength, na, index, pixel, zStep] = setup.split(" ").map(Number);
  const optics = { wavelength, na, index, model: "scalar" };
  const exposure = { optics, pixel, zStep, side: 256, depth: 25 };
  return zernike.simulateStack({ aberrations: aberrations(0) }, exposure);
}

/** Writes the stack with its slices tiled to `size` times their area. */
export function writeStack(path, { width, height, depth, values }, size) {
  const [rows, columns] = [height, width].map((side) => Math.round(side * Math.sqrt(size)));
  const tiled = new Float32Array(depth * rows * columns).map((_, i) => {
    const slice = Math.floor(i / (rows * columns));
    const row = (Math.floor(i / columns) % rows) % height;
    return values[(slice * height + row) * width + ((i % columns) % width)];
  });
  const shape = `{'descr': '<f4', 'fortran_order': False, 'shape': (${depth}, ${rows}, ${columns}), }`;
  const header = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${shape.padEnd(117)}\n`, "latin1");
  writeFileSync(path, Buffer.concat([header, new Uint8Array(tiled.buffer)]));
}

/** Reads that file without the API, which would take memory before the measurement starts. */
export function readBack(path) {
  const bytes = new Uint8Array(readFileSync(path));
  const shape = /\((\d+), (\d+), (\d+)\)/.exec(String.fromCharCode(...bytes.subarray(0, 128)));
  const [depth, height, width] = shape.slice(1).map(Number);
  return { width, height, depth, values: Float64Array.from(new Float32Array(bytes.buffer, 128)) };
}
