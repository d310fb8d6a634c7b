import assert from "node:assert/strict";
import { test } from "node:test";
import { openLab } from "./support/lab.mjs";

function near(got, wanted, within) {
  assert.ok(Math.abs(got - wanted) <= within, `${got} is not within ${within} of ${wanted}`);
}

test("the piston's field follows the ka slider", async (t) => {
  const lab = await openLab(t, "view=piston");
  const before = await lab.picture("map");
  await lab.drag("ka", 0.6);
  const { ka } = await lab.state();
  assert.notEqual(ka, 20);
  const { x, y } = await lab.series("axis", 0);
  x.forEach((z, i) => near(y[i], 2 * Math.abs(Math.sin((ka * (Math.hypot(z, 1) - z)) / 2)), 1e-10));
  assert.ok(!before.equals(await lab.picture("map")));

  await lab.set({ show: "impulse", alpha: -0.5 });
  assert.match((await lab.notes()).join(), /diverges/);
});

test("a dropped table of axial pressure gives the profile", async (t) => {
  const lab = await openLab(t, "view=profile&alpha=0&terms=4&ka=10");
  assert.match((await lab.notes()).join(), /Simulated/);
  const rows = Array.from({ length: 40 }, (_, i) => {
    const [z, rim] = [i / 20, Math.hypot(i / 20, 1)];
    return [z, Math.cos(10 * z) - Math.cos(10 * rim), Math.sin(10 * rim) - Math.sin(10 * z)].join();
  });
  await lab.drop("axis.csv", `z,re,im\n${rows.join("\n")}\n`);
  assert.doesNotMatch((await lab.notes()).join(), /Simulated/);
  for (const v of (await lab.series("profile", 0)).y) near(v, 1, 1e-8);
});

test("holography finds the rocking mode, also from the table it saves", async (t) => {
  const lab = await openLab(t, "view=holography");
  const noisy = await lab.readout("Error of the estimate");
  assert.ok(noisy < 1);
  await lab.drag("Distance of the plane", 0.7);
  assert.ok((await lab.readout("Error of the estimate")) > noisy);

  await lab.set({ distance: 0.2, noise: false });
  const { name, bytes } = await lab.download("Save the pressure table");
  await lab.drop(name, bytes);
  const { rows } = await lab.table("coefficients");
  near(rows.find(([n, m]) => n === 1 && m === 1)[2], 0.5, 1e-9);
});

test("the disk has its low-frequency limits", async (t) => {
  const lab = await openLab(t, "view=disk");
  await lab.type("ka", "0.01");
  near(await lab.readout("Radiation reactance"), 0.08 / (3 * Math.PI), 1e-6);
  await lab.choose("Wanted", "Pressure, in a baffle");
  near((await lab.series("solution", 1)).y[0], -200 / Math.PI, 0.01);
  near((await lab.table("rings")).rows[0][2], Math.PI / 16, 1e-12);
});

test("a cap over the whole sphere pulsates", async (t) => {
  const lab = await openLab(t, "view=cap&ka=3");
  const before = await lab.picture("map");
  await lab.type("Half angle", "180");
  near(await lab.readout("Radiated power"), 3.6 * Math.PI, 1e-10);
  assert.ok(!before.equals(await lab.picture("map")));
  await lab.choose("Preset", "Profile from pressure");
  assert.ok((await lab.readout("Error of the estimate")) < 3);
});

