import assert from "node:assert/strict";
import { test } from "node:test";

import { openLab } from "./support/lab.mjs";

const near = (found, expected, tolerance) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);

test("radon: the projection follows alpha, and a dropped sinogram is inverted", async (t) => {
  const lab = await openLab(t, "view=radon&n=0&m=0&alpha=0&check=true");
  const before = await lab.picture("sinogram");
  await lab.drag("Edge exponent α", 0.6);
  const { alpha } = await lab.state();
  const { x, y } = await lab.series("profile", 0);
  near(y[500] / y[300], ((1 - x[500] ** 2) / (1 - x[300] ** 2)) ** (alpha + 0.5), 1e-12);
  assert.ok((await lab.readout("Check")) < 1e-13);
  assert.notDeepEqual(await lab.picture("sinogram"), before);

  await lab.set({ source: "inversion", alpha: 0, order: 4 });
  const chords = Array.from(
    { length: 20 },
    (_, i) => `${i / 20},${6 * Math.sqrt(1 - (i / 20) ** 2)}`,
  );
  await lab.drop("disk.csv", chords.join("\n"));
  near(Number((await lab.table("coefficient-table")).rows[0][2]), 3, 1e-12);
});

test("expand: the suggested alpha is the profile's edge, and one click takes it", async (t) => {
  const lab = await openLab(t, "view=expand&alpha=0&exponent=1.3");
  assert.ok((await lab.readout("Error at α = 0")) > 1e-6);
  const before = await lab.picture("errors");
  await lab.click("Use α = 1.3");
  assert.ok((await lab.readout("Error at α = 1.3")) < 1e-10);
  assert.notDeepEqual(await lab.picture("errors"), before);
});

test("scale: dragging the scale shrinks defocus by its square", async (t) => {
  const lab = await openLab(t, "view=scale&topic=wavefront&aberrations=2,0,1&shift-x=0");
  const before = await lab.picture("before");
  await lab.drag("Scale", 0.2);
  const { scale } = await lab.state();
  assert.ok(scale < 0.5);
  near(await lab.readout("RMS after"), scale ** 2, 1e-13);
  assert.notDeepEqual(await lab.picture("before"), before);
});

test("apodize: a larger radius lowers the side lobes, and the design opens in psf", async (t) => {
  const lab = await openLab(t, "view=apodize&terms=8");
  const before = await lab.readout("Highest side lobe");
  await lab.drag("Radius", 0.6);
  assert.ok((await lab.readout("Highest side lobe")) < before - 10);
  const { rows } = await lab.table("coefficient-table");
  await lab.click("Open in PSF");
  const state = await lab.state();
  assert.deepEqual([state.view, state.alpha], ["psf", 1]);
  rows.forEach((row, j) => near(state.terms[j].re, Number(row[1]), 1e-12));
});
