import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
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
