// One element's state, with the real core and simulated workers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { core } from "./support/bundle.mjs";
import { hasFigure, inWorld, seeded, watch } from "./support/world.mjs";

const stateOf = (model) => core.getState(model.handle);
const tooWide = { na: 1.4, index: 1 };
const start = "view=psf&alpha=0&na=0.5&index=1";

function scenario(name, body) {
  test(name, () =>
    inWorld(async (world) => {
      const model = world.model(start);
      await world.run();
      await body(model, world);
      model.dispose();
    }),
  );
}

scenario("a change stays if the one straight after it fails", async (model, world) => {
  const [good, bad] = [{ alpha: 1 }, tooWide].map((change) => watch(model.setState(change)));
  await world.run();
  assert.equal(good.outcome, "resolved");
  assert.equal(bad.outcome.code, "invalid-argument");
  assert.deepEqual([stateOf(model).alpha, stateOf(model).na], [1, 0.5]);
  assert.equal(model.figure.script, model.info.link);
  model.step("undo");
  assert.deepEqual([stateOf(model).alpha, model.info.canUndo], [0, false]);
});

scenario("two changes that have a figure only together both stay", async (model, world) => {
  const calls = [{ na: 1.4 }, { index: 1.5 }].map((change) => watch(model.setState(change)));
  await world.run();
  assert.deepEqual(calls, [{ outcome: "resolved" }, { outcome: "resolved" }]);
  assert.deepEqual([stateOf(model).na, stateOf(model).index], [1.4, 1.5]);
});

scenario("a failing change goes, and what the reader did since stays", async (model, world) => {
  const bad = watch(model.setState(tooWide));
  model.applyLink("amend", "alpha=2", true);
  await world.run();
  assert.equal(bad.outcome.code, "invalid-argument");
  assert.deepEqual([stateOf(model).alpha, stateOf(model).na, model.failure], [2, 0.5, undefined]);
});

scenario("a failing change keeps the other view's settings, and redo", async (model, world) => {
  model.applyLink("amend", "alpha=3");
  model.applyLink("amend", "view=radial");
  model.applyLink("amend", "n=8");
  model.step("undo");
  const before = [stateOf(model), core.otherLinks(model.handle)];
  const bad = watch(model.setState({ view: "psf", alpha: 1, ...tooWide }));
  await world.run();
  assert.equal(bad.outcome.code, "invalid-argument");
  assert.deepEqual([stateOf(model), core.otherLinks(model.handle)], before);
  model.step("redo");
  assert.equal(stateOf(model).n, 8);
});

scenario("a stream of changes is confirmed as its figures are drawn", async (model, world) => {
  const calls = [];
  for (let i = 1; i <= 50; i++) {
    calls.push(watch(model.setState({ alpha: i / 50 })));
    await world.run(3);
  }
  assert.ok(calls.filter(({ outcome }) => outcome === "pending").length < 10);
});

scenario("a slider moves during a long export, and both finish", async (model, world) => {
  world.duration = ({ download }) => (download ? 8000 : 10);
  const file = model.download("psf.tif");
  await world.run(100);
  const move = watch(model.setState({ alpha: 1 }));
  await world.run(3000);
  assert.deepEqual([move.outcome, model.progress.stage], ["resolved", "psf.tif"]);
  await world.run();
  assert.deepEqual([await file, model.progress], [Uint8Array.of(7), undefined]);
});

scenario("cancelling an export leaves the figure", async (model, world) => {
  world.duration = () => 8000;
  const file = watch(model.download("psf.tif"));
  await world.run(100);
  model.cancel();
  await world.run();
  assert.ok(file.outcome instanceof Error);
  assert.deepEqual([model.progress, model.failure], [undefined, undefined]);
});

scenario("off screen, a view that is left and opened again has a figure", async (model, world) => {
  model.rest(true);
  model.applyLink("amend", "view=radial");
  model.applyLink("amend", "view=psf");
  const settled = watch(model.settled());
  await world.run();
  assert.deepEqual([settled.outcome, model.figure?.script], ["resolved", model.info.link]);
});

