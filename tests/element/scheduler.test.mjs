// The scheduler and the pool of workers behind it, on a simulated clock.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isOutOfMemory, Scheduler, start, ZernikeError } from "./support/bundle.mjs";
import { hasFigure, inWorld, seeded } from "./support/world.mjs";

function request(link, more = {}) {
  return { view: "psf", engine: "optics", link, jobKey: link, files: [], ...more };
}

/** `heard` lists what the scheduler said, as [kind, link or message]. */
function schedulerIn(world) {
  const heard = [];
  const scheduler = new Scheduler(world.jobs, {
    figure: (figure, _, kind) => heard.push([kind, figure.script]),
    failure: ({ code }) => heard.push(["failure", code]),
    restarted: (reason) => heard.push(["restarted", reason]),
    progress() {},
  });
  return { scheduler, heard };
}

function scenario(name, body) {
  test(name, () => inWorld((world) => body(schedulerIn(world), world)));
}

scenario("a short job finishes, and then only the newest runs", async (it, world) => {
  for (const link of ["a", "b", "c"]) it.scheduler.request(request(link));
  await world.run();
  assert.deepEqual(it.heard, [
    ["overtaken", "a"],
    ["final", "c"],
  ]);
  assert.equal(world.workers.length, 1);
});

scenario("a long job is ended by a request that changes its inputs", async (it, world) => {
  world.duration = ({ link }) => (link === "a" ? 9000 : 10);
  it.scheduler.request(request("a"));
  await world.run(100);
  it.scheduler.request(request("b"));
  await world.run(500);
  assert.deepEqual([it.heard, world.workers[0].ended], [[["final", "b"]], true]);
});

scenario("a change of display alone lets a long job finish", async (it, world) => {
  world.duration = ({ link }) => (link === "a" ? 9000 : 10);
  it.scheduler.request(request("a"));
  await world.run(100);
  it.scheduler.request(request("b", { jobKey: "a" }));
  await world.run();
  assert.deepEqual(it.heard.flat(), ["overtaken", "a", "final", "b"]);
});

scenario("a coarse picture comes first only while the view is slow", async (it, world) => {
  world.duration = ({ link }) => (link === "a" ? 300 : 10);
  for (const link of ["a", "b", "c"]) {
    it.scheduler.request(request(link, { coarseFirst: true }));
    await world.run();
  }
  assert.equal(it.heard.flat().join(" "), "coarse a final a coarse b final b final c");
});

scenario("a drag does not wait out the rest that follows a coarse picture", async (it, world) => {
  world.duration = ({ coarse }) => (coarse ? 5 : 30);
  it.scheduler.request(request("a", { coarseFirst: true }));
  await world.run();
  for (const link of ["b", "c", "d"]) {
    it.scheduler.request(request(link, { coarseFirst: true, cause: "drag" }));
    await world.run(17);
  }
  assert.equal(it.heard.slice(2).flat().join(" "), "coarse b coarse c coarse d");
  await world.run();
  assert.deepEqual(it.heard.at(-1), ["final", "d"]);
});

scenario("a job whose worker dies runs once more, and no more", async (it, world) => {
  world.crashes = () => true;
  it.scheduler.request(request("a"));
  await world.run();
  assert.deepEqual(it.heard.flat(), ["restarted", "crashed", "failure", "limit"]);
  assert.equal(world.tasks.length, 2);
});

scenario("the readers load for a packed file only, into a new worker", async (it, world) => {
  const withFile = (link, ...bytes) =>
    request(link, { files: [{ token: link, bytes: Uint8Array.from(bytes) }] });
  it.scheduler.request(withFile("text", 49, 44, 50, 10));
  await world.run();
  assert.deepEqual(world.loaded, ["engines/optics.wasm", "engines/optics.js"]);
  it.scheduler.request(withFile("tiff", 0x49, 0x49, 42, 0));
  await world.run();
  it.scheduler.request(request("none"));
  await world.run();
  assert.equal(world.loaded.at(-1), "readers.js");
  assert.deepEqual([world.workers.length, world.running.length], [2, 1]);
});

test("in any order, each scheduler ends on its newest request, within two workers", async () => {
  for (let seed = 1; seed <= 200; seed++) {
    await inWorld(async (world) => {
      const random = seeded(seed);
      world.duration = () => random.of([1, 5, 20, 150, 700, 3000]);
      const all = [1, 2, 3].map(() => schedulerIn(world));
      for (let step = 0; step < 20; step++) {
        const one = random.of(all);
        const link = `view=psf&step=${step}&index=1&na=${random.of([0.5, 0.5, 1.4])}`;
        one.last = random() < 0.15 ? undefined : link;
        one.since = one.heard.length;
        if (one.last) one.scheduler.request(request(link, { coarseFirst: random() < 0.5 }));
        else one.scheduler.cancel();
        if (random() < 0.7) await world.run(random.of([1, 8, 130, 600, 2000]));
        assert.ok(world.running.length <= 2, `seed ${seed}`);
      }
      await world.run();
      for (const { heard, last, since } of all) {
        const ends = heard.slice(since).filter(([kind]) => /final|failure/.test(kind));
        const end = hasFigure(last) ? ["final", last] : ["failure", "invalid-argument"];
        assert.deepEqual(ends, last ? [end] : [], `seed ${seed}`);
      }
    });
  }
});

test("running out of memory is told by its code, whatever the message says", async () => {
  const errorOf = async (outcome) => {
    const factory = async () => ({ functionNames: () => ["run"], invoke: () => outcome });
    return start(factory)
      .then(({ run }) => run())
      .catch((error) => error);
  };
  const exhausted = await errorOf({ code: "out-of-memory", message: "no room" });
  const refused = await errorOf({ code: "limit", message: "a file named out of memory" });
  for (const error of [exhausted, refused]) {
    assert.ok(error instanceof ZernikeError && error.code === "limit");
  }
  assert.deepEqual([exhausted, refused].map(isOutOfMemory), [true, false]);
});
