// The picture comes first, at every size.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { newPage } from "./support/chromium.mjs";
import { Lab, openLab } from "./support/lab.mjs";
import { html, serve } from "./support/site.mjs";

const near = (found, expected, tolerance) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);

for (const [width, height, fraction] of [
  [360, 740, 0.2],
  [720, 500, 0.3],
  [1920, 1080, 0.35],
]) {
  test(`at ${width} × ${height} every view shows a whole main plot and a few numbers`, async (t) => {
    const lab = await openLab(t, "view=radial", { width, height });
    const views = await (
      await lab.control("combobox", "View")
    ).evaluate(({ options }) => [...options].map(({ value }) => value));
    for (const view of views) {
      await lab.set({ view });
      const box = await lab.element.locator("[part=plot]").first().boundingBox();
      const whole =
        box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
      assert.ok(
        whole && box.width * box.height >= fraction * width * height,
        `${view}: ${JSON.stringify(box)}`,
      );
      const numbers = await lab.element.locator(".numbers > div").count();
      assert.ok(numbers === 3 || numbers === 4, `${view}: ${numbers} numbers`);
      assert.notEqual(await lab.element.locator(".verdict p").textContent(), "", view);
      const widest = await lab.element
        .locator(".lab, .numbers, .bar")
        .evaluateAll((parts) =>
          Math.max(...parts.map((part) => part.scrollWidth - part.clientWidth)),
        );
      assert.ok(widest <= 1, `${view} overflows by ${widest}`);
    }
  });
}

test("nothing shifts and no scale moves during a drag", async (t) => {
  const lab = await openLab(t, "view=radial&n=4&m=0&alpha=2&alphas=0,1", {
    width: 720,
    height: 500,
  });
  const boxes = () =>
    lab.element
      .locator("[part=plot], .control.plot, .numbers > div, .verdict, .bar, .slider")
      .evaluateAll((parts) =>
        parts.map((part) =>
          Object.values(part.getBoundingClientRect().toJSON())
            .map((at) => at.toFixed(0))
            .join(),
        ),
      );
  const axis = async () => {
    const { x, y, height } = await lab.panel("radial").getByRole("application").boundingBox();
    return lab.page.screenshot({ clip: { x: x - 44, y, width: 42, height } });
  };
  const [before, ticks] = [await boxes(), await axis()];
  const { x, y, width, height } = await (
    await lab.control("slider", "Edge exponent")
  ).boundingBox();
  const { mouse } = lab.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x, y + height / 2, { steps: 4 });
  await lab.page.waitForFunction(
    () => document.querySelector("zernike-lab").getState().alpha === -0.9,
  );
  assert.match((await lab.notes()).join(), /infinite at the rim/);
  assert.deepEqual(await boxes(), before);
  assert.ok(ticks.equals(await axis()));
  await mouse.up();
  await lab.settle();
  assert.ok(!ticks.equals(await axis()));
});

test("an element or a frame of a fixed height leaves the wheel to the page", async (t) => {
  const parts = [
    '<zernike-lab view="fit" zoom="map:0,1,0,1" style="width: 720px; height: 500px"></zernike-lab>',
    '<zernike-lab view="psf" style="width: 400px; height: 500px"></zernike-lab>',
    '<iframe title="Lab" src="index.html#view=retrieve" width="720" height="500"></iframe>',
  ];
  const pages = Object.fromEntries(
    parts.map((part, i) => [
      `/${i}.html`,
      html(
        `<script type="module" src="element.js"></script>${part}<div style="height: 3000px"></div>`,
      ),
    ]),
  );
  const { origin } = await serve(t, { pages });
  const page = await newPage(t, [origin]);
  for (const path of Object.keys(pages)) {
    await page.goto(origin + path);
    await new Lab(
      page,
      (path === "/2.html" ? page.frameLocator("iframe") : page).locator("zernike-lab"),
    ).settle();
    for (const x of [100, 390]) {
      await page.evaluate(() => scrollTo(0, 0));
      await page.mouse.move(x, 380);
      await page.mouse.wheel(0, 30);
      await page.waitForFunction(() => scrollY > 0, null, { timeout: 5000 });
    }
  }
});

