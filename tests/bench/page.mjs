// From a slider move to the new figure, in every view. Run by scripts/bench-page.
import { launch } from "../browser/support/programs.mjs";
import { serve } from "../browser/support/site.mjs";

const moves = 9;

/** Runs in the page before its own scripts. */
function instrument() {
  const log = (window.log = { figures: [], tasks: [], painting: 0 });
  new PerformanceObserver((list) => log.figures.push(...list.getEntries())).observe({
    type: "measure",
  });
  // Without a GPU, copying WebGL's picture is where the page waits for software rendering.
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...given) {
    const start = performance.now();
    drawImage.apply(this, given);
    log.painting += performance.now() - start;
  };
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
  window.timed = (task) => {
    const [start, before] = [performance.now(), log.painting];
    task();
    const end = performance.now();
    log.tasks.push({ end, length: end - start, own: end - start - (log.painting - before) });
  };
  // A figure is drawn in the promise jobs that follow its message, so they count as its task.
  Object.defineProperty(Worker.prototype, "onmessage", {
    set(listener) {
      set.call(
        this,
        listener &&
          (async (event) => {
            const [start, before] = [performance.now(), log.painting];
            listener(event);
            for (let turn = 0; turn < 50; turn++) await undefined;
            const end = performance.now();
            log.tasks.push({
              end,
              length: end - start,
              own: end - start - (log.painting - before),
              figure: event.data.type === "done",
            });
          }),
      );
    },
  });
}

/** Steps the slider of α, or else the first one, and times each step. */
async function slide(count) {
  const lab = document.querySelector("zernike-lab");
  const sliders = [...lab.shadowRoot.querySelectorAll("[type=range]")];
  const name = (input) => input.getAttribute("aria-label");
  const slider =
    sliders.find((input) => /^(Edge exponent|Defocus|ka\b|Wavelength)/.test(name(input))) ??
    sliders[0];
  const samples = [];
  for (let i = 0; slider && i < count; i++) {
    await new Promise((resume) => setTimeout(resume, 100));
    Object.assign(window.log, { figures: [], tasks: [], painting: 0 });
    const start = performance.now();
    slider.stepUp();
    window.timed(() => slider.dispatchEvent(new Event("input")));
    await lab.getFigure();
    await new Promise((resume) => setTimeout(resume, 30));
    const { figures, tasks, painting } = window.log;
    const drawn = tasks.filter(({ figure }) => figure);
    samples.push({
      first: figures[0].duration,
      full: figures.at(-1).duration,
      shown: drawn[0].end - start,
      task: Math.max(...tasks.map(({ length }) => length)),
      own: Math.max(...tasks.map(({ own }) => own)),
      painting: painting / drawn.length,
    });
  }
  return { slider: slider && name(slider), samples };
}

const closers = [];
const { origin } = await serve({ after: (close) => closers.push(close) });
const browser = await launch();

async function open(view) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(instrument);
  await page.goto(`${origin}/#view=${view}`);
  const first = await page.evaluate(() =>
    document
      .querySelector("zernike-lab")
      .ready.then(() => window.log.tasks.find(({ figure }) => figure)?.end ?? performance.now()),
  );
  return { page, first };
}

const { page: home } = await open("radial");
const all = await home
  .getByRole("combobox", { name: "View" })
  .evaluate(({ options }) => [...options].map(({ value }) => value));
await home.close();

console.log(
  "| view | first figure | slider | computing, first picture | computing, in full | move to picture | of which software rendering | longest task | without rendering |",
);
console.log("| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
for (const view of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { page, first } = await open(view);
  const { slider = "none", samples } = await page.evaluate(slide, moves);
  const sorted = (key) => samples.map((sample) => sample[key]).sort((a, b) => a - b);
  const medians = ["first", "full", "shown", "painting"].map((key) => sorted(key)[moves >> 1]);
  const longest = ["task", "own"].map((key) => sorted(key).at(-1));
  console.log(
    `| ${[view, first.toFixed(0), slider, ...[...medians, ...longest].map((value) => value?.toFixed(0) ?? "")].join(" | ")} |`,
  );
  await page.close();
}
await browser.close();
for (const close of closers) close();
