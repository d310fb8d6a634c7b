// Keyboard, screen readers, touch and the clipboard.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Lab, openLab } from "./support/lab.mjs";

const axe = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
const phone = { width: 360, height: 740, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe);
  return page.evaluate(async () =>
    (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  );
}

function focused(lab) {
  return lab.element.evaluate(({ shadowRoot: { activeElement: control } }) => ({
    name: control?.getAttribute("aria-label"),
    ring:
      control &&
      [control, control.parentElement].some(
        (part) =>
          getComputedStyle(part).outlineStyle === "solid" && getComputedStyle(part).opacity === "1",
      ),
  }));
}

async function tabTo(lab, name, key = "Tab") {
  for (let presses = 0; presses < 120; presses++) {
    await lab.page.keyboard.press(key);
    const now = await focused(lab);
    assert.ok(!now.name || now.ring, `no visible focus on ${now.name}`);
    if (now.name?.startsWith(name)) return;
  }
  assert.fail(`${name} is not reachable`);
}

test("axe-core finds no violation in any view, drawer or theme, or on any page", async (t) => {
  const lab = await openLab(t, "view=radial&title=Modes&alpha=x");
  for (const [drawer, theme] of [
    ["Share", "light"],
    ["Share", "dark"],
    ["Export", "dark"],
    ["Text", "light"],
  ]) {
    await lab.page.keyboard.press("Escape");
    await lab.page.emulateMedia({ colorScheme: theme });
    await lab.openDrawer(drawer);
    assert.deepEqual(await violations(lab.page), [], drawer);
  }
  await lab.page.keyboard.press("Escape");
  const views = await lab.page
    .getByRole("combobox", { name: "View" })
    .evaluate(({ options }) => [...options].map(({ value }) => value));
  for (const [index, view] of views.entries()) {
    await lab.page.setViewportSize({ width: index % 2 ? 360 : 1280, height: 740 });
    await lab.choose("View", view);
    assert.deepEqual(await violations(lab.page), [], view);
  }
  await lab.page.setViewportSize({ width: 1280, height: 740 });
  await lab.set({ view: "psf", pin: "alpha=1" });
  await lab.click("Details");
  await lab.openDrawer("Add a row");
  await lab.page.getByRole("button", { name: "defocus (2, 0)" }).waitFor();
  assert.deepEqual(await violations(lab.page), []);
  for (const [index, path] of [
    "index.html",
    "lesson.html",
    "lesson-aberrations.html",
    "lesson-loudspeaker.html",
    "manual/api.html",
  ].entries()) {
    await lab.page.emulateMedia({
      colorScheme: index % 2 ? "dark" : "light",
      reducedMotion: "reduce",
    });
    await lab.page.goto(new URL(`/${path}`, lab.page.url()).href);
    if (!path.startsWith("manual")) await new Lab(lab.page, lab.element.first()).settle();
    assert.deepEqual(await violations(lab.page), [], path);
  }
});

test("the keyboard alone changes the view and the numbers, reads and zooms a plot, and exports", async (t) => {
  const lab = await openLab(t, "view=radial&n=2&m=0&alpha=0");
  const { keyboard } = lab.page;
  await tabTo(lab, "Degree n");
  await keyboard.type("4\n");
  await tabTo(lab, "Azimuthal order");
  await keyboard.press("Tab");
  await keyboard.press("ArrowLeft");
  await tabTo(lab, "Computation");
  await keyboard.press("Enter");
  await tabTo(lab, "Check");
  await keyboard.press("Space");
  await lab.settle();
  const { n, m, check } = await lab.state();
  assert.deepEqual([n, m, check], [4, -2, true]);
  assert.match(
    await lab.page.getByRole("group", { name: "The figure as text" }).textContent(),
    /greatest/,
  );

  await tabTo(lab, "Radial function");
  await keyboard.press("ArrowRight");
  assert.match(await lab.page.getByRole("status").textContent(), /^ρ 0\.52/);
  await keyboard.press("+");
  await lab.settle();
  await tabTo(lab, "Reset the zoom");
  await keyboard.press("Enter");
  assert.equal(await lab.page.getByRole("button", { name: "Reset the zoom" }).count(), 0);

  await tabTo(lab, "Export", "Shift+Tab");
  await keyboard.press("Enter");
  await lab.page.getByRole("button", { name: "Save SVG" }).waitFor();
  await tabTo(lab, "Save SVG");
  const [download] = await Promise.all([
    lab.page.waitForEvent("download"),
    keyboard.press("Enter"),
  ]);
  assert.equal(download.suggestedFilename(), "zernike-radial.svg");
  await tabTo(lab, "View", "Shift+Tab");
  await keyboard.press("ArrowDown");
  assert.equal((await lab.state()).view, "fourier");
});

test("numbers and tables can be copied and pasted", async (t) => {
  const lab = await openLab(t, "view=radial&alpha=0.123456789012", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const { page } = lab;
  await page.getByRole("textbox", { name: "Edge exponent" }).focus();
  await page.keyboard.press("Control+c");
  await page.getByRole("textbox", { name: "Other α" }).focus();
  await page.keyboard.press("Control+v");
  await page.keyboard.press("Enter");
  assert.deepEqual((await lab.state()).alphas, [0.123456789012]);

  await lab.choose("View", "convert");
  await page.evaluate(() => navigator.clipboard.writeText("n\tm\tvalue\n4\t0\t0.375\n"));
  await page.getByRole("button", { name: "Help" }).focus();
  await page.keyboard.press("Control+v");
  await page.getByRole("button", { name: "Remove pasted.txt" }).waitFor();
});

test("on a phone a swipe scrolls, a finger drags a slider, and a pinch zooms", async (t) => {
  const lab = await openLab(t, "view=radial&alpha=0.5", phone);
  const { page } = lab;
  const session = await page.context().newCDPSession(page);
  const gesture = async (...fingers) => {
    for (let step = 0; step <= 8; step++) {
      const touchPoints = fingers.map(([x, y, dx, dy], id) => ({
        id,
        x: x + (dx * step) / 8,
        y: y + (dy * step) / 8,
      }));
      await session.send("Input.dispatchTouchEvent", {
        type: step ? "touchMove" : "touchStart",
        touchPoints,
      });
    }
    await page.waitForTimeout(150); // a pause, so that the page is not flung
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await page.waitForTimeout(150);
  };
  const centreOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const scrollTop = () => page.locator(".lab").evaluate((root) => root.scrollTop);
  const plot = page.getByRole("application");
  const slider = page.getByRole("slider", { name: "Edge exponent" });
  assert.ok((await slider.boundingBox()).y > (await plot.boundingBox()).y);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.equal(
    await page.getByRole("textbox", { name: "Edge exponent" }).getAttribute("inputmode"),
    "decimal",
  );

  await gesture([...(await centreOf(plot)), 0, -120]);
  const first = await scrollTop();
  assert.ok(first > 60);
  await gesture([...(await centreOf(slider)), 2, -60]);
  assert.ok((await scrollTop()) > first);
  assert.equal((await lab.state()).alpha, 0.5);
  await gesture([...(await centreOf(slider)), 170, 4]);
  assert.equal((await lab.state()).alpha, 4);

  const [x, y] = await centreOf(plot);
  await gesture([x - 20, y, -70, 0], [x + 20, y, 70, 0]);
  await page.getByRole("button", { name: "Reset the zoom" }).tap();
  assert.equal(await page.evaluate(() => visualViewport.scale), 1);
  await page.getByRole("button", { name: "Next plot" }).tap();
  await lab.panel("disk").waitFor();
});
