// index.html: its address, its views, and what it says when it cannot run.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage } from "./support/chromium.mjs";
import { launch } from "./support/programs.mjs";
import { openLab } from "./support/lab.mjs";
import { serve } from "./support/site.mjs";

const viewNames = readdirSync("shell/views", { recursive: true }).flatMap(
  (path) => /^(?!plotting)\w+\/(\w+)\.cpp$/.exec(path)?.[1] ?? [],
);
const smallMap = Array.from({ length: 24 }, (_, y) =>
  Array.from({ length: 24 }, (_, x) => x + 0.1 * x * y).join(),
).join("\n");

test("every view opens and exports", async (t) => {
  const lab = await openLab(t, "view=radial");
  assert.equal(
    await (await lab.control("combobox", "View")).locator("option").count(),
    viewNames.length,
  );
  for (const view of viewNames) {
    await lab.choose("View", view);
    assert.equal(await lab.error(), "", view);
    const made = await lab.element.evaluate(async (element) => {
      const { plots } = await element.getFigure();
      const svg = new DOMParser().parseFromString(
        await (await element.export("svg")).text(),
        "image/svg+xml",
      );
      const csv = await (await element.export("csv")).text();
      return {
        broken: svg.querySelector("parsererror")?.textContent,
        missing: plots.filter(({ id }) => !csv.includes(`\n# ${id}: `)).map(({ id }) => id),
      };
    });
    assert.deepEqual([made.broken, made.missing], [undefined, []], view);
  }
});

test("the address follows the state; reload and undo lose nothing", async (t) => {
  const lab = await openLab(t, "view=radial&n=4&m=0&alpha=0.5");
  await lab.drag("Edge exponent", 0.8);
  const dragged = await lab.state();
  assert.equal(
    new URLSearchParams(new URL(lab.page.url()).hash.slice(1)).get("alpha"),
    String(dragged.alpha),
  );
  await lab.page.keyboard.press("Control+z");
  assert.equal((await lab.state()).alpha, 0.5);
  await lab.click("Redo");
  await lab.choose("View", "fit");
  await lab.drop("map.csv", smallMap);
  const [fitted, rms] = [await lab.state(), await lab.readout("Samples")];

  await lab.page.reload();
  await lab.settle();
  assert.deepEqual(
    [await lab.state(), await lab.readout("Samples"), await lab.error()],
    [fitted, rms, ""],
  );
  await lab.choose("View", "radial");
  assert.deepEqual(await lab.state(), dragged);
});

test("a refused file can be tried in another view", async (t) => {
  const lab = await openLab(t, "view=radial");
  await lab.drop("notes.txt", "no numbers here");
  assert.match(await lab.error(), /notes.txt was not loaded/);
  await lab.choose("Open the file in another view", "convert");
  assert.equal((await lab.state()).view, "convert");
});

test("a dragged aperture follows the pointer while notes come and go", async (t) => {
  const lab = await openLab(t, "view=fit");
  const handle = lab.page.locator(".handle").first();
  const { x, y } = await handle.boundingBox();
  // Along x from the frame, which a wider label on the colour bar may move a little.
  const left = async () => (await lab.page.getByRole("application").first().boundingBox()).x;
  const start = x - (await left());
  await lab.page.mouse.move(x + 14, y + 14);
  await lab.page.mouse.down();
  for (const step of [6, 12, 18, 24]) {
    const before = (await lab.state()).x;
    await lab.page.mouse.move(x + 14 + step, y + 14);
    await lab.page.waitForFunction(
      (old) => document.querySelector("zernike-lab").getState().x !== old,
      before,
    );
    await lab.settle();
  }
  const moved = await handle.boundingBox();
  assert.ok(
    Math.abs(moved.x - (await left()) - start - 24) < 2 && Math.abs(moved.y - y) < 2,
    JSON.stringify([x, y, moved]),
  );
  await lab.page.mouse.up();
  await lab.page.getByRole("button", { name: "Find aperture" }).waitFor();
});

