// What is downloaded, and when.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { newPage } from "./support/chromium.mjs";
import { Lab } from "./support/lab.mjs";
import { dist, html, serve } from "./support/site.mjs";

const tiff = readFileSync("tests/fixtures/files/map.tif");
const onDemand = (requests) => requests.filter((path) => /engines|readers/.test(path)).sort();
const filesOf = (engine) => [`/engines/${engine}.js`, `/engines/${engine}.wasm`];

for (const [view, engine] of Object.entries({ radial: "basis", fourier: "basis", psf: "optics" })) {
  test(`${view} opens with at most 450 kB gzipped, behind a loading indicator`, async (t) => {
    const { origin, requests } = await serve(t);
    const page = await newPage(t, [origin]);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route("**/lab.wasm", (route) => held.then(() => route.continue()));
    const engineAsked = page.waitForRequest(`**/${engine}.wasm`);
    await page.goto(`${origin}/#view=${view}`, { waitUntil: "commit" });
    await page.getByRole("progressbar", { name: "Loading" }).waitFor();
    await engineAsked;
    release();
    assert.equal(await (await new Lab(page).settle()).error(), "");
    assert.deepEqual(onDemand(requests), filesOf(engine));
    const size = requests.reduce(
      (sum, path) => sum + gzipSync(readFileSync(join(dist, path))).length,
      0,
    );
    t.diagnostic(`first load of ${view}: ${size} bytes gzipped`);
    assert.ok(size <= 450_000, `${size} bytes in ${requests}`);
  });
}

test("the module that draws holds no view, and not ImGui's own font", () => {
  const holds = (name, text) => readFileSync(join(dist, name)).includes(text);
  assert.deepEqual(
    ["lab.wasm", "engines/optics.wasm"].map((name) => holds(name, "Peak intensity")),
    [false, true],
  );
  assert.deepEqual(
    ["Dear ImGui 1.90", "ProggyClean"].map((text) => holds("lab.wasm", text)),
    [true, false],
  );
});

test("elements share each engine, and the readers wait for a file that needs them", async (t) => {
  const labs = ["fit", "convert", "radial"].map(
    (view) => `<zernike-lab view="${view}"></zernike-lab>`,
  );
  const { origin, requests } = await serve(t, {
    pages: {
      "/course.html": html(`<script type="module" src="element.js"></script>${labs.join("")}`),
    },
  });
  const page = await newPage(t, [origin]);
  await page.goto(`${origin}/course.html`);
  const [fit] = await Promise.all(
    (await page.locator("zernike-lab").all()).map((element) => new Lab(page, element).settle()),
  );
  await fit.drop("map.csv", readFileSync("tests/fixtures/files/map-grid.csv"));
  const engines = [...filesOf("basis"), ...filesOf("measurement")];
  assert.deepEqual(onDemand(requests), engines);
  await fit.drop("map.tif", tiff);
  assert.deepEqual([await fit.error(), onDemand(requests)], ["", [...engines, "/readers.js"]]);
  assert.match((await fit.state()).map, /map\.tif$/);
});

test("an engine that does not arrive is named, and can be tried again", async (t) => {
  const { origin } = await serve(t);
  const page = await newPage(t, [origin]);
  await page.goto(`${origin}/#view=radial`);
  const lab = await new Lab(page).settle();
  await page.route("**/acoustics.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await lab.choose("View", "piston");
  assert.match(await lab.error(), /acoustics\.wasm could not be loaded \(HTTP 503\)/);
  await lab.click("Try again");
  assert.deepEqual([await lab.error(), (await lab.state()).view], ["", "piston"]);
});

test("the single file holds every engine and the readers", async (t) => {
  const page = await newPage(t, []);
  await page.goto(pathToFileURL(join(dist, "zernike-lab.html")).href);
  const lab = await new Lab(page).settle();
  for (const view of ["scale", "psf", "piston", "fit"]) await lab.set({ view });
  await lab.drop("map.tif", tiff);
  assert.equal(await lab.error(), "");
  assert.match((await lab.state()).map, /map\.tif$/);
});

test("psf takes its full engine when a state first needs it, and keeps it", async (t) => {
  const { origin, requests } = await serve(t);
  const page = await newPage(t, [origin]);
  await page.goto(`${origin}/#view=psf`);
  const lab = await new Lab(page).settle();
  await lab.set({ show: "quality" });
  assert.ok((await lab.series("mtf")).y[0] === 1);
  await lab.set({ show: "focus" });
  assert.deepEqual(onDemand(requests), [...filesOf("optics-full"), ...filesOf("optics")]);
});
