import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { openLab } from "./support/lab.mjs";

const fixture = (name) => readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

async function coefficient(lab, n, m) {
  const { rows } = await lab.table("coefficients");
  return Number(rows.find((row) => Number(row[1]) === n && Number(row[2]) === m)[4]);
}

test("a dropped map is fitted, survives a bad file, and opens in the PSF", async (t) => {
  const lab = await openLab(t, "view=fit&order=3&remove-tilt=false");
  await lab.drop("part.int", fixture("map-codev.int"));
  assert.equal(await lab.readout("Samples used"), 377);
  near(await coefficient(lab, 3, 1), 20, 0.3);

  await lab.drop("cut.dat", fixture("map-zygo.dat").subarray(0, 2000));
  assert.match(await lab.error(), /cut short.*offset 2000/);
  assert.equal(await lab.readout("Samples used"), 377);

  await lab.click("Open in PSF");
  assert.equal((await lab.state()).view, "psf");
  const { x, y, values } = await lab.image("psf");
  const flat = values.flat();
  const peak = flat.indexOf(flat.reduce((a, b) => Math.max(a, b)));
  near(x[peak % x.length], -300 / 632.8, 0.1);
  near(y[Math.floor(peak / x.length)], -140 / 632.8, 0.1);
});

test("dragging the rim of the aperture fits fewer samples", async (t) => {
  const lab = await openLab(t, "view=fit");
  const before = await lab.readout("Radius");
  const handles = lab.element.locator(".handle");
  const [centre, rim] = [await handles.nth(0).boundingBox(), await handles.nth(1).boundingBox()];
  const { mouse } = lab.page;
  await mouse.move(rim.x + rim.width / 2, rim.y + rim.height / 2);
  await mouse.down();
  await mouse.move((rim.x + centre.x + rim.width) / 2, (rim.y + centre.y + rim.height) / 2, {
    steps: 3,
  });
  await mouse.up();
  await lab.settle();
  const radius = await lab.readout("Radius");
  near(radius, before / 2, 2);
  near(await lab.readout("Samples used"), Math.PI * radius ** 2, 30);
  assert.equal((await lab.state()).aperture, "manual");
});

test("a bare listing asks for its scheme, and is exported in another", async (t) => {
  const lab = await openLab(t, "view=convert&scheme=ansi");
  await lab.drop("list.txt", "index\tvalue [waves]\n5\t0,25\n");
  assert.match((await lab.notes()).join(" "), /Which scheme/);
  await lab.click("Read as Noll");
  assert.equal(await coefficient(lab, 2, -2), 0.25);
  const { bytes } = await lab.download("Export coefficients");
  assert.match(Buffer.from(bytes).toString(), /# scheme: ansi\n[^]*\n3,2,-2,0.25\n# end\n$/);
});
