// Firefox has WebGL2 only with a display, which scripts/test gives it through xvfb-run.
import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findProgram } from "./support/programs.mjs";
import { serve } from "./support/site.mjs";

test("the main views run in Firefox", async (t) => {
  const { origin } = await serve(t);
  const browser = await puppeteer.launch({
    browser: "firefox",
    headless: false,
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: { width: 1200, height: 800 },
    timeout: 120_000,
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  await page.goto(`${origin}/#view=radial&n=2&m=0&alpha=0`);
  const lab = await page.waitForSelector("zernike-lab:defined");
  const colours = () =>
    lab.evaluate(async (element) => {
      await element.getFigure();
      const canvas = element.shadowRoot.querySelector(".plot-panel canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  assert.ok((await colours()) > 50);

  const { x, y, width } = await lab.evaluate(({ shadowRoot }) =>
    shadowRoot
      .querySelector('[type=range][aria-label^="Edge exponent"]')
      .getBoundingClientRect()
      .toJSON(),
  );
  await page.mouse.move(x + 50, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width + 30, y + 10, { steps: 3 });
  await page.mouse.up();
  assert.equal(await lab.evaluate((element) => element.getState().alpha), 4);

  for (const view of ["fourier", "fit", "piston", "psf"]) {
    await lab.evaluate((element, name) => element.setState({ view: name }), view);
    assert.ok((await colours()) > 50, view);
  }
  const peak = await lab.evaluate(async (element) => {
    await element.setState({ aberrations: [], alpha: 1 });
    return (await element.getFigure()).readouts.find(({ label }) => label === "Peak intensity")
      .value;
  });
  assert.ok(Math.abs(peak - 0.25) < 1e-10);
  assert.deepEqual(faults, []);
});
