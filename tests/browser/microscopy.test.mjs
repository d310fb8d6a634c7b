// Each preset of a microscope in `psf` and `retrieve` shows what its name says.
import assert from "node:assert/strict";
import { test } from "node:test";

import { decode } from "tiff";

import { load } from "../../dist/index.js";
import { openLab } from "./support/lab.mjs";

const zernike = await load();

function assertNear(found, expected, tolerance) {
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);
}

const middleOf = ({ values }) => values[values.length >> 1];
const peakOf = ({ values }) => values.reduce((a, b) => Math.max(a, b));

async function axisOfSlice(lab) {
  const { x, y, values } = await lab.image("slice");
  return { z: [...x], light: [...values.slice((y.length >> 1) * x.length)].slice(0, x.length) };
}

test("the presets of layers", async (t) => {
  const lab = await openLab(t, "view=psf");
  await lab.choose("Preset", "Oil into water");
  assertNear(await lab.readout("Stage travel"), 12.21, 0.24);
  const [shift, peak] = [await lab.series("shift"), await lab.series("peak")];
  assert.ok(shift.y.every((z, i) => i === 0 || z < shift.y[i - 1]));
  assert.ok(peak.y.at(-1) < peak.y[0] / 4);
  await lab.set({ show: "focus" });
  const before = await lab.picture("slice");
  await lab.drag("Depth", 0.1);
  assert.notDeepEqual(await lab.picture("slice"), before);
  const { z, light } = await axisOfSlice(lab);
  assertNear(z[light.indexOf(Math.max(...light))], 0, z[1] - z[0]);

  for (const [preset, thickness] of [
    ["Wrong cover glass", 190],
    ["Correction collar", 150],
  ]) {
    await lab.choose("Preset", preset);
    const wrong = await lab.readout("Peak intensity");
    await lab.type("Designed for", `${thickness} µm`);
    assert.ok((await lab.readout("Peak intensity")) > 1.1 * wrong, preset);
  }

  await lab.choose("Preset", "Resist on silicon");
  const resist = await axisOfSlice(lab);
  const crests = resist.z.filter(
    (_, i) => resist.light[i] > Math.max(resist.light[i - 1], resist.light[i + 1], 0.5),
  );
  assertNear((crests.at(-1) - crests[0]) / (crests.length - 1), 0.248 / (2 * 1.76 * 0.95), 0.003);

  await lab.choose("Preset", "TIRF");
  const near = await axisOfSlice(lab);
  const decay = -(near.z[20] - near.z[0]) / Math.log(near.light[20] / near.light[0]);
  assertNear(decay, 0.488 / (4 * Math.PI * Math.sqrt(1.43 ** 2 - 1.333 ** 2)), 0.005);
});

test("the presets of polarization", async (t) => {
  const lab = await openLab(t, "view=psf");
  const centres = async () =>
    Promise.all(["ex", "ey", "ez", "psf"].map(async (id) => middleOf(await lab.image(id))));
  await lab.choose("Preset", "Radial needle");
  const [x, y, z, all] = await centres();
  assertNear(x + y, 0, 1e-20);
  assertNear(z, all, 1e-12);
  assert.ok((await lab.readout("FWHM along x")) < 0.45 * 0.52);

  await lab.choose("Preset", "STED doughnut");
  assertNear((await centres())[3], 0, 1e-20);
  await lab.choose("Preset", "STED, wrong hand");
  assert.ok((await centres())[2] > 0.5 * peakOf(await lab.image("psf")));

  await lab.choose("Preset", "Stressed window");
  const hands = [await lab.series("polarization", 0), await lab.series("polarization", 1)];
  assert.deepEqual(
    hands.map(({ label }) => label),
    ["counter-clockwise", "clockwise"],
  );

  await lab.choose("Preset", "Dipole on the glass");
  await lab.set({ "dipole-tilt": 0 });
  const [whole, alongZ] = [await lab.image("psf"), await lab.image("ez")];
  assertNear(peakOf(whole), peakOf(alongZ), 1e-12);
  assertNear(middleOf(whole), 0, 1e-20);
});

test("each instrument exports its own 3-D PSF", async (t) => {
  const lab = await openLab(t, "view=psf");
  for (const [preset, wavelength, na, instrument] of [
    ["Confocal", 0.52, 1.2, { kind: "confocal", excitation: 0.488 }],
    ["Two-photon", 0.92, 1, { kind: "two-photon" }],
  ]) {
    await lab.choose("Preset", preset);
    await lab.set({ side: 5, planes: 3 });
    const optics = { wavelength, na, index: 1.333, model: "vector", polarization: "circular" };
    const at = { x: [0.1], y: [0], z: [0.1] };
    const saved = decode((await lab.download("3-D PSF")).bytes)[2].data[14];
    assertNear(saved, zernike.intensity({}, { ...optics, instrument }, at)[0], 1e-6);
    assert.ok(Math.abs(saved - zernike.intensity({}, optics, at)[0]) > 0.01);
  }
});

test("the presets of retrieval find their truth, and a wrong instrument is one click away", async (t) => {
  const lab = await openLab(t, "view=retrieve&edge=fixed");
  for (const preset of ["Oil into water", "Tetrapod", "A star, in and out of focus", "Confocal"]) {
    await lab.choose("Preset", preset);
    assert.match((await lab.notes()).join(" "), /Good fit/, preset);
    assertNear(await lab.readout("Largest error"), 0, 0.004);
  }

  const optics = {
    wavelength: 0.52,
    na: 0.85,
    index: 1,
    model: "scalar",
    instrument: { kind: "two-photon" },
  };
  const stack = zernike.simulateStack({}, { optics, pixel: 0.07, zStep: 0.3 });
  await lab.drop("scan.tif", zernike.writeTiff(stack, { pixel: 0.07, zStep: 0.3 }));
  await lab.set({ instrument: "widefield" });
  assert.match((await lab.notes()).join(" "), /Poor fit.*confocal or two-photon/);
  await lab.click("It is two-photon");
  assert.match((await lab.notes()).join(" "), /Good fit/);
});
