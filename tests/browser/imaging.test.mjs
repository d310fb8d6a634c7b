import assert from "node:assert/strict";
import { test } from "node:test";

import { openLab } from "./support/lab.mjs";

const near = (found, expected, tolerance) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${found}, not ${expected}`);

/** Blue on the left and white on the right, as the browser encodes it. */
async function photograph(page, type) {
  const bytes = await page.evaluate(async (format) => {
    const context = new OffscreenCanvas(1200, 800).getContext("2d");
    context.fillStyle = "blue";
    context.fillRect(0, 0, 600, 800);
    context.fillStyle = "white";
    context.fillRect(600, 0, 600, 800);
    const blob = await context.canvas.convertToBlob({ type: format });
    return [...new Uint8Array(await blob.arrayBuffer())];
  }, type);
  return Buffer.from(bytes);
}

test("image takes a photograph, wraps no border round, and keeps it past a damaged one", async (t) => {
  const lab = await openLab(t, "view=psf");
  const jpeg = await photograph(lab.page, "image/jpeg");
  await lab.drop("halves.jpg", jpeg);
  assert.equal((await lab.state()).view, "image");
  await lab.drag("Defocus f", 0.75);
  const { x, y, values } = await lab.image("image");
  assert.deepEqual([x.length, y.length], [400, 267]);
  near(values[0], 0.0722, 0.01);
  near(values[399], 1, 0.01);
  assert.match((await lab.notes()).join(), /reduced to 400 × 267/);

  await lab.drop("cut.jpg", jpeg.subarray(0, 40));
  assert.match(await lab.error(), /cut.jpg was not loaded: the picture is damaged/);
  assert.equal((await lab.image("image")).x.length, 400);

  await lab.choose("Object", "edge");
  await lab.drop("halves.png", await photograph(lab.page, "image/png"));
  await lab.type("Field", "200");
  assert.match((await lab.notes()).join(), /sampled too coarsely/);
  await lab.click("Narrow the field");
  assert.doesNotMatch((await lab.notes()).join(), /coarsely/);
});

test("image loses the contrast of printed lines as the focus is dragged", async (t) => {
  const lab = await openLab(t, "view=image");
  await lab.choose("Preset", "Dry ArF lines");
  near(await lab.readout("k₁"), (90 * 0.93) / 193, 1e-12);
  const [sharp, before] = [await lab.readout("Contrast"), await lab.picture("image")];
  await lab.drag("Focus", 0.8);
  assert.ok((await lab.readout("Contrast")) < sharp - 0.05);
  assert.notDeepEqual(await lab.picture("image"), before);
  assert.ok((await lab.readout("Depth of focus")) > 100);
});

test("eye turns a dragged sphere into terms, and a listing into spectacles", async (t) => {
  const lab = await openLab(t, "view=eye&cylinder=0&light=mono");
  await lab.drag("Sphere", 0.3);
  const { sphere } = await lab.state();
  const defocus = (await lab.table("coefficients")).rows.find(([index]) => index === 4)[4];
  near(defocus, (-sphere * 4) / (4 * Math.sqrt(3)), 1e-12);
  near(await lab.readout("With spectacles"), 1, 2e-3);
  assert.ok((await lab.readout("Visual Strehl")) < 0.05);
  assert.ok(await lab.element.getByText("not for diagnosis").first().isVisible());

  await lab.drop("eye.csv", "n,m,value (um)\n2,0,1.299038\n2,2,0.918559\n");
  assert.equal(await lab.readout("Spectacles"), "−0.50 −1.00 × 90");
  assert.ok(await lab.element.getByText("Not for diagnosis").first().isVisible());
  assert.equal(await lab.element.getByRole("slider", { name: /Defocus/ }).count(), 0);
});

test("fit sends its mirror to the telescope, whose seeing follows a slider", async (t) => {
  const lab = await openLab(t, "view=fit");
  await lab.click("Star test");
  const { view, aberrations } = await lab.state();
  assert.equal(view, "telescope");
  assert.ok(aberrations.length > 5);
  assert.ok((await lab.readout("Strehl ratio of")) < 1);

  await lab.choose("Preset", "Seeing disk");
  await lab.drag("Seeing disk", 0.4);
  const { seeing } = await lab.state();
  near((await lab.readout("FWHM")) / seeing, (0.55 / 0.5) ** -0.2, 0.03);
});

test("a rounded number below a million is written out", async (t) => {
  const lab = await openLab(t, "view=telescope&aperture=2000&obscuration=1900");
  assert.match((await lab.notes()).join(), /shown as 1600 mm/);
});
