import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "../../dist/index.js";

const zernike = await load();

const midpoints = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);

function assertClose(found, expected, tolerance) {
  assert.equal(found.length, expected.length);
  expected.forEach((value, i) =>
    assert.ok(Math.abs(found[i] - value) <= tolerance, `[${i}] is ${found[i]}, not ${value}`),
  );
}

test("a table expands at its suggested alpha and sums back", () => {
  const rho = midpoints(0, 1, 200);
  const values = rho.map((r) => r * r * Math.cos(2 * r) * (1 - r * r) ** 0.75);
  const { best } = zernike.suggestAlpha({ rho, values }, { count: 10, m: 2 });
  assert.equal(best, 0.75);
  const { coefficients, errors } = zernike.expandProfile(
    { rho, values },
    { count: 10, m: 2, alpha: best },
  );
  assert.ok(errors[9] < 1e-13);
  assertClose(zernike.sumProfile({ coefficients, m: 2, alpha: best }, rho), values, 1e-13);
});

test("a formula expands as (80) says", () => {
  const { coefficients } = zernike.expandProfile({ shape: "power", exponent: 0.3 }, { count: 20 });
  assertClose(coefficients, zernike.toClassical({ n: 0, m: 0, alpha: 0.3 }, 20), 1e-13);
});

test("a sinogram saved as a table inverts to its terms", () => {
  const tau = midpoints(-1, 1, 40);
  const degrees = midpoints(0, 180, 9);
  const angles = degrees.map((angle) => (angle * Math.PI) / 180);
  const { values } = zernike.sinogram([{ n: 5, m: -3, value: 0.7 }], { alpha: 1.5, tau, angles });
  const rows = degrees.flatMap((angle, a) =>
    tau.map((t, i) => `${t},${angle},${values[a * tau.length + i]}`),
  );
  const data = zernike.readSinogram(
    new TextEncoder().encode(["tau,angle,value", ...rows].join("\n")),
  );
  const { terms, samples } = zernike.invertRadon(data, { maxOrder: 8, alpha: 1.5 });
  assert.equal(samples, 360);
  assertClose(
    terms.map((term) => term.value),
    terms.map(({ n, m }) => (n === 5 && m === -3 ? 0.7 : 0)),
    1e-13,
  );
});

test("a phantom integrates to its sinogram, and its error is that on a fine grid", () => {
  const y = midpoints(-1, 1, 4000);
  const chord = zernike.phantomAt("dome", { x: y.map(() => 0.2), y });
  const { values } = zernike.phantomSinogram("dome", { tau: [0.2], angles: [0] });
  assertClose([chord.reduce((sum, value) => sum + value) / 2000], values, 1e-5);

  const axis = midpoints(-1, 1, 300);
  const points = axis
    .flatMap((x) => axis.map((y) => [x, y]))
    .filter(([x, y]) => Math.hypot(x, y) < 0.98);
  const truth = zernike.phantomAt("dome", {
    x: points.map(([x]) => x),
    y: points.map(([, y]) => y),
  });
  let [misses, squares] = [0, 0];
  points.forEach(([x, y], i) => {
    // At α = 1 the real modes (0, 0) and (1, -1) are √2 (1 - ρ²) and √12 (1 - ρ²) y.
    misses += ((1 - x * x - y * y) * (0.9 * Math.SQRT2 + 0.2 * Math.sqrt(12) * y) - truth[i]) ** 2;
    squares += truth[i] ** 2;
  });
  const terms = [
    { n: 0, m: 0, value: 0.9 },
    { n: 1, m: -1, value: 0.2 },
  ];
  assertClose(
    [zernike.phantomError("dome", { terms, alpha: 1 })],
    [Math.sqrt(misses / squares)],
    5e-4,
  );
});

test("a designed pupil has the energy and width that its field shows", () => {
  const design = zernike.designApodizer({ kind: "energy", radius: 0.8 }, { terms: 12 });
  assertClose(zernike.encircledEnergy(design.pupil, [0.8]), [zernike.prolateEnergy(0.8)], 1e-9);
  const { re } = zernike.field(design.pupil, { x: [0, design.width / 2], y: [0] });
  assertClose([(re[1] / re[0]) ** 2], [0.5], 1e-8);
});

test("Theorem 7.2 gives the field of the chord rule", () => {
  const pupil = { alpha: -0.3, aberrations: [{ n: 3, m: -1, value: 0.4 }], obscuration: 0.3 };
  const x = midpoints(-6, 6, 9);
  const series = zernike.fieldBySeries(pupil, { x, y: x.map(() => 0.7), defocus: 90 });
  const chords = zernike.field(pupil, { x, y: [0.7], defocus: [90] });
  assert.ok(series.error < 1e-10);
  assertClose([...series.re, ...series.im], [...chords.re, ...chords.im], 3e-10);
});

test("bad arguments are refused by name", () => {
  const few = zernike.phantomSinogram("head", { tau: midpoints(-1, 1, 30), angles: [0, 1, 2] });
  const refusals = [
    ["invalid-argument", /4 angles/, () => zernike.invertRadon(few, { maxOrder: 3 })],
    [
      "invalid-argument",
      /values/,
      () => zernike.invertRadon({ ...few, values: [1] }, { maxOrder: 1 }),
    ],
    ["limit", /maxOrder/, () => zernike.invertRadon(few, { maxOrder: 500 })],
    [
      "invalid-argument",
      /size/,
      () => zernike.expandProfile({ shape: "cosine", size: 1 }, { count: 3 }),
    ],
    ["invalid-argument", /shift/, () => zernike.transform([], { shift: [1] })],
    ["invalid-argument", /scale/, () => zernike.transform([], { scale: -1 })],
    ["invalid-argument", /count/, () => zernike.toClassical({ n: 0, m: 0 }, -1)],
    ["limit", /count/, () => zernike.scaled({ n: 0, m: 0 }, 0.5, 1e9)],
    ["limit", /\bk\b/, () => zernike.fromPowers({ m: 0, k: 1e6 })],
    ["limit", /count/, () => zernike.systemConditions({ count: 1000 })],
    [
      "invalid-argument",
      /radius/,
      () => zernike.designApodizer({ kind: "gaussian", radius: 0 }, { terms: 3 }),
    ],
  ];
  for (const [code, message, call] of refusals) assert.throws(call, { code, message });
});
