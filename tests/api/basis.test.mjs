import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { limits, load, ZernikeError } from "../../dist/index.js";

const zernike = await load();
const mode = { n: 2, m: 0 };

function refuses(code, words, call) {
  assert.throws(call, (error) => {
    assert.ok(error instanceof ZernikeError, String(error));
    assert.equal(error.code, code, error.message);
    assert.match(error.message, words);
    return true;
  });
  assert.equal(zernike.radial(mode, [0.5])[0], -0.5);
}

test("the build passes the generated reference cases", () => {
  const said = execFileSync(process.execPath, ["tests/reference/run.mjs", "dist/index.js"], {
    encoding: "utf8",
  });
  assert.match(said, /\d{3} passed, 0 failed/);
});

test("any array of numbers goes in, and a copy comes out", () => {
  const first = zernike.radial(mode, new Float32Array([0, 1]));
  zernike.radialTable(300, 0, new Float64Array(400)); // grows the module's memory
  assert.deepEqual(first, new Float64Array([-1, 1]));
  assert.deepEqual(zernike.radial(mode, { length: 1, 0: 2 }), new Float64Array([0]));
  assert.deepEqual(zernike.radial(mode, []), new Float64Array());
  assert.deepEqual([...zernike.radialTable(2, 1, [0.5])], [0.75, 0.375, -0.1875, 0.1875]);
});

test("the functions on the disk and in the image plane agree with their formulas", () => {
  const { re, im } = zernike.evaluate({ n: 1, m: -1, alpha: 1 }, { x: [0.3], y: [0.4] });
  assert.ok(Math.hypot(re[0] - 0.225, im[0] + 0.3) < 1e-15);
  // At alpha = 1/2 the transform is elementary: 2π (sin x - x cos x) / x³.
  const x = 2 * Math.PI * 1000.1;
  const exact = (2 * Math.PI * (Math.sin(x) - x * Math.cos(x))) / x ** 3;
  assert.ok(
    Math.abs(zernike.fourier({ n: 0, m: 0, alpha: 0.5 }, [1000.1]).re[0] / exact - 1) < 1e-12,
  );
  assert.equal(zernike.modeName(zernike.modeOf("noll", 7)), "vertical coma");
});

test("bad arguments are named", () => {
  const invalid = (words, call) => refuses("invalid-argument", words, call);
  invalid(/mode must be an object.*null/, () => zernike.radial(null, [0]));
  invalid(/mode\.n must be an integer; got "2"/, () => zernike.radial({ n: "2", m: 0 }, [0]));
  invalid(/mode\.m .*undefined/, () => zernike.normSquared({ n: 2 }));
  invalid(/unknown key "alfa"/, () => zernike.radial({ ...mode, alfa: 1 }, [0]));
  invalid(/alpha .*NaN/, () => zernike.hankel({ ...mode, alpha: NaN }, [0]));
  invalid(/rho\[1\] .*NaN/, () => zernike.radial(mode, [0, NaN]));
  invalid(/rho\[1\] must be a number; got "1"/, () => zernike.radial(mode, [0, "1"]));
  invalid(/rho\[0\] .*1n/, () => zernike.radial(mode, new BigInt64Array([1n])));
  invalid(/rho must be an array/, () => zernike.radial(mode, "0.5"));
  invalid(/method must be one of recurrence, dct/, () =>
    zernike.radial(mode, [0], { method: "fft" }),
  );
  invalid(/at most 1 argument/, () => zernike.normSquared(mode, 0.5));
  invalid(/scheme must be/, () => zernike.modeOf("osa", 1));
  refuses("limit", new RegExp(`${limits.order}`), () =>
    zernike.radial({ n: limits.order + 2, m: 0 }, [0]),
  );
});

test("every function refuses rubbish with a ZernikeError", () => {
  const rubbish = [
    undefined,
    null,
    NaN,
    "x",
    true,
    {},
    [],
    [[]],
    Symbol("x"),
    () => 0,
    { length: 1e12 },
  ];
  for (const call of Object.values(zernike)) {
    for (const value of rubbish) assert.throws(() => call(value, value, value), ZernikeError);
    for (const value of [undefined, null, Symbol("x")])
      assert.throws(() => call(value), ZernikeError);
  }
  assert.equal(zernike.normSquared(mode), 1 / 3);
});

test("the declared functions are the ones there are", () => {
  const declared = readdirSync("web/api/types").flatMap((name) => {
    const [, body = ""] =
      /interface \w+Api \{([^]*?)\n\}/.exec(readFileSync(`web/api/types/${name}`, "utf8")) ?? [];
    return [...body.matchAll(/^ {2}(\w+)\(/gm)].map(([, method]) => method);
  });
  assert.deepEqual([...new Set(declared)].sort(), Object.keys(zernike).sort());
});

test("the RMS of terms is that of their sum over the disk", () => {
  const terms = [
    { n: 0, m: 0, value: 5 },
    { n: 1, m: -1, value: 0.4 },
    { n: 2, m: 0, value: 0.5 },
    { n: 2, m: 0, value: -0.2 },
  ];
  // Rings of equal area, on each of which eight angles give the exact mean.
  const rmsOf = (sum) => {
    let squares = 0;
    for (let i = 0; i < 8000; i++)
      squares += sum(Math.sqrt(((i >> 3) + 0.5) / 1000), (i * Math.PI) / 4) ** 2;
    return Math.sqrt(squares / 8000);
  };
  const defocus = (rho) => 0.3 * Math.sqrt(3) * (2 * rho * rho - 1);
  const tilted = (rho, theta) => defocus(rho) + 0.8 * rho * Math.sin(theta);
  assert.ok(Math.abs(zernike.rmsOfTerms(terms) - rmsOf(tilted)) < 1e-6);
  assert.ok(Math.abs(zernike.rmsOfTerms(terms, { minOrder: 2 }) - rmsOf(defocus)) < 1e-6);
});
