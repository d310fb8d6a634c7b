// Play, pin, and what is exported of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage } from "./support/chromium.mjs";
import { Lab, openLab } from "./support/lab.mjs";
import { html, serve } from "./support/site.mjs";

const moves = (lab, key) =>
  lab.element.evaluate(async (element, name) => {
    const before = JSON.stringify(element.getState()[name]);
    for (let tries = 0; tries < 60 && JSON.stringify(element.getState()[name]) === before; tries++)
      await new Promise((resume) => setTimeout(resume, 50));
    return JSON.stringify(element.getState()[name]) !== before;
  }, key);

async function course(t, options) {
  const figure =
    '<zernike-lab view="psf" aberrations="" panel="psf" controls="defocus" play="defocus" lock></zernike-lab>';
  const { origin } = await serve(t, {
    pages: {
      "/course.html": html(
        `<script type="module" src="element.js"></script>${figure}<div style="height: 3000px"></div>`,
      ),
    },
  });
  const page = await newPage(t, [origin], options);
  await page.goto(`${origin}/course.html`);
  return new Lab(page).settle();
}

test("a slider plays on a still scale, rests off screen, and pauses", async (t) => {
  const lab = await course(t);
  const { page } = lab;
  assert.ok(await moves(lab, "defocus"));
  const { x, y, width, height } = await page.getByRole("application").boundingBox();
  const look = async () => ({
    scale: await page.screenshot({ clip: { x: x + width + 20, y, width: 40, height } }),
    image: await page.screenshot({ clip: { x, y, width, height } }),
  });
  const first = await look();
  await page.waitForFunction(() => document.querySelector("zernike-lab").getState().defocus > 15);
  const second = await look();
  assert.deepEqual(
    [first.scale.equals(second.scale), first.image.equals(second.image)],
    [true, false],
  );
  assert.equal(
    await page.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled"),
    "true",
  );

  await page.evaluate(() => scrollTo(0, 2000));
  await page.waitForTimeout(500);
  assert.ok(!(await moves(lab, "defocus")));
  await page.evaluate(() => scrollTo(0, 0));
  assert.ok(await moves(lab, "defocus"));
  await lab.click("Pause");
  assert.deepEqual([await moves(lab, "defocus"), (await lab.state()).play], [false, ""]);
});

test("with reduced motion it waits for the reader", async (t) => {
  const lab = await course(t, { reducedMotion: "reduce" });
  assert.ok(!(await moves(lab, "defocus")));
  await lab.click("Play");
  assert.ok(await moves(lab, "defocus"));
});

test("a sweep turns round at a value that has no figure", async (t) => {
  const lab = await openLab(
    t,
    "view=psf&aberrations=&units=physical&na=0.9&panel=psf&controls=na&play=na",
  );
  await lab.page.waitForFunction(() => document.querySelector("zernike-lab").getState().na < 0.8);
  assert.equal(await lab.error(), "");
});

test("Pin keeps A beside the live figure, on one scale, in the link and in the exports", async (t) => {
  const lab = await openLab(t, "view=psf&aberrations=&scale=linear");
  await lab.click("Pin");
  await lab.type("Edge exponent", "1");
  await lab.page.reload();
  await lab.settle();
  assert.deepEqual(await lab.element.locator(".tag").allTextContents(), [
    "AEdge exponent α: 0",
    "BEdge exponent α: 1",
  ]);
  const centreOf = async (name) => {
    const panel = lab.element.locator(`[data-panel="${name}"]`);
    const [outer, frame] = [
      await panel.boundingBox(),
      await panel.getByRole("application").boundingBox(),
    ];
    const at = [frame.x + frame.width / 2 - outer.x, frame.y + frame.height / 2 - outer.y];
    return panel
      .locator("canvas")
      .evaluate(
        (canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data].slice(0, 3),
        at,
      );
  };
  // The top of viridis, and its first quarter: the peak is 1 / (1 + α)².
  for (const [name, colour] of [
    ["pinned/psf", [253, 231, 37]],
    ["plot/psf", [59, 82, 139]],
  ]) {
    const found = await centreOf(name);
    assert.ok(
      found.every((part, i) => Math.abs(part - colour[i]) < 6),
      `${name}: ${found}`,
    );
  }
  const [csv, svg] = await lab.element.evaluate((element) =>
    Promise.all(["csv", "svg"].map(async (format) => (await element.export(format)).text())),
  );
  assert.match(csv, /^pinned Peak intensity,(1|0\.9999999|1\.0000000)/m);
  assert.match(svg, /A: Point-spread[^]*B: Point-spread/);
  await lab.click("Pin");
  assert.deepEqual(
    [(await lab.state()).pin, await lab.element.locator('[data-panel^="pinned"]').count()],
    ["", 0],
  );
});

