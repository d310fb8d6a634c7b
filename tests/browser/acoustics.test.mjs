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
