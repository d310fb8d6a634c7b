// The element as a guest in somebody's page, and what it survives.
import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage } from "./support/chromium.mjs";
import { Lab } from "./support/lab.mjs";
import { html, serve } from "./support/site.mjs";

const small = (attributes = "") =>
  `<zernike-lab view="radial" panel="radial" controls="alpha" lock ${attributes}></zernike-lab>`;
const tall = '<div style="height: 3000px"></div>';

/** The page notes every WebGL context, worker, task and WebAssembly memory that is made. */
async function host(t, body, options) {
  const { origin, requests } = await serve(t, {
    pages: { "/course.html": html(`<script type="module" src="element.js"></script>${body}`) },
  });
  const page = await newPage(t, [origin], options);
  await page.addInitScript(() => {
    const made = (window.made = { contexts: [], workers: [], tasks: 0, memories: [] });
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      const context = getContext.call(this, kind, ...rest);
      if (kind === "webgl2") made.contexts.push(context);
      return context;
    };
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...given) => {
      const instance = await instantiate(...given);
      made.memories.push(
        Object.values(instance.exports).find((item) => item instanceof WebAssembly.Memory),
      );
      return instance;
    };
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        made.workers.push(this);
      }
      postMessage(message) {
        if (message.task) made.tasks++;
        super.postMessage(message);
      }
    };
  });
  await page.goto(`${origin}/course.html`);
  return { page, requests };
}

/** From a copy: reading a canvas back makes Chromium move it off the GPU, which changes its rounding. */
function inkOf(lab, panel) {
  return lab
    .panel(panel)
    .locator("canvas")
    .evaluate((canvas) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", {
        willReadFrequently: true,
      });
      copy.drawImage(canvas, 0, 0);
      return copy
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.reduce((sum, byte) => sum + byte, 0);
    });
}

test("24 elements each keep their state, start when seen, and share one download", async (t) => {
  const { page, requests } = await host(
    t,
    Array.from({ length: 24 }, (_, i) => small(`n="${2 * i}" m="0" alpha="1"`)).join(""),
  );
  await page
    .locator("zernike-lab")
    .first()
    .evaluate((lab) => lab.ready);
  assert.ok((await page.locator(".lab").count()) <= 3);
  const inks = new Set();
  for (const [i, element] of (await page.locator("zernike-lab").all()).entries()) {
    await element.evaluate((lab) => (lab.scrollIntoView(), lab.ready));
    const lab = new Lab(page, element);
    assert.equal((await lab.series("radial")).y[0], (-1) ** i);
    inks.add(await inkOf(lab, "radial"));
  }
  assert.equal(inks.size, 24);
  assert.deepEqual(requests, [...new Set(requests)]);
  assert.equal(await page.evaluate(() => window.made.contexts.length), 1);

  // Off screen, an element takes a change without computing.
  const tasks = await page.evaluate(
    () => (document.querySelector("zernike-lab").setAttribute("alpha", "3"), window.made.tasks),
  );
  await page.waitForTimeout(300);
  assert.equal(await page.evaluate(() => window.made.tasks), tasks);

  await page.evaluate(() => document.querySelector("main").replaceChildren());
  await page.waitForFunction(() => window.made.contexts[0].isContextLost());
  while (page.workers().length > 0) await page.workers()[0].waitForEvent("close");
});

test("the wheel scrolls the page until the reader zooms, and keys stay the page's", async (t) => {
  const { page } = await host(t, `<input aria-label="Answer" autofocus>${small()}${tall}`);
  const lab = await new Lab(page).settle();
  await page.keyboard.type("+0z");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("mine");
  assert.equal(await page.getByLabel("Answer").inputValue(), "mine");

  const plot = page.getByRole("application");
  const scrolled = async () => {
    await page.evaluate(() => scrollTo(0, 0));
    await plot.hover();
    await page.mouse.wheel(0, 20);
    await page.waitForTimeout(400);
    return page.evaluate(() => scrollY > 0);
  };
  assert.equal(await scrolled(), true);
  await lab.click("Zoom in");
  assert.equal(await scrolled(), false);
  await lab.click("Reset the zoom");
  assert.equal(await scrolled(), true);
});

test("it survives a release outside, resizing, a new pixel ratio and a lost context", async (t) => {
  const { page } = await host(t, `<div style="width: 600px">${small()}</div>`);
  const lab = await new Lab(page).settle();
  const { x, y } = await page.getByRole("slider").boundingBox();
  await page.mouse.move(x + 100, y + 10);
  await page.mouse.down();
  await page.mouse.move(1200, 5);
  await page.mouse.up();
  await page.mouse.move(x + 50, y + 10, { steps: 3 });
  assert.equal((await lab.state()).alpha, 4);

  const canvas = await lab.panel("radial").locator("canvas").elementHandle();
  const sharpAt = (width) =>
    page.waitForFunction(
      ([element, most]) =>
        element.clientWidth <= most && element.width === element.clientWidth * devicePixelRatio,
      [canvas, width],
    );
  await lab.element.evaluate((element) => (element.parentElement.style.width = "400px"));
  await sharpAt(400);
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setDeviceMetricsOverride", {
    width: 1200,
    height: 800,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await page.waitForFunction(() => devicePixelRatio === 2);
  await sharpAt(400);

  await lab.set({ alpha: 1 });
  await lab.set({ alpha: 4 });
  const ink = await inkOf(lab, "radial");
  await page.evaluate(() =>
    window.made.contexts[0].getExtension("WEBGL_lose_context").loseContext(),
  );
  await lab.set({ alpha: 1 });
  assert.notEqual(await inkOf(lab, "radial"), ink);
  await lab.set({ alpha: 4 });
  assert.equal(await inkOf(lab, "radial"), ink);
});