scenario("an engine that does not load can be tried again", async (model, world) => {
  world.online = false;
  model.applyLink("amend", "view=piston", true);
  await world.run();
  assert.deepEqual([model.failure.name, model.info.view], ["NetworkError", "piston"]);
  world.online = true;
  model.retry();
  await world.run();
  assert.deepEqual([model.failure, model.figure.script], [undefined, model.info.link]);
});

const pauses = [0, 0, 0, 1, 8, 30, 130, 600, 2000];
const durations = [1, 5, 20, 150, 700, 3000];

test("in any order, the state holds just the changes that resolved", async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 150; seed++) {
    await inWorld(async (world) => {
      const random = seeded(seed);
      world.duration = () => random.of(durations);
      const model = world.model(start);
      const expected = stateOf(model);
      const calls = [];
      for (let step = 1; step <= 12; step++) {
        // The reader has a parameter of their own, and no value comes twice.
        const size = step / 100;
        const action = random.of(["alpha", "na", "wide", "index", "reader", "export", "rest"]);
        const change = {
          alpha: { alpha: size },
          na: { na: 0.5 + size },
          wide: { na: 1.2 + size, alpha: 1 + size },
          index: { index: random.of([1, 1.5]) + size },
        }[action];
        if (change) calls.push({ change, call: watch(model.setState(change)) });
        if (action === "reader") {
          model.applyLink("amend", `defocus=${size}`, true);
          expected.defocus = size;
        }
        if (action === "export") calls.push({ call: watch(model.download("psf.tif")) });
        if (action === "rest") model.rest(random() < 0.5);
        const pause = random.of(pauses);
        if (pause > 0) await world.run(pause);
      }
      model.rest(false);
      await world.run();
      for (const { change, call } of calls) {
        assert.notEqual(call.outcome, "pending", `seed ${seed}`);
        if (call.outcome === "resolved") Object.assign(expected, change);
        outcomes.add(call.outcome.code ?? call.outcome);
      }
      assert.deepEqual(stateOf(model), expected, `seed ${seed}`);
      assert.deepEqual(
        [model.progress, model.failure, model.figure.script, model.figure.conventions],
        [undefined, undefined, model.info.link, ""],
        `seed ${seed}`,
      );
      model.dispose();
    });
  }
  assert.deepEqual(outcomes, new Set(["resolved", "invalid-argument"]));
});

test("with cancels, crashes, undo and other views, every call ends and nothing stays busy", async () => {
  for (let seed = 1; seed <= 150; seed++) {
    await inWorld(async (world) => {
      const random = seeded(seed);
      world.duration = () => random.of(durations);
      world.crashes = () => random() < 0.1;
      const models = [world.model(start), world.model("view=cap")];
      const calls = [];
      for (let step = 1; step <= 20; step++) {
        const model = random.of(models);
        const view = random.of(["psf", "cap", "radial"]);
        random.of([
          () => calls.push(watch(model.setState({ view, alpha: step / 10 }))),
          () => calls.push(watch(model.setState({ view: "psf", ...tooWide }))),
          () => calls.push(watch(model.download("psf.tif"))),
          () => calls.push(watch(model.settled())),
          () => model.applyLink("amend", `view=${view}&alpha=${step / 7}`, true),
          () => model.step(random.of(["undo", "redo"])),
          () => model.cancel(),
          () => model.retry(),
        ])();
        const pause = random.of(pauses);
        if (pause > 0) await world.run(pause);
      }
      await world.run();
      assert.ok(!calls.some(({ outcome }) => outcome === "pending"), `seed ${seed}`);
      world.crashes = () => false;
      for (const model of models) {
        assert.equal(model.progress, undefined, `seed ${seed}`);
        if (!model.failure) assert.equal(model.figure.script, model.info.link, `seed ${seed}`);
        model.retry();
        await world.run();
        assert.equal(!model.failure, hasFigure(model.info.link), `seed ${seed}`);
        model.dispose();
      }
      assert.deepEqual(world.running, [], `seed ${seed}`);
    });
  }
});
