// From a slider move to the new figure, in every view. Run by scripts/bench-page.
import { parseArgs } from "node:util";

import { launch } from "../browser/support/programs.mjs";
import { serve } from "../browser/support/site.mjs";

const moves = 15;
const { values: options, positionals } = parseArgs({
  options: { "software-compositing": { type: "boolean" } },
  allowPositionals: true,
});

/** Runs in the page before its own scripts. */
function instrument() {
  const log = (window.log = { figures: [], drawn: [] });
  new PerformanceObserver((list) => log.figures.push(...list.getEntries())).observe({
    type: "measure",
  });
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
  // A figure is drawn in the promise jobs that follow its message.
  Object.defineProperty(Worker.prototype, "onmessage", {
    set(listener) {
      set.call(
        this,
        listener &&
          (async (event) => {
            const start = performance.now();
            listener(event);
            for (let turn = 0; turn < 50; turn++) await undefined;
            if (event.data.type === "done") log.drawn.push({ start, end: performance.now() });
          }),
      );
    },
  });
  window.chosenSlider = () => {
    const { shadowRoot } = document.querySelector("zernike-lab");
    const sliders = [...shadowRoot.querySelectorAll("[type=range]")];
    const usual = /^(Edge exponent|Defocus|ka\b|Wavelength|Sphere)/;
    return sliders.find((input) => usual.test(input.ariaLabel)) ?? sliders[0];
  };
}

/** Steps the slider as a key does, and times each step. */
async function step(count) {
  const slider = window.chosenSlider();
  const samples = [];
  for (let i = 0; slider && i < count; i++) {
    await new Promise((resume) => setTimeout(resume, 200));
    Object.assign(window.log, { figures: [], drawn: [] });
    const start = performance.now();
    dispatchEvent(new KeyboardEvent("keydown"));
    slider.stepUp();
    slider.dispatchEvent(new Event("input"));
    await document.querySelector("zernike-lab").setState({});
    await new Promise((resume) => setTimeout(resume, 30));
    dispatchEvent(new KeyboardEvent("keyup"));
    const { figures, drawn } = window.log;
    samples.push({
      first: figures[0].duration,
      drawing: drawn[0].end - drawn[0].start,
      shown: drawn[0].end - start,
      full: figures.at(-1).duration,
    });
  }
  return { slider: slider?.ariaLabel, samples };
}

/** Moves the pointer along the slider in every frame for 2 s, and counts the pictures a second. */
async function drag() {
  const track = window.chosenSlider()?.parentElement;
  if (!track) return NaN;
  const { x, y, width, height } = track.getBoundingClientRect();
  const send = (type, share) =>
    track.dispatchEvent(
      new PointerEvent(type, {
        bubbles: true,
        buttons: 1,
        clientX: x + share * width,
        clientY: y + height / 2,
      }),
    );
  send("pointerdown", 0.35);
  const start = performance.now();
  let pictures = 0; // frames before which a figure arrived
  for (let now = start; now < start + 2000;) {
    window.log.drawn = [];
    send("pointermove", 0.35 + (0.3 * (now - start)) / 2000);
    now = await new Promise(requestAnimationFrame);
    if (window.log.drawn.length > 0) pictures++;
  }
  const rate = (1000 * pictures) / (performance.now() - start);
  send("pointerup", 0.65);
  return rate;
}

/** The browser's own limit: a page of one canvas, which is filled in every frame. */
async function bareCanvas() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1260, height: 700 });
  const context = document.body.appendChild(canvas).getContext("2d");
  const picture = context.createImageData(canvas.width, canvas.height);
  const start = await new Promise(requestAnimationFrame);
  let frames = 0;
  for (; (await new Promise(requestAnimationFrame)) < start + 2000; frames++) {
    picture.data.fill(100 + (frames % 100));
    context.putImageData(picture, 0, 0);
  }
  return frames / 2;
}

const closers = [];
const { origin } = await serve({ after: (close) => closers.push(close) });
const browser = await launch(
  ...(options["software-compositing"] ? ["--disable-gpu-compositing"] : []),
);

const viewport = { width: 1280, height: 800 };

async function open(view) {
  const page = await browser.newPage({ viewport });
  await page.addInitScript(instrument);
  await page.goto(`${origin}/#view=${view}`);
  const first = await page.evaluate(() =>
    document
      .querySelector("zernike-lab")
      .ready.then(() => window.log.drawn[0]?.end ?? performance.now()),
  );
  return { page, first };
}

const { page: home } = await open("radial");
const all = await home
  .getByRole("combobox", { name: "View" })
  .evaluate(({ options }) => [...options].map(({ value }) => value));
await home.goto("about:blank");
const limit = await home.evaluate(bareCanvas);
await home.close();

console.log(
  "| view | first figure | slider | computing | drawing | change to picture | in frames | computing in full | pictures a second in a drag |",
);
console.log("| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
for (const view of positionals.length > 0 ? positionals : all) {
  const { page, first } = await open(view);
  const { slider, samples } = await page.evaluate(step, moves);
  const median = (key) => samples.map((sample) => sample[key]).sort((a, b) => a - b)[moves >> 1];
  const cells = slider && [
    ...["first", "drawing", "shown"].map((key) => median(key).toFixed(0)),
    (median("shown") / (1000 / 60)).toFixed(1),
    median("full").toFixed(0),
    (await page.evaluate(drag)).toFixed(0),
  ];
  console.log(`| ${[view, first.toFixed(0), slider ?? "none", ...(cells ?? [])].join(" | ")} |`);
  await page.close();
}
console.log(`\nA bare canvas of that size gets ${limit.toFixed(0)} frames a second.`);
await browser.close();
for (const close of closers) close();
