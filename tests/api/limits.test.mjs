// Past a limit comes a refusal, before the memory or the time is taken. The calls run in a process
// whose WebAssembly memory is capped at 64 MB, and which is killed if one starts the real work.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

async function refusals() {
  const { load, limits } = await import("./dist/index.js");
  const zernike = await load();
  const fill = (length, value) => new Float64Array(length).fill(value);
  const ramp = (length, to) => Float64Array.from({ length }, (_, i) => (to * (i + 1)) / length);
  const side = ramp(16000, 1);
  const piston = { coefficients: [1] };
  const optics = { wavelength: 0.5, na: 1.4, index: 1.5, model: "vector" };
  const flat = (width) => ({ width, height: width, values: fill(width * width, 0), unit: "nm" });
  const npy = (shape) => {
    const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(118);
    return Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, "latin1");
  };
  const calls = {
    order: () => zernike.radial({ n: limits.order + 2, m: 0 }, [0]),
    alpha: () => zernike.normSquared({ n: 0, m: 0, alpha: limits.alpha + 1 }),
    length: () => zernike.radial({ n: 0, m: 0 }, { length: 1e9 }),
    "order and radii": () => zernike.radialTable(4000, 0, side),
    radius: () => zernike.hankel({ n: 0, m: 0 }, [2 * limits.transformRadius]),
    grid: () => zernike.field({}, { x: fill(limits.grid + 1, 0), y: [0] }),
    defocus: () => zernike.field({}, { x: [0], y: [0], defocus: [limits.defocus + 1] }),
    "grid and planes": () =>
      zernike.field({}, { x: ramp(2000, 1), y: ramp(2000, 1), defocus: ramp(2000, 1) }),
    "reach and planes": () =>
      zernike.field({}, { x: ramp(60, 500), y: ramp(60, 500), defocus: ramp(16000, 2000) }),
    aberration: () =>
      zernike.field({ aberrations: [{ n: 200, m: 0, value: 1e6 }] }, { x: [0], y: [0] }),
    "vector stack": () => zernike.intensity({}, optics, { x: side, y: side, z: [0, 1] }),
    count: () => zernike.toClassical({ n: 0, m: 0 }, 1e8),
    ka: () => zernike.pistonLoads(piston, limits.ka + 1),
    "ka and grid": () =>
      zernike.pistonPressure(piston, { ka: 1000, w: ramp(5000, 3), z: ramp(5000, 3) }),
    "fit order": () => zernike.fitMap(flat(200), { maxOrder: limits.fitOrder + 1 }),
    "retrieval order": () =>
      zernike.retrieve(
        { width: 32, height: 32, depth: 3, values: fill(3072, 1) },
        { optics, pixel: 0.05, zStep: 0.2, maxOrder: 99 },
      ),
    "file size": () => zernike.readMap(new Uint8Array(limits.fileBytes + 1)),
    "size in a header": () => zernike.readStack(npy("9000, 9000, 9000")),
  };
  const outcomes = Object.entries(calls).map(([name, call]) => {
    try {
      call();
      return `${name}: accepted`;
    } catch ({ code, message }) {
      return code === "limit" && /limit of/.test(message) ? "" : `${name}: ${code} ${message}`;
    }
  });
  console.log(JSON.stringify([outcomes.filter(Boolean), zernike.normSquared({ n: 1, m: 1 })]));
}

test("what is past a limit, alone or together, is refused under a cap on memory and time", () => {
  const words = [
    "--wasm-max-mem-pages=1024",
    "--input-type=module",
    "--eval",
    `await (${refusals})()`,
  ];
  const said = execFileSync(process.execPath, words, { encoding: "utf8", timeout: 18_000 });
  assert.deepEqual(JSON.parse(said), [[], 0.5]);
});
