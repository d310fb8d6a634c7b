// scripts/setup on simulated systems: its PATH holds stand-ins, and nothing is installed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { findProgram } from "../browser/support/programs.mjs";

const tools = ["cmake", "ninja", "emcmake", "npm", "git", "c++", "make"];

/** `programs` are on the PATH. With `apt`, every package but those it `lacks` is installed. */
function setup(t, { programs, apt, user = 0 }) {
  const root = mkdtempSync(join(tmpdir(), "zernike-"));
  t.after(() => rmSync(root, { recursive: true }));
  const bin = join(root, "bin");
  mkdirSync(bin);
  cpSync("scripts/setup", join(root, "scripts/setup"));
  mkdirSync(join(root, "build/deps/imgui"), { recursive: true });
  writeFileSync(join(root, "build/deps/imgui/imgui.cpp"), "");
  for (const name of ["bash", "dirname", "env", "grep", "true"]) {
    symlinkSync(findProgram("", [name]), join(bin, name));
  }
  symlinkSync(process.execPath, join(bin, "node"));
  const standIns = {
    ...Object.fromEntries(programs.map((name) => [name, ""])),
    id: `echo ${user}`,
  };
  if (apt) {
    standIns["dpkg-query"] = `[[ " ${apt.lacks.join(" ")} " == *" $4 "* ]] || echo installed`;
    standIns["apt-cache"] = `[[ " ${apt.offers.join(" ")} " == *" $2 "* ]] && echo "Candidate: 1"`;
    standIns["apt-get"] = 'echo "apt-get $*" >&2';
  }
  for (const [name, body] of Object.entries(standIns)) {
    writeFileSync(join(bin, name), `#!${join(bin, "bash")}\n${body}\n`, { mode: 0o755 });
  }
  return spawnSync(join(bin, "bash"), [join(root, "scripts/setup"), "test"], {
    encoding: "utf8",
    env: { PATH: bin, npm_lifecycle_event: "prepare" },
  });
}

const browsers = ["google-chrome", "firefox"];

test("tools from elsewhere are used, and apt is left alone", (t) => {
  const programs = [...tools, ...browsers];
  const { status, stderr } = setup(t, { programs, apt: { lacks: ["emscripten"], offers: [] } });
  assert.deepEqual([status, stderr], [0, ""]);
});

test("what is missing comes from apt, under the name that this system has for it", (t) => {
  const { status, stderr } = setup(t, {
    programs: tools.filter((name) => name !== "emcmake"),
    apt: { lacks: ["xvfb"], offers: ["emscripten", "xvfb", "chromium-browser", "firefox"] },
  });
  assert.equal(status, 0);
  assert.match(
    stderr,
    /install --no-install-recommends emscripten xvfb chromium-browser firefox\n/,
  );
});

test("a user without sudo gets the command to pass on", (t) => {
  const apt = { lacks: ["libeigen3-dev"], offers: [] };
  const { status, stderr } = setup(t, { programs: [...tools, ...browsers], apt, user: 1000 });
  assert.equal(status, 1);
  assert.match(stderr, /^That needs root or sudo.*\n.* --no-install-recommends libeigen3-dev\n$/);
});

test("without apt it names the missing programs, or goes on", (t) => {
  const lacking = setup(t, { programs: [...tools.slice(2), ...browsers] });
  assert.equal(lacking.status, 1);
  assert.match(lacking.stderr, /^cmake is not on the PATH.\nninja is not on the PATH.\ndocs/);
  assert.equal(setup(t, { programs: [...tools, ...browsers] }).status, 0);
});
