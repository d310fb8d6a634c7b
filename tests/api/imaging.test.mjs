import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "../../dist/index.js";

const zernike = await load();
const near = (found, expected, tolerance) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${found}, not ${expected}`);
const refuses = (call, code, words) => assert.throws(call, { code, message: words });

test("a cosine keeps the contrast that the overlap of two pupils gives", () => {
  const wave = (i) => Math.cos((2 * Math.PI * 3 * (i % 20)) / 20);
  const object = {
    width: 20,
    height: 3,
    values: Array.from({ length: 60 }, (_, i) => 1 + wave(i)),
  };
  const { width, height, values } = zernike.image({}, object, { pixel: 0.25 });
  assert.deepEqual([width, height, values.length], [20, 3, 60]);
  const contrast = (2 / Math.PI) * (Math.acos(0.3) - 0.3 * Math.sqrt(0.91));
  values.forEach((value, i) => near(value, 1 + contrast * wave(i), 1e-7));
});

test("a dipole passes one of the two orders, and a steep cone defocuses it exactly", () => {
  // From s = ±0.5 the orders 0 and ∓1.2 pass, at the radii 0.5 and 0.7.
  const phase = (i) => (2 * Math.PI * 3 * i) / 10;
  const values = Array.from({ length: 10 }, (_, i) => 1 + Math.cos(phase(i)));
  const source = { sigma: 0.5, inner: 0.5, opening: 1e-3 };
  const options = { pixel: 0.25, source, defocus: 4, sine: 0.9 };
  const sag = (rho) => (2 * (1 - Math.sqrt(1 - 0.81 * rho * rho))) / 0.81;
  const contrast = Math.cos(4 * (sag(0.7) - sag(0.5)));
  zernike
    .image({}, { width: 10, height: 1, values }, options)
    .values.forEach((value, i) => near(value, 1.25 + contrast * Math.cos(phase(i)), 1e-5));
});

test("the border is periodic, a mirror or a value", () => {
  const values = Array.from({ length: 200 }, (_, i) => +(i >= 100));
  const last = (border, height = 1) =>
    zernike.image({}, { width: 200, height, values }, { pixel: 0.05, border }).values.at(-1);
  near(last(undefined), 0.54, 0.02);
  near(last("mirror"), 1, 0.02);
  near(last(1), 1, 0.02);
  refuses(() => last("wrap"), "invalid-argument", /border/);
});

test("the prescription that a Thorlabs sensor prints follows from its terms", () => {
  const terms = [0.003, -0.352, 0.001].map((value, i) => ({ n: 2, m: 2 * i - 2, value }));
  const lens = zernike.prescription(terms, { diameter: 3 });
  // It prints the terms to three decimals, which leaves this much room.
  near(lens.sphere, 1.092, 0.003);
  near(lens.cylinder, -0.014, 0.003);
  near(lens.axis, 124.353, 5);
  zernike
    .prescriptionTerms(lens, { diameter: 3 })
    .forEach(({ value }, i) => near(value, terms[i].value, 1e-14));
});

test("bad arguments are refused by name", () => {
  const dot = { width: 1, height: 1, values: [1] };
  refuses(() => zernike.image({}, dot, { pixel: 2 }), "invalid-argument", /too coarsely/);
  refuses(
    () => zernike.image({}, dot, { pixel: 0.2, source: "laser" }),
    "invalid-argument",
    /source/,
  );
  refuses(() => zernike.image({}, { ...dot, width: 5000 }, { pixel: 0.2 }), "limit", /width/);
  refuses(() => zernike.strehl({ spiders: { count: 4 } }), "invalid-argument", /spiders.width/);
  refuses(() => zernike.prescription([], { diameter: -1 }), "invalid-argument", /diameter/);
  refuses(() => zernike.readPicture(new Uint8Array(9)), "unreadable-file", /picture/);
});
