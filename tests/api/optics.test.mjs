import assert from "node:assert/strict";
import { test } from "node:test";

import { decode } from "tiff";

import { load } from "../../dist/index.js";

const zernike = await load();
const optics = { wavelength: 0.5, na: 0.25, index: 1, model: "paraxial" };

function assertNear(found, expected, tolerance) {
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);
}

test("a field of many planes is [defocus][y][x]", () => {
  const x = Array.from({ length: 41 }, (_, i) => (i - 20) / 10);
  const pupil = { aberrations: [{ n: 1, m: 1, value: 0.25 }] };
  const { re, im } = zernike.field(pupil, { x, y: [1, 0], defocus: [0, Math.PI] });
  assert.equal(re.length, 164);
  assertNear(re[41 + 15], Math.PI, 1e-11);
  assertNear(im[82 + 41 + 15], 2, 1e-11);
  assert.equal(zernike.field({}, { x: [], y: [0] }).re.length, 0);
});

test("with optics, lengths are in µm and z is a defocus", () => {
  const z = 4; // f = -π/2
  const sinc = (Math.sin(Math.PI / 4) / (Math.PI / 4)) ** 2;
  assertNear(zernike.strehl({}, { optics, z }), sinc, 1e-12);
  assertNear(zernike.strehl({}, { defocus: Math.PI / 2 }), sinc, 1e-12);
  assertNear(zernike.strehl({}, { optics, z, defocus: Math.PI / 2 }), 1, 1e-12);
  assertNear(zernike.spot({}, 5, { optics }).fwhmX, 2 * 0.514497, 1e-5);
  assert.equal(zernike.spot({}, 0.1).fwhmY, null);
  assertNear(zernike.encircledEnergy({}, [2 * 0.60983], { optics })[0], 0.837785, 1e-6);
  assertNear(zernike.mtf({}, [0.5], 0, { optics })[0], 2 / 3 - Math.sqrt(3) / (2 * Math.PI), 1e-10);
});

test("the energy radii of the clear pupil are those of Rayleigh's 1 - J₀² - J₁²", () => {
  const bessel = (order, x) => {
    let sum = 0;
    for (let k = 0; k < 64; k++)
      sum += Math.cos((order * k * Math.PI) / 32 - x * Math.sin((k * Math.PI) / 32));
    return sum / 64;
  };
  const radii = [0.123, 0.2675, 0.4449, 0.855];
  const fractions = radii.map(
    (r) => 1 - bessel(0, 2 * Math.PI * r) ** 2 - bessel(1, 2 * Math.PI * r) ** 2,
  );
  const [normalised, physical] = [
    zernike.energyRadii({}, fractions, 2),
    zernike.energyRadii({}, fractions, 4, { optics }),
  ];
  radii.forEach((r, i) => {
    // Linear interpolation in steps of 0.01 errs by 1.25e-5 · E″/E′.
    assertNear(normalised[i], r, 2e-4);
    assertNear(physical[i], 2 * r, 4e-4);
  });
  assert.deepEqual(zernike.energyRadii({}, [0, 0.99], 2), [0, null]);
});

test("a spectrum weights its wavelengths by energy", () => {
  const spectrum = [{ wavelength: 0.5 }, { wavelength: 1, weight: 4 }];
  // At z = 16 µm the first wavelength is dark on the axis, and the second has f = -π.
  const [value] = zernike.intensity({}, optics, { x: [0], y: [0], z: [16] }, { spectrum });
  assertNear(value, 2 / Math.PI ** 2, 1e-12);
});

test("another library reads the TIFF and its voxel size", () => {
  const values = Array.from({ length: 24 }, (_, i) => i / 8 - 1);
  const stack = { width: 4, height: 3, depth: 2, values };
  const slices = decode(zernike.writeTiff(stack, { pixel: 0.065, zStep: 0.2 }));
  assert.deepEqual(
    slices.map((slice) => [slice.width, slice.height, slice.bitsPerSample, slice.sampleFormat]),
    Array(2).fill([4, 3, 32, 3]),
  );
  assert.deepEqual([...slices[0].data, ...slices[1].data], values);
  assertNear(1 / slices[0].xResolution, 0.065, 1e-9);
  assert.match(slices[0].imageDescription, /^ImageJ=.*slices=2\nunit=micron\nspacing=0.2\n/s);
});

test("bad input is refused by name", () => {
  const at = { x: [0], y: [0] };
  const stack = { width: 1, height: 1, depth: 1, values: [1] };
  for (const [call, code, message] of [
    [() => zernike.field({}, { ...at, z: [0] }), "invalid-argument", /\bz\b/],
    [() => zernike.field({}, { x: [0] }), "invalid-argument", /\by\b/],
    [() => zernike.field({}, { x: [1e4], y: [0] }), "limit", /\bx\b/],
    [() => zernike.intensity({}, optics, at, { spectrum: [] }), "invalid-argument", /spectrum/],
    [() => zernike.strehl({}, { z: 1 }), "invalid-argument", /optics/],
    [() => zernike.mtf({ alpha: -0.5 }, [1]), "invalid-argument", /infinite energy/],
    [() => zernike.energyRadii({}, [80], 2), "invalid-argument", /fraction/],
    [() => zernike.energyRadii({}, [0.5], 1e12), "limit", /reach/],
    [() => zernike.spot({}, -1), "invalid-argument", /reach/],
    [() => zernike.writeTiff(stack, { pixel: 0, zStep: 1 }), "invalid-argument", /pixel/],
  ]) {
    assert.throws(call, { code, message });
  }
});

test("a sample, a Jones vector, a dipole and an instrument are read strictly", () => {
  const lens = { wavelength: 0.5, na: 0.9, index: 1, model: "vector" };
  const on = (more, pupil = {}) =>
    zernike.intensity(pupil, { ...lens, ...more }, { x: [0.2], y: [0], z: [0.1] })[0];
  const [zero, two] = [
    { re: 0, im: 0 },
    { re: 0, im: 2 },
  ];
  assertNear(on({ polarization: { x: zero, y: two } }), on({ polarization: "y" }), 1e-13);
  assertNear(
    on({ sample: { index: 1, depth: 7, films: [{ index: 1, thickness: 2 }] } }),
    on({}),
    1e-10,
  );
  assertNear(on({ instrument: { kind: "two-photon" } }), on({}) ** 2, 1e-13);
  for (const [more, message, pupil] of [
    [{ polarization: null }, /polarization/],
    [{ polarization: "left" }, /radial/],
    [{ dipole: [1, 0] }, /dipole.*three numbers/],
    [{ dipole: [0, 0, 0] }, /dipole/],
    [{ sample: { index: 1.33 } }, /sample\.depth/],
    [{ sample: { index: 1.33, depth: 1, plate: [] } }, /plate/],
    [{ instrument: { kind: "confocal" } }, /excitation/],
    [{ instrument: { kind: "two-photon", pinhole: 1 } }, /pinhole/],
    [{}, /vortex/, { vortex: 0.5 }],
    [{}, /convention/, { convention: "zemax" }],
  ])
    assert.throws(() => on(more, pupil), { code: "invalid-argument", message });
});