test("a pinned file is part of the saved state, and is named when a link lacks it", async (t) => {
  const mapOf = (size) =>
    Array.from({ length: 30 }, (_, y) =>
      Array.from({ length: 30 }, (_, x) => size * x * y).join(),
    ).join("\n");
  const lab = await openLab(t, "view=fit");
  await lab.drop("before.csv", mapOf(2));
  await lab.click("Pin");
  await lab.drop("after.csv", mapOf(1));
  await lab.openDrawer("Export");
  const { bytes } = await lab.download("Save state");
  const other = await openLab(t, new URL(lab.page.url()).hash.slice(1));
  assert.match(await other.error(), /pinned figure of before\.csv/);
  await other.drop("state.json", bytes);
  const [live, pinned] = (
    await other.element.locator(".numbers > div").first().locator("dd").allTextContents()
  ).map((text) => Number(/[\d.]+/.exec(text)));
  assert.ok(Math.abs(pinned / live - 2) < 2e-3, `${pinned} and ${live}`);
});

test("a sweep is a GIF and a video that the browser can decode", async (t) => {
  const lab = await openLab(t, "view=radial&n=2&m=0&panel=radial&play=alpha", {
    reducedMotion: "reduce",
  });
  const made = await lab.element.evaluate(async (element) => {
    const gif = await element.export("gif");
    const decoder = new ImageDecoder({ type: gif.type, data: await gif.arrayBuffer() });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { frameCount } = decoder.tracks.selectedTrack;
    const inks = [];
    for (const frameIndex of [0, frameCount >> 1, frameCount - 1]) {
      const { image } = await decoder.decode({ frameIndex });
      const context = new OffscreenCanvas(720, 406).getContext("2d");
      context.drawImage(image, 0, 0);
      image.close();
      const ink = (...box) =>
        context.getImageData(...box).data.reduce((sum, byte) => sum + byte, 0);
      inks.push({ axis: ink(0, 60, 50, 300), curves: ink(70, 60, 640, 280) });
    }
    const video = Object.assign(document.createElement("video"), { muted: true });
    video.src = URL.createObjectURL(await element.export("video"));
    await video.play();
    await new Promise((resolve) => (video.onended = resolve));
    return {
      type: gif.type,
      frameCount,
      different: ["axis", "curves"].map((key) => new Set(inks.map((ink) => ink[key])).size),
      video: [video.videoWidth, video.videoHeight, Math.round(video.currentTime)],
      alpha: element.getState().alpha,
    };
  });
  assert.deepEqual(made, {
    type: "image/gif",
    frameCount: 41,
    different: [1, 3],
    video: [1280, 720, 4],
    alpha: 0.5,
  });
});

test("one plot is saved at a chosen size, and Export follows Share's preview", async (t) => {
  const lab = await openLab(t, "view=psf");
  const sizeOf = ({ bytes }) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  await lab.openDrawer("Save: Pupil");
  assert.deepEqual(sizeOf(await lab.download("Save PNG")), [1920, 1080]);
  await lab.choose("Size", "Paper, one column (86 mm)");
  const paper = await lab.download("Save PNG");
  assert.deepEqual([paper.name, ...sizeOf(paper)], ["zernike-psf-pupil.png", 2032, 1850]);
  await lab.page.getByRole("spinbutton", { name: "Width" }).fill("9");
  await lab.click("Save PNG");
  await lab.page.getByRole("alert").getByText("width must be a number from 200").waitFor();
  await lab.click("Dismiss");

  await lab.openDrawer("Share");
  await lab.page.getByText("Plots and tables to show").click();
  await lab.click("None: Plots");
  await (await lab.control("checkbox", "Cross-sections")).click();
  await lab.page.getByText("Controls to show").click();
  await lab.click("None: Controls");
  await lab.click("Horizontal coma (waves), as one slider");
  const previewed = await lab.element.locator("zernike-preview").evaluate(async (preview) => {
    await preview.getFigure();
    return preview.getState();
  });
  assert.deepEqual(
    [previewed.panel, previewed.controls, (await lab.state()).panel],
    ["section", "aberrations:3:1", ""],
  );
  await lab.openDrawer("Export");
  const svg = String((await lab.download("Save SVG")).bytes);
  assert.deepEqual([svg.includes("Cross-sections"), svg.includes("<image")], [true, false]);
});
