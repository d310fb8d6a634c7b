import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "../../dist/index.js";
import { openLab } from "./support/lab.mjs";

const reference = (name) => readFileSync(new URL(`../reference/cases/${name}`, import.meta.url));

test("a dropped TIFF becomes exported coefficients", async (t) => {
  const severe = JSON.parse(reference("retrieval.json")).find(
    ({ args }) => args[0].args[0].file === "stack-severe.tif",
  );
  const { optics, pixel, zStep } = severe.args[1];
  const lab = await openLab(t, `view=retrieve&edge=fixed&na=${optics.na}&pixel=${pixel}`);
  assert.match((await lab.notes()).join(" "), /Simulated/);

  await lab.drop("stack-severe.tif", reference("stack-severe.tif"));
  assert.match((await lab.notes()).join(" "), /Poor fit.*z step of 0\.8/);
  await lab.click("Use z step 0.8");
  assert.ok(Math.abs((await lab.state())["z-step"] / zStep - 1) < 0.06);
  await lab.type("z step", `${1000 * zStep} nm`);
  assert.match((await lab.notes()).join(" "), /stack-severe\.tif.*Good fit/);

  const before = await lab.picture("modelled");
  await lab.drag("Plane z", 0.9);
  assert.notDeepEqual(await lab.picture("modelled"), before);

  const { bytes } = await lab.download("Export coefficients");
  const { terms } = (await load()).readCoefficients(new Uint8Array(bytes));
  for (const { n, m, value } of severe.expect.aberrations) {
    const found = terms.find((term) => term.n === n && term.m === m).value;
    assert.ok(Math.abs(found - value) < severe.within, `(${n},${m}) is ${found}, not ${value}`);
  }

  // A click anywhere on the stack picks the nearest bead.
  const stack = await lab.show("stack");
  await stack.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await stack.boundingBox();
  await lab.page.mouse.click(x + 0.4 * width, y + 0.45 * height);
  await lab.settle();
  assert.equal((await lab.state()).bead, "picked");

  const strehl = await lab.readout("Strehl");
  await lab.click("Open in PSF");
  assert.equal((await lab.state()).view, "psf");
  assert.ok(Math.abs((await lab.readout("Strehl")) - strehl) < 1e-4);
});