test("a boxed zoom is computed again and kept in the link; a plot can be maximised", async (t) => {
  const lab = await openLab(t, "view=psf&aberrations=");
  const { page } = lab;
  const frame = () => lab.panel("psf").getByRole("application").boundingBox();
  const { x, y, width, height } = await frame();
  await page.mouse.move(x + width / 2, y + height / 2);
  const probe = await page.locator(".probe > div").boundingBox();
  assert.ok(probe.y + probe.height <= y);
  await page.mouse.down();
  await page.mouse.move(x + 0.625 * width, y + 0.375 * height, { steps: 3 });
  await page.mouse.up();
  await page.reload();
  await lab.settle();
  const image = await lab.image("psf");
  assert.ok(image.x.length > 150);
  for (const ends of [image.x, image.y.reverse()])
    near(Math.hypot(ends[0], ends.at(-1) - 1), 0, 0.06);

  await lab.click("Maximise: Point-spread");
  assert.ok((await frame()).height > 700);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Maximise: Point-spread" }).waitFor();
  near((await frame()).height, height, 13);
});

test("table numbers can be selected, follow their uncertainty, and are copied in full", async (t) => {
  const lab = await openLab(t, "view=fit&plot=coefficients", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const [, , , , value, error] = (await lab.table("coefficients")).rows[0];
  const cell = lab.panel("coefficients").getByRole("cell").nth(4);
  await cell.click({ clickCount: 3 });
  const selected = (await lab.page.evaluate(() => getSelection().toString())).trim();
  near(Number(selected), value, error);
  assert.ok(10 ** -selected.split(".")[1].length > error / 20, `${selected} for ±${error}`);
  await lab.click("Copy: Coefficients");
  assert.ok(
    (await lab.page.evaluate(() => navigator.clipboard.readText())).includes(`\t${value}\t`),
  );
});

test("an aberration is added by name, and a mode goes to psf as what it is called", async (t) => {
  const lab = await openLab(t, "view=radial&n=3&m=1&alpha=0");
  await lab.click("Open in PSF");
  assert.deepEqual((await lab.state()).aberrations, [{ n: 3, m: 1, value: 0.1 }]);
  near(await lab.readout("Strehl"), Math.exp(-((0.2 * Math.PI) ** 2)), 0.01);
  await lab.openDrawer("Add a row to Aberrations");
  await lab.page.getByRole("button", { name: "oblique trefoil" }).click();
  await lab.type("Oblique trefoil", "0.2");
  near(await lab.readout("Wavefront RMS"), Math.hypot(0.1, 0.2), 1e-12);
  await lab.type("Defocus f", "1 wave");
  assert.match(await lab.element.locator(".numbers").textContent(), /RMS with defocus/);
  near(await lab.readout("RMS with defocus"), Math.hypot(0.1, 0.2, 1 / Math.sqrt(12)), 1e-12);
});

test("the verdict on the example does not stand beside a new file's name", async (t) => {
  const lab = await openLab(t, "view=retrieve&edge=fixed");
  assert.match(await lab.element.locator(".verdict").textContent(), /Good fit/);
  const seen = await lab.element.evaluate(async (element, base64) => {
    const shadow = element.shadowRoot;
    const loading = element.loadFile(
      new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], "mine.tif"),
    );
    while (!shadow.querySelector('[aria-label="Remove mine.tif"]'))
      await new Promise((resume) => setTimeout(resume));
    const during = [
      /Good fit/.test(shadow.textContent),
      getComputedStyle(shadow.querySelector(".stage")).opacity,
    ];
    await loading;
    return [...during, getComputedStyle(shadow.querySelector(".stage")).opacity];
  }, readFileSync("tests/reference/cases/stack-weak.tif").toString("base64"));
  assert.deepEqual(seen, [false, "0.3", "1"]);
});