test("a bad value in the address shows a message and keeps the rest", async (t) => {
  const lab = await openLab(t, "view=radial&n=8&m=4&alpha=%3Cimg%3E");
  assert.match(await lab.error(), /alpha must be a number; got "<img>"/);
  assert.equal((await lab.state()).n, 8);
  await lab.page.evaluate(() => (location.hash = "view=fourier&alpha=1"));
  await lab.page.waitForFunction(
    () => document.querySelector("zernike-lab").getState().view === "fourier",
  );
  assert.equal(await lab.error(), "");
});

test("a link that waits to be written does not replace one that the reader opens", async (t) => {
  const lab = await openLab(t, "view=radial&n=4");
  await lab.page.keyboard.down("Shift");
  await lab.element.evaluate((element) => {
    element.setState({ n: 6 }).catch(() => undefined);
    location.hash = "view=fourier&alpha=1.5";
    dispatchEvent(new KeyboardEvent("keyup")); // after the address changes, before the page hears of it
    return new Promise((done) => addEventListener("hashchange", done, { once: true }));
  });
  const { view, alpha } = await lab.state();
  assert.deepEqual([view, alpha], ["fourier", 1.5]);
  await lab.type("Edge exponent", "3");
  await lab.page.waitForURL(/view=fourier.*alpha=3&/);
});

test("links and saved states of version 1 open whole", async (t) => {
  const lab = await openLab(t, "view=radial");
  const folder = "tests/fixtures/states-v1";
  const holds = async (expected) => {
    const state = await lab.state();
    assert.equal(await lab.error(), "");
    assert.deepEqual(state, { ...state, ...expected });
  };
  for (const name of readdirSync(folder).filter((file) => file.startsWith("saved"))) {
    const text = readFileSync(`${folder}/${name}`, "utf8");
    await lab.drop(name, text);
    await holds(JSON.parse(text).state);
  }
  for (const { link, state } of JSON.parse(readFileSync(`${folder}/links.json`, "utf8"))) {
    await lab.page.evaluate(
      (hash) =>
        new Promise((done) => {
          addEventListener("hashchange", done, { once: true });
          location.hash = hash;
        }),
      link,
    );
    await holds(state);
  }
});

test("a saved state carries its file, and a damaged one changes nothing", async (t) => {
  const first = await openLab(t, "view=fit");
  await first.drop("map.csv", smallMap);
  await first.openDrawer("Export");
  const { bytes } = await first.download("Save state");
  const second = await openLab(t, "view=radial");
  await second.drop("state.json", bytes.subarray(0, 300));
  assert.match(await second.error(), /cut short/);
  assert.equal((await second.state()).view, "radial");
  await second.drop("state.json", bytes);
  assert.deepEqual(await second.state(), await first.state());
  assert.equal(await second.readout("Samples"), await first.readout("Samples"));
});

test("it does nothing while nothing changes", async (t) => {
  const lab = await openLab(t, "view=psf");
  await lab.drag("Defocus", 0.6);
  await lab.page.waitForTimeout(1500);
  const calls = await lab.page.evaluate(async () => {
    const [wait, seen] = [setTimeout, []];
    for (const [owner, name] of [
      [window, "requestAnimationFrame"],
      [window, "setTimeout"],
      [Worker.prototype, "postMessage"],
      [CanvasRenderingContext2D.prototype, "drawImage"],
    ]) {
      owner[name] = () => seen.push(name);
    }
    await new Promise((resume) => wait(resume, 1000));
    return seen;
  });
  assert.deepEqual(calls, []);
});

test("without a build it says what to do", async (t) => {
  const page = await newPage(t, []);
  await page.goto(pathToFileURL("index.html").href);
  await page.getByRole("alert").getByText("scripts/serve").waitFor();
});

test("without WebGL2 it says what to do", async (t) => {
  const { origin } = await serve(t);
  const browser = await launch("--disable-3d-apis");
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(origin);
  await page
    .getByRole("alert")
    .getByText(/WebGL2.*hardware acceleration/)
    .waitFor();
});