test("a loudspeaker has its beamwidth, its map on a log axis, and its FRD file", async (t) => {
  const lab = await openLab(t, "view=piston");
  await lab.choose("Preset", "Polar plot of a woofer");
  const ka = (2 * Math.PI * 4000 * 0.08) / 343.2;
  near(await lab.readout("Beamwidth at −3"), (360 / Math.PI) * Math.asin(1.61374 / ka), 1e-3);
  const csv = await lab.element.evaluate(async (one) => (await one.export("csv")).text());
  const columns = csv
    .split("\n")
    .map((line) => line.split(",").slice(1).map(Number))
    .find((row) => row.length === 240);
  columns.forEach((hertz, i) => near(hertz / (20 * 1000 ** (i / 239)), 1, 1e-12));

  await lab.choose("Show", "Frequency response");
  await lab.type("Angles", "30");
  const { name, bytes } = await lab.download("Save FRD at 30°");
  assert.equal(name, "piston_hor_30.frd");
  const [hertz, level] = /^(\d\S*) (\S+)/m.exec(bytes.toString()).slice(1).map(Number);
  const monopole = (1.204 * 2 * Math.PI * 4000 * 0.01 * 0.08 ** 2) / 2;
  assert.equal(hertz, 20);
  near(level, 20 * Math.log10(monopole / Math.SQRT2 / 20e-6), 0.02);

  await lab.set({ view: "cap", show: "response", units: "physical", angle: 180, angles: [0, 150] });
  const [ahead, behind] = [await lab.series("response", 0), await lab.series("response", 1)];
  near(ahead.y[200], behind.y[200], 1e-9);
  assert.equal((await lab.download("Save FRD at 150°")).name, "cap_hor_150.frd");
});

test("an ultrasound beam is set up in mm, finds its focus, and carries a burst", async (t) => {
  const lab = await openLab(t, "view=piston&units=physical&medium=water&radius=6&frequency=2e6");
  await lab.click("Find the focus");
  near(await lab.readout("Focal peak"), 48.39, 0.01);
  assert.ok((await lab.image("map")).x.at(-1) > 100);

  await lab.click("Focused");
  await lab.type("Focal length", "30");
  await lab.type("Inner radius (mm)", "3");
  assert.equal((await lab.state()).inner, 0.5);
  const gain = (speed) => ((2 * Math.PI * 2000) / speed) * (Math.hypot(30, 6) - Math.hypot(30, 3));
  near(await lab.readout("Gain at the geometric focus"), gain(1482.3), 1e-9);
  await lab.choose("Medium", "Soft tissue");
  await lab.click("Use 0.5 dB");
  near(await lab.readout("Gain at the geometric focus"), gain(1540) * 10 ** (-3.037 / 20), 1e-3);

  await lab.choose("Show", "Tone burst");
  await lab.type("Listener's w (mm)", "0");
  await lab.type("Listener's z (mm)", "30");
  near(await lab.readout("Time of the peak"), 30 / 1.54, 0.02);
  near(await lab.readout("Pulse length"), 1.5, 0.05);
  await lab.type("Listener's z (mm)", "900");
  assert.match(await lab.error(), /from 0 to 600/);
});

test("a ring in an open baffle radiates as a dipole of the known strength", async (t) => {
  const lab = await openLab(t, "view=disk&ka=0.01");
  await lab.type("Baffle's radius", "2");
  await lab.type("Inner radius", "0.5");
  const moment = (4 - 0.25) ** 1.5 - 3 ** 1.5;
  near((await lab.readout("Radiated power")) / ((16e-8 * moment ** 2) / (27 * Math.PI)), 1, 1e-3);
  assert.match((await lab.notes()).join(), /has converged to/);
});

test("a dropped impulse response gives the profile, and the radii that it misses", async (t) => {
  const lab = await openLab(t, "view=profile&alpha=0&terms=3");
  await lab.choose("Preset", "From an impulse response");
  assert.ok((await lab.readout("Error of the estimate")) < 2);
  await lab.set({ alpha: 0, terms: 3, w: 2, z: 0 });
  const rows = Array.from({ length: 30 }, (_, i) => 1.02 + i / 50).map(
    (s) => `${s},${Math.acos((s * s + 3) / (4 * s)) / Math.PI}`,
  );
  await lab.drop("click.csv", `t,h\n${rows.join("\n")}\n`);
  for (const v of (await lab.series("profile", 0)).y) near(v, 1, 1e-8);
  assert.equal(await lab.readout("Radii not seen"), "below 0.4 a");
});

test("a table over time finds its way to the impulse inverse from any view", async (t) => {
  const lab = await openLab(t, "view=radial");
  const rows = Array.from({ length: 40 }, (_, i) => `${0.71 + i / 100},0.5`);
  await lab.drop("click.csv", `time,h\n${rows.join("\n")}\n`);
  assert.equal((await lab.state()).view, "profile");
  await lab.click("Fit it as an impulse response");
  assert.equal((await lab.state()).measured, "impulse");
  assert.equal((await lab.series("response", 1)).x.length, 40);
});
