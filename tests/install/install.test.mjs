// Each way to install, in a folder outside the checkout, runs a PSF.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { newPage } from "../browser/support/chromium.mjs";
import { serve } from "../browser/support/site.mjs";

const root = resolve(".");
const scratch = mkdtempSync(join(tmpdir(), "zernike-"));
after(() => rmSync(scratch, { recursive: true }));

// These two compile everything again, which takes minutes.
const slow = { skip: !process.env.ZERNIKE_SLOW && "scripts/test --slow runs it" };

function run(cwd, program, ...words) {
  mkdirSync(cwd, { recursive: true });
  return execFileSync(program, words, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
}

function installInto(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  return folder;
}

/** The project's tarball, without its `prepare`, which would build dist/ again under the other tests. */
function packed() {
  const folder = join(scratch, "package");
  cpSync("dist", join(folder, "dist"), { recursive: true });
  const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), scripts: {} };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  return join(folder, JSON.parse(run(folder, "npm", "pack", "--json"))[0].filename);
}

/** A repository of the working tree as it is, committed or not. */
function repository() {
  const folder = join(scratch, "repository");
  if (existsSync(folder)) return folder;
  for (const file of run(root, "git", "ls-files", "-zco", "--exclude-standard").split("\0")) {
    if (file && existsSync(file)) cpSync(file, join(folder, file));
  }
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", ".");
  run(
    folder,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "-m",
    "Test",
  );
  return folder;
}

// For the amplitude 1 - ρ², U(r) = 4π J₂(2πr) / (2πr)², and J₂(π) = 0.485433932631509.
const expected = [Math.PI / 2, (4 * 0.485433932631509) / Math.PI];

function assertField(text) {
  const values = text.trim().split(" ").map(Number);
  assert.ok(
    expected.every((value, i) => Math.abs(values[i] - value) < 1e-11),
    text,
  );
}

function assertRunsInNode(folder) {
  const code =
    'import { load } from "zernike-lab"; console.log((await load()).field({ alpha: 1 }, { x: [0, 0.5], y: [0] }).re.join(" "))';
  assertField(run(folder, process.execPath, "--input-type=module", "--eval", code));
}

function assertRunsInCpp(name, option) {
  const folder = join(scratch, name);
  cpSync("tests/install/cpp", folder, { recursive: true });
  run(folder, "cmake", "-B", "build", option);
  run(folder, "cmake", "--build", "build", "--parallel", `${availableParallelism()}`);
  assertField(run(folder, "build/airy"));
}

test("the npm tarball runs in Node", () => assertRunsInNode(installInto("node", packed())));

test("the npm tarball type-checks, builds and runs in a Vite app", async (t) => {
  cpSync("tests/install/vite", join(scratch, "vite"), { recursive: true });
  const folder = installInto("vite", packed());
  const tool = (name) => join(root, "node_modules/.bin", name);
  for (const module of ["preserve", "nodenext"]) {
    run(
      folder,
      tool("tsc"),
      "--strict",
      "--noEmit",
      "--target",
      "es2022",
      "--module",
      module,
      "main.ts",
    );
  }
  run(folder, tool("vite"), "build");
  const built = await serve(t, { folder: join(folder, "dist") });
  const { createServer } = await import("vite");
  const server = await (
    await createServer({ root: folder, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } })
  ).listen();
  t.after(() => server.close());
  for (const origin of [built.origin, new URL(server.resolvedUrls.local[0]).origin]) {
    const page = await newPage(t, [origin]);
    await page.goto(origin);
    const [field, peak] = JSON.parse(await page.locator("output:not(:empty)").textContent());
    assert.ok(Math.abs(field - Math.PI / 2) < 1e-11 && Math.abs(peak - 0.25) < 1e-10);
  }
});

test("the installed C++ core is found by find_package", () => {
  run(root, "cmake", "--install", "build/native", "--prefix", join(scratch, "prefix"));
  assertRunsInCpp("found", `-DCMAKE_PREFIX_PATH=${join(scratch, "prefix")}`);
});

test("the C++ core builds through FetchContent, without Emscripten or ImGui", slow, () => {
  assertRunsInCpp("fetched", `-DZERNIKE_SOURCE=${repository()}`);
  assert.doesNotMatch(
    run(join(scratch, "fetched"), "cmake", "--build", "build", "--target", "help"),
    /imgui|shell/,
  );
});

test("npm installs from a git address", slow, () => {
  assertRunsInNode(installInto("git", `git+${pathToFileURL(repository())}`));
});
