import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "../../dist/index.js";

const zernike = await load();

const setup = {
  optics: { wavelength: 0.6, na: 0.8, index: 1, model: "scalar" },
  pixel: 0.16,
  zStep: 0.6,
};
const truth = {
  alpha: 0.5,
  aberrations: [
    { n: 2, m: -2, value: 0.08 },
    { n: 3, m: 1, value: -0.1 },
    { n: 4, m: 0, value: 0.05 },
  ],
};
const centre = { x: 25.4, y: 21.7 };
const stack = zernike.simulateStack(truth, { ...setup, side: 48, depth: 5, centre, focus: 1.1 });

test("retrieve finds the pupil, the bead and alpha", () => {
  const fit = zernike.retrieve(stack, { ...setup, alpha: "estimate", maxOrder: 4 });
  assert.equal(fit.aberrations.length, 11);
  fit.aberrations.forEach(({ n, m, value }, i) => {
    const known = truth.aberrations.find((term) => term.n === n && term.m === m)?.value ?? 0;
    assert.ok(Math.abs(value - known) < 4 * fit.uncertainties[i].value, `(${n},${m}) is ${value}`);
    assert.ok(fit.uncertainties[i].value < 0.001);
  });
  assert.deepEqual([fit.converged, fit.verdict, fit.warnings], [true, "good", []]);
  assert.ok(Math.abs(fit.pupil.alpha - 0.5) < 3 * fit.alphaUncertainty);
  assert.ok(fit.classical.residual > fit.residual);
  assert.ok(Math.hypot(fit.centre.x - centre.x, fit.centre.y - centre.y) < 0.02);
  assert.ok(Math.abs(fit.focus - 1.1) < 0.005);
  assert.ok(Math.abs(fit.background - 120) < 1);
  assert.ok(Math.abs(fit.strehl - zernike.strehl(truth)) < 0.005);
});

test("the residual is that of the returned planes against the stack", () => {
  const { crop, background, residual, classical } = zernike.retrieve(stack, setup);
  const side = crop.modelled.width;
  let [squares, signal] = [0, 0];
  crop.modelled.values.forEach((model, i) => {
    if (Number.isNaN(crop.measured.values[i])) return;
    const [slice, row] = [crop.pages[Math.floor(i / side ** 2)], Math.floor(i / side) % side];
    const data = stack.values[(slice * 48 + crop.top + row) * 48 + crop.left + (i % side)];
    squares += (model - data) ** 2;
    signal += (data - background) ** 2;
  });
  assert.ok(Math.abs(Math.sqrt(squares / signal) / residual - 1) < 1e-4);
  assert.equal(classical, null);
});

test("bad options are refused by name", () => {
  const refused = (options, message, code = "invalid-argument") =>
    assert.throws(() => zernike.retrieve(stack, { ...setup, ...options }), { code, message });
  refused({ alpha: "best" }, /alpha must be a number or "estimate"/);
  refused({ zstep: 1 }, /zstep/);
  refused({ pixel: undefined }, /pixel/);
  refused({ maxOrder: 4.5 }, /maxOrder/);
  refused({ maxOrder: 100 }, /maxOrder/, "limit");
  refused({ bead: { x: 500, y: 3 } }, /bead\.x/);
  refused({ optics: { ...setup.optics, na: 1.2 } }, /na must be below/);
});

test("throwing from progress cancels, and the module goes on working", () => {
  const stop = new Error("stop");
  const progress = (fraction) => {
    if (fraction > 0.3) throw stop;
  };
  assert.throws(
    () => zernike.retrieve(stack, { ...setup, progress }),
    (error) => error === stop,
  );
  assert.ok(zernike.retrieve(stack, setup).converged);
});

test("an example map is its closed form with 2 nm of noise", () => {
  const { width, values } = zernike.exampleMap("dome");
  const noise = [];
  values.forEach((value, i) => {
    const [x, y] = [((i % width) - 81.3) / 72.4, (78.6 - Math.floor(i / width)) / 72.4];
    const t = x * x + y * y;
    if (Number.isNaN(value)) return;
    // The four modes at α = 1/2, each times the square root of (2 - δ) over its norm (31).
    const sum =
      300 * Math.sqrt(1.5) -
      25 * Math.sqrt(3.5) * (2.5 * t - 1) +
      20 * Math.sqrt(105 / 8) * (x * x - y * y) +
      15 * Math.sqrt(45 / 4) * (3.5 * t - 2) * y;
    noise.push(value - Math.sqrt(1 - t) * sum);
  });
  assert.ok(noise.length > 16_000);
  assert.ok(Math.abs(Math.hypot(...noise) / Math.sqrt(noise.length) - 2) < 0.05);
  assert.throws(() => zernike.exampleMap("lens"), { code: "invalid-argument", message: /dome/ });
});
