// The manual's examples run, and print what their comments say. A comment after console.log(...) lists
// all that the call prints, in order: numbers, true or false, and the start of a string as "start…".
// Other words are free. A number in any other comment of an example fails, as nothing would check it.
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

const claim = /"[^"]*"|\b(?:true|false)\b|(?<![\p{L}\d_.])[-−]?\d+(?:\.\d+)?(?:e[-+−]?\d+)?/gu;
const comment = /(?:^|\s)\/\/(.*)$|\/\*([^]*?)\*\//gm;
const printing = /^(\s*)console\.log\((.*)\); \/\/(.*)$/gm;

const leavesOf = (value) =>
  typeof value === "object" && value !== null ? Object.values(value).flatMap(leavesOf) : [value];

/** A number holds to half a unit of its last digit. */
function holds(said, value) {
  if (typeof value === "string")
    return said.endsWith('…"') ? value.startsWith(said.slice(1, -2)) : said === `"${value}"`;
  if (typeof value !== "number") return said === String(value);
  const number = said.replaceAll("−", "-");
  const [, decimals = "", exponent = 0] = /(?:\.(\d+))?(?:e(.+))?$/.exec(number);
  return Math.abs(value - Number(number)) <= 0.5 * 10 ** (exponent - decimals.length);
}

function assertNoNumberInComments(code) {
  for (const [text] of code.matchAll(comment)) {
    assert.doesNotMatch(text, /(?<![\p{L}\d_])\d/u, `nothing checks the number in: ${text}`);
  }
}

async function runExample(code) {
  const comments = [];
  const body = code
    .replace(/^import (\{.*\}) from "zernike-lab";/m, "const $1 = library;")
    .replace(
      printing,
      (_, indent, values, said) => `${indent}printed(${comments.push(said) - 1}, ${values});`,
    );
  assertNoNumberInComments(body);
  const unreached = new Set(comments.keys());
  const printed = (index, ...values) => {
    unreached.delete(index);
    const [claims, leaves] = [comments[index].match(claim) ?? [], leavesOf(values)];
    assert.ok(
      claims.length === leaves.length && claims.every((said, i) => holds(said, leaves[i])),
      `it prints ${leaves.slice(0, 20).join(", ")}, not${comments[index]}`,
    );
  };
  const run = new AsyncFunction("zernike", "library", "console", "printed", `{${body}}`);
  await run(zernike, library, { log: () => undefined }, printed);
  assert.deepEqual(
    [...unreached].map((index) => comments[index]),
    [],
    "never printed",
  );
}

test("an example fails unless it prints what its comments say", async () => {
  await runExample(
    'console.log(-0.1234, { a: [2.44e-4] }, "ab", true); // -0.123 m, 2.4e-4, "a…", true',
  );
  for (const [code, message] of [
    ["console.log(0.1236); // 0.123", /it prints/],
    ["console.log(2.46e-4); // 2.4e-4", /it prints/],
    ["console.log(NaN); // 0", /it prints/],
    ["console.log(1); // 1, 2", /it prints/],
    ["console.log(1, 2); // 1", /it prints/],
    ["const a = 1; // 1", /nothing checks/],
    ["console.log(1);\n// 1", /nothing checks/],
    ["console.log(1); /* 1 */", /nothing checks/],
    ["if (false) {\n  console.log(1); // 1\n}", /never printed/],
  ]) {
    await assert.rejects(runExample(code), { message }, code);
  }
});

for (const page of pages) {
  const text = readFileSync(page, "utf8");

  const examples = text.matchAll(/^ *```((?:m?js|javascript|ts|typescript)\b.*)\n([^]*?)^ *```/gm);
  for (const [index, [, language, code]] of [...examples].entries()) {
    test(`${page}: example ${index + 1} prints what it says`, () =>
      language === "js" ? runExample(code) : assertNoNumberInComments(code));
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
