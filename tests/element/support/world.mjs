// A simulated browser: a clock that the test advances, and workers that follow a script.
import { core, FileShelf, Jobs, Model, views } from "./bundle.mjs";

/** Mulberry32: the same sequence for the same seed. */
export function seeded(seed) {
  const random = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return Object.assign(random, { of: (items) => items[Math.floor(random() * items.length)] });
}

/** What became of a promise so far: "pending", "resolved", or the error. */
export function watch(promise) {
  const watched = { outcome: "pending" };
  promise.then(
    () => (watched.outcome = "resolved"),
    (error) => (watched.outcome = error),
  );
  return watched;
}

/** As in the real view, psf has no figure while the NA is past the index. */
export function hasFigure(link) {
  const values = new URLSearchParams(link);
  return values.get("view") !== "psf" || +values.get("na") <= +values.get("index");
}

/** A figure that only says which task it came from. */
function figureOf({ link, coarse }) {
  const lists = ["plots", "galleries", "tables", "readouts", "notes", "actions", "downloads"];
  const empty = Object.fromEntries(lists.map((key) => [key, []]));
  return { ...empty, conventions: coarse ? "coarse" : "", script: link };
}

const drained = () => new Promise((resume) => setImmediate(resume));

export class World {
  now = 0;
  workers = [];
  tasks = [];
  loaded = [];
  /** These three are the script: replace them. */
  duration = () => 10;
  crashes = () => false;
  online = true;
  #timers = new Map();
  #lastTimer = 0;

  /** Replaces the clock and Worker until `close`. */
  constructor() {
    const { setTimeout, clearTimeout, performance } = globalThis;
    const define = (values) => {
      for (const [key, value] of Object.entries(values)) {
        Object.defineProperty(globalThis, key, { value, configurable: true, writable: true });
      }
    };
    define({
      setTimeout: (run, delay) => this.#after(delay, run),
      clearTimeout: (id) => this.#timers.delete(id),
      performance: { now: () => this.now, measure() {}, clearMeasures() {} },
      Worker: this.#workerClass(),
    });
    this.close = () => define({ setTimeout, clearTimeout, performance });
    this.jobs = new Jobs(async (name) => {
      if (!this.online) throw new Error("offline");
      if (!this.loaded.includes(name)) this.loaded.push(name);
      return new ArrayBuffer(0);
    });
  }

  get running() {
    return this.workers.filter(({ ended }) => !ended);
  }

  /** A model that is on screen at `link`. */
  model(link) {
    const optionKeys = core.options().map(({ key }) => key);
    const runtime = { core, views, optionKeys, jobs: this.jobs, renderer: { close() {} } };
    const quiet = { stateChanged() {}, figureChanged() {}, statusChanged() {} };
    const model = new Model(runtime, new FileShelf(), quiet);
    model.applyLink("openLink", link);
    core.history(model.handle, "forget");
    model.info = core.inspect(model.handle);
    model.rest(false);
    return model;
  }

  /** Runs what is due within `span` milliseconds; by default, until nothing is left to happen. */
  async run(span = 1e6) {
    const end = this.now + span;
    for (;;) {
      await drained();
      const [next] = [...this.#timers].sort(([, a], [, b]) => a.at - b.at);
      if (!next || next[1].at > end) break;
      this.#timers.delete(next[0]);
      this.now = next[1].at;
      next[1].run();
    }
    this.now = end;
  }

  #after(delay, run) {
    this.#timers.set(++this.#lastTimer, { at: this.now + Math.max(delay, 0), run });
    return this.#lastTimer;
  }

  #answer({ task }, say) {
    if (!task) return say(1, { type: "ready" });
    this.tasks.push(task);
    const milliseconds = this.duration(task);
    for (let at = 0; at < milliseconds; at += 400) {
      say(at, { type: "progress", fraction: at / milliseconds, stage: task.download ?? "" });
    }
    const made = task.download ? { bytes: Uint8Array.of(7) } : { figure: figureOf(task) };
    say(
      milliseconds,
      this.crashes(task)
        ? { type: "broken", message: "crashed" }
        : hasFigure(task.link)
          ? { type: "done", product: { ...made, milliseconds } }
          : { type: "refused", code: "invalid-argument", message: "na is too large", unread: [] },
    );
  }

  #workerClass() {
    const started = (worker) => this.workers.push(worker);
    const answer = (worker, message) =>
      this.#answer(message, (delay, data) =>
        this.#after(delay, () => worker.ended || worker.onmessage({ data })),
      );
    return class {
      ended = false;
      constructor() {
        started(this);
      }
      postMessage(message) {
        answer(this, message);
      }
      terminate() {
        this.ended = true;
      }
    };
  }
}

/** Runs `body` in a world of its own. */
export async function inWorld(body) {
  const world = new World();
  try {
    await body(world);
  } finally {
    world.close();
  }
}
