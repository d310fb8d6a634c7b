import assert from "node:assert/strict";
import { test } from "node:test";

import { decode } from "tiff";

import { openLab } from "./support/lab.mjs";

function assertCurve({ x, y }, expected, tolerance) {
  assert.ok(x.length > 50);
  x.forEach((at, i) =>
    assert.ok(Math.abs(y[i] - expected(at)) <= tolerance, `${y[i]} at ${at}, not ${expected(at)}`),
  );
}

/** ∫ (1-ρ²)^α J₀(2πρr) dA over the unit disk, by its power series. */
function taperedDisk(alpha, r) {
  let term = Math.PI / (alpha + 1);
  let sum = term;
  for (let k = 1; k < 60; k++) sum += term *= -((Math.PI * r) ** 2) / (k * (k + alpha + 1));
  return sum;
}

/** Drags a slider, and gives the state once the plot has changed on screen. */
async function dragged(lab, label, share, plot) {
  const before = await lab.picture(plot);
  await lab.drag(label, share);
  assert.notDeepEqual(await lab.picture(plot), before);
  return lab.state();
}

test("radial follows the slider of α", async (t) => {
  const lab = await openLab(t, "view=radial&n=3&m=1&alpha=0");
  assert.equal(await lab.readout("Noll"), 8);
  const { alpha } = await dragged(lab, "Edge exponent α", 0.7, "disk");
  assert.ok(alpha > 2);
  const coma = (rho) => (1 - rho * rho) ** alpha * rho * ((alpha + 3) * rho * rho - 2);
  assertCurve(await lab.series("radial", 0), coma, 1e-12);
});

test("fourier measures the slope that the slider of α sets", async (t) => {
  const lab = await openLab(t, "view=fourier&alpha=0&reach=200");
  const { alpha } = await dragged(lab, "Edge exponent α", 0.5, "transform");
  assert.ok(alpha > 1);
  assert.ok(Math.abs((await lab.readout("Measured slope")) + alpha + 1.5) < 1e-4);
  const { x, y } = await lab.series("transform", 0);
  const near = { x: x.filter((r) => r < 2), y };
  assertCurve(near, (r) => Math.abs(taperedDisk(alpha, r)), 1e-10);
});

test("psf follows the sliders of obscuration and defocus", async (t) => {
  const lab = await openLab(t, "view=psf&aberrations=&reach=2");
  const { obscuration } = await dragged(lab, "Obscuration", 0.5, "psf");
  assert.ok(obscuration > 0.3);
  const annulus = (x) => taperedDisk(0, x) - obscuration ** 2 * taperedDisk(0, obscuration * x);
  assertCurve(await lab.series("section", 0), (x) => (annulus(x) / Math.PI) ** 2, 1e-10);

  const { defocus } = await dragged(lab, "Defocus f", 0.56, "psf");
  const phase = (defocus * (1 - obscuration ** 2)) / 2;
  assert.ok(Math.abs((await lab.readout("Strehl")) - (Math.sin(phase) / phase) ** 2) < 1e-10);
});

test("psf saves the 3-D PSF with its voxel size", async (t) => {
  const lab = await openLab(t, "view=psf&aberrations=&units=physical&side=9&planes=3&pixel=0.1");
  const { name, bytes } = await lab.download("3-D PSF (TIFF)");
  assert.equal(name, "psf.tif");
  const pages = decode(bytes);
  assert.equal(pages.length, 3);
  assert.equal(pages[0].xResolution, 10);
  assert.ok(Math.abs(pages[1].data[41] - (taperedDisk(0, 0.085 / 0.52) / Math.PI) ** 2) < 1e-6);
});
