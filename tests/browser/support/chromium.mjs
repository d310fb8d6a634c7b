import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

/** The program in the environment variable `setting`, or the first of `names` on the PATH. */
export function findProgram(setting, names) {
  const folders = process.env.PATH.split(delimiter);
  const found =
    process.env[setting] ??
    names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  assert.ok(found, `${names[0]} is not on the PATH; install it or set ${setting}`);
  return found;
}

export function launch(...flags) {
  return chromium.launch({
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-background-networking",
      "--disable-quic",
      ...flags,
    ],
  });
}

let shared;
after(async () => (await shared)?.close());

/** A page that fails the test if it throws, or asks for anything outside `origins`. */
export async function newPage(t, origins, { width = 1280, height = 800, ...options } = {}) {
  const browser = await (shared ??= launch());
  const context = await browser.newContext({ viewport: { width, height }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack || String(error)));
  context.on("request", (request) => {
    const url = request.url();
    if (/^https?:/.test(url) && !origins.includes(new URL(url).origin))
      faults.push(`request for ${url}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return page;
}