test("a worker that crashes or vanishes is restarted with the state and the data", async (t) => {
  const { page } = await host(t, '<zernike-lab view="fit"></zernike-lab>');
  const lab = await new Lab(page).settle();
  await lab.drop(
    "map.csv",
    Array.from({ length: 40 }, (_, y) => Array.from({ length: 40 }, (_, x) => x * y).join()).join(
      "\n",
    ),
  );
  const samples = await lab.readout("Samples");
  const deaths = [
    () =>
      page
        .workers()
        .at(-1)
        .evaluate(
          () =>
            (self.onmessage = () => {
              postMessage({ type: "broken", message: "out of memory" });
            }),
        )
        .then(() => undefined),
    () => page.evaluate(() => window.made.workers.at(-1).terminate()),
  ];
  for (const [index, die] of deaths.entries()) {
    await die();
    await lab.set({ alpha: index + 1 });
    assert.match(await lab.error(), /stopped .* restarted/);
    assert.equal(await lab.readout("Samples"), samples);
  }
});

test("a long job shows progress, can be cancelled, and yields to the next", async (t) => {
  const { page } = await host(t, '<zernike-lab view="radial"></zernike-lab>');
  const lab = await new Lab(page).settle();
  const hang = () =>
    page
      .workers()
      .at(-1)
      .evaluate(
        () =>
          void (self.onmessage = () =>
            postMessage({ type: "progress", fraction: 0.5, stage: "Halfway" })),
      );
  await hang();
  await lab.element.evaluate((element) => element.setAttribute("alpha", "2"));
  await page.getByText("Halfway").waitFor();
  await lab.click("Cancel");
  assert.match(await lab.error(), /Cancelled/);
  await lab.click("Try again");
  assert.equal(await lab.error(), "");
  await hang();
  await lab.element.evaluate((element) => element.setAttribute("alpha", "3"));
  await lab.set({ n: 2, m: 0 });
  assert.equal(await lab.readout("Noll"), 4);
});

test("an element keeps to a height that is set, wide or narrow", async (t) => {
  const sized = (width) => `<zernike-lab style="width: ${width}px; height: 380px"></zernike-lab>`;
  const { page } = await host(t, sized(900) + sized(500));
  for (const element of await page.locator("zernike-lab").all()) {
    const lab = await new Lab(page, element).settle();
    await (await lab.control("checkbox", "Check")).focus();
    const [outer, inner] = await Promise.all(
      [element, element.locator(".checkbox")].map((part) => part.boundingBox()),
    );
    assert.ok(
      outer.height === 380 && inner.y > outer.y && inner.y < outer.y + 380,
      JSON.stringify([outer, inner]),
    );
  }
});

test("an element that is moved, or taken out and put back, keeps its state", async (t) => {
  const { page } = await host(t, small());
  const lab = await new Lab(page).settle();
  await lab.type("Edge exponent", "3");
  await lab.element.evaluate(async (element) => {
    element.remove();
    await new Promise((resume) => setTimeout(resume, 50));
    document.body.append(element);
  });
  await lab.settle();
  assert.equal((await lab.state()).alpha, 3);
  assert.ok((await inkOf(lab, "radial")) > 0);
});

test("memory stays flat over 10,000 changes and 200 elements", async (t) => {
  const { page } = await host(t, small('pyramid="0" overlay="none"'), { width: 360, height: 600 });
  await new Lab(page).settle();
  const session = await page.context().newCDPSession(page);
  const exercise = (changes, elements) =>
    page.evaluate(
      async ([changeCount, elementCount]) => {
        const lab = document.querySelector("zernike-lab");
        // As in a drag, changes come faster than figures: one in 25 is waited for.
        for (let i = 0; i < changeCount; i += 25) {
          await Promise.all(
            Array.from({ length: 25 }, (_, k) =>
              lab.setState({ alphas: [(i + k) / 1e4], n: 2 + 2 * (k % 7) }),
            ),
          );
        }
        for (let i = 0; i < elementCount; i++) {
          const other = document.body.appendChild(lab.cloneNode());
          await other.getFigure();
          other.remove();
        }
      },
      [changes, elements],
    );
  const usage = async () => {
    await page.waitForTimeout(300);
    await session.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    return {
      nodes,
      jsEventListeners,
      usedSize,
      wasm: await page.evaluate(() => window.made.memories[0].buffer.byteLength),
    };
  };
  await exercise(500, 10);
  const before = await usage();
  await exercise(10_000, 200);
  const after = await usage();
  t.diagnostic(JSON.stringify({ before, after }));
  assert.equal(after.wasm, before.wasm);
  // The last of the 200 is at times still held, until the next one comes.
  assert.ok(after.nodes <= 2 * before.nodes + 20);
  assert.ok(after.jsEventListeners <= 2 * before.jsEventListeners);
  assert.ok(after.usedSize < before.usedSize + 1.5e6);
});
