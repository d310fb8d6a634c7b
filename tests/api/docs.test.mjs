import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as library from "../../dist/index.js";

const zernike = await library.load();
const AsyncFunction = (async () => undefined).constructor;
const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

for (const page of pages) {
  const text = readFileSync(page, "utf8");

  for (const [index, [, code]] of [...text.matchAll(/^```js\n([^]*?)^```/gm)].entries()) {
    test(`${page}: example ${index + 1} runs`, async () => {
      const body = code.replace(/^import (\{.*\}) from "zernike-lab";/m, "const $1 = library;");
      await new AsyncFunction("zernike", "library", "console", `{${body}}`)(zernike, library, {
        log: () => undefined,
      });
    });
  }

  test(`${page}: its links lead to files`, () => {
    const prose = text.replace(/```[^]*?```|`[^`\n]*`/g, "");
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)) {
      assert.ok(existsSync(join(dirname(page), target)), target);
    }
  });
}

test("the generated pages are those of the code", () => {
  execFileSync("scripts/run-ts", ["scripts/docs/main.ts", "--check"]);
});
