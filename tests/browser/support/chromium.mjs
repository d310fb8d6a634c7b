import assert from "node:assert/strict";
import { after } from "node:test";
import { launch } from "./programs.mjs";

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
