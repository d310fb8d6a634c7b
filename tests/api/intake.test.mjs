// Packed files from their bytes to the core's results, and real files where they are at hand.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { load } from "../../dist/index.js";

const zernike = await load();
const packed = (name) => readFileSync(`tests/fixtures/packed/${name}`);
const bytesOf = (text) => new TextEncoder().encode(text);
const valueOf = ({ terms }, n, m) => terms.find((term) => term.n === n && term.m === m).value;
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

test("one channel at one time is read from a hyperstack in any order", () => {
  // The digits of a sample are its time, channel, slice, row and column.
  const values = Float64Array.from(
    { length: 140 },
    (_, i) => 12000 + 100 * Math.floor(i / 35) + 10 * (Math.floor(i / 7) % 5) + (i % 7),
  );
  for (const name of ["ome.tif.gz", "imagej.tif.gz", "shaped.tif.gz"]) {
    const stack = zernike.readStack(packed(name), { channel: 2, time: 1 });
    assert.deepEqual([stack.depth, stack.channels, stack.times, stack.values], [4, 3, 2, values]);
    assert.throws(() => zernike.readStack(packed(name)), {
      code: "unreadable-file",
      message: /3 channels/,
    });
    assert.throws(() => zernike.readStack(packed(name), { channel: 0 }), { message: /2 times/ });
  }
  const { zStep, wavelength } = zernike.readStack(packed("ome.tif.gz"), { channel: 2, time: 1 });
  assert.deepEqual([zStep, wavelength], [0.2, 0.61]);
});

test("an instrument's map keeps its unit and its gaps", () => {
  const map = zernike.readMap(packed("fringes.datx.gz"));
  assert.deepEqual([map.format, map.unit, map.quantity], ["Zygo .datx", "nm", "surface"]);
  assert.ok(Number.isNaN(map.values[9]));
  near(map.values[34], 46, 1e-9);
});

test("every reader of text takes a gzip", () => {
  assert.deepEqual([...zernike.readTable(gzipSync("a,b\n1,2\n3,4\n")).columns[1]], [2, 4]);
  assert.equal(valueOf(zernike.readCoefficients(gzipSync("n,m,value\n2,0,7\n")), 2, 0), 7);
  assert.throws(() => zernike.readTable(packed("grey-16.png")), { message: /image, not text/ });
});

test("JSON lists are read in their usual shapes", () => {
  const terms = [
    { n: 2, m: 0, value: 7 },
    { n: 2, m: 2, value: 9 },
  ];
  const read = (json) =>
    zernike.readCoefficients(bytesOf(JSON.stringify(json)), { scheme: "noll" });
  for (const json of [
    terms,
    [0, 0, 0, 7, 0, 9],
    [
      [2, 0, 7],
      [2, 2, 9],
    ],
    { Z4: 7, Z6: 9 },
    { "Z(2,0)": 7, "Z(2,2)": 9 },
    { value: [7, 9], m: [0, 2], n: [2, 2] },
    { unit: "nm", coefficients: { 4: 7, 6: 9 } },
    { errors: [1, 2, 3, 4, 5, 6], coefficients: [0, 0, 0, 7, 0, 9] },
  ]) {
    assert.deepEqual(
      read(json).terms.filter(({ value }) => value),
      terms,
      JSON.stringify(json),
    );
  }
  const own = { ...read(terms), unit: "nm", wavelength: 0.5, obscuration: 0.3 };
  const again = read(own);
  assert.deepEqual({ ...again, source: own.source }, own);
  assert.throws(() => zernike.readCoefficients(bytesOf('[{"n": 2, "m"')), { message: /cut short/ });
  assert.throws(() => read([{ n: 2 }, { j: 4 }]), { code: "unreadable-file", message: /item 1/ });
  assert.equal(zernike.readTable(bytesOf("[Results]\n1 2\n3 4\n")).columns[0][1], 3);
});

test("the shop's steps chain on plain data", () => {
  const mapOf = (height) => ({
    width: 41,
    height: 41,
    unit: "waves",
    circle: { x: 20, y: 20, radius: 20 },
    values: Array.from({ length: 41 * 41 }, (_, i) =>
      height((i % 41) / 20 - 1, 1 - Math.floor(i / 41) / 20),
    ),
  });
  const measured = mapOf(
    (x, y) => (10 + 2 * x * x + 0.1 * x * y + 0.001 * Math.sin(1e4 * (x + 7 * y))) % 1,
  );
  measured.values[20 * 41 + 20] += 0.2;
  let map = zernike.subtractReference(
    zernike.unwrapMap(measured),
    mapOf((x) => 2 * x * x),
  );
  map = zernike.maskMap(map, [{ x: 10, y: 20, width: 2.5, height: 2.5 }]);
  map = zernike.rejectSpikes(map, { maxOrder: 2 }, 8);
  const fit = zernike.fitMap(map, { maxOrder: 12, fringeTerms: 37 });
  assert.deepEqual([fit.terms.length, fit.dropped], [37, 10]);
  near(valueOf(fit, 2, -2), 0.1 / Math.sqrt(24), 1e-4);
  const used = mapOf((x, y) => (Math.hypot(x, y) < 1.0001 ? 0.1 * x * y : NaN)).values.filter(
    (value, i) => !Number.isNaN(value + map.values[i]),
  );
  // The noise has a variance of 0.001² / 2.
  near(zernike.mapQuality(map).rms, Math.sqrt(Math.hypot(...used) ** 2 / used.length + 5e-7), 5e-5);
  assert.equal(
    zernike.convertCoefficients(fit, { scheme: "fringe", classic: true }).at(-1).index,
    37,
  );
});

const real = (name) => readFileSync(`../shared/data/${name}`);
const withRealFiles = {
  skip: !existsSync("../shared/data") && "the real files are not part of the project",
};

test("both sections of a real Thorlabs file give the same terms", withRealFiles, () => {
  const map = zernike.readMap(real("thorlabs.csv"));
  const { terms } = zernike.readCoefficients(real("thorlabs.csv"));
  // The beam fills only part of the pupil, so the two are compared where there are samples.
  const { x, y, radius } = map.circle;
  const mismatch = (up) => {
    const gaps = [...map.values].flatMap((value, i) => {
      const [u, v] = [(i % map.width) - x, up * (y - Math.floor(i / map.width))];
      const rho = Math.hypot(u, v) / radius;
      if (rho >= 1 || Number.isNaN(value)) return [];
      const parts = terms.map(({ n, m, value: micrometres }) => {
        const around = (m < 0 ? Math.sin : Math.cos)(Math.abs(m) * Math.atan2(v, u));
        const size = 1000 * micrometres * Math.sqrt((m === 0 ? 1 : 2) * (n + 1));
        return size * zernike.radial({ n, m }, [rho])[0] * around;
      });
      return parts.reduce((left, part) => left - part, value);
    });
    const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
    return Math.hypot(...gaps.map((gap) => gap - mean)) / Math.sqrt(gaps.length);
  };
  assert.ok(mismatch(1) < 40 && mismatch(-1) > 100, `${mismatch(1)} and ${mismatch(-1)} nm RMS`);
  const fit = zernike.fitMap(map, { maxOrder: 4 });
  assert.ok(valueOf(fit, 1, -1) < -40 && valueOf(fit, 3, -1) > 5);
});

test("real vignetted files give the pupil's terms, or a warning", withRealFiles, () => {
  const { warnings } = zernike.readCoefficients(real("zemax-vignetted-coefficients.txt")).source;
  assert.match(warnings.join(), /0\.2036 waves from its rays, but 2\.134/);
  const fit = zernike.fitMap(zernike.readMap(real("zemax-vignetted-map.txt")), {
    maxOrder: 6,
    obscuration: 0.61,
  });
  near(Math.abs(valueOf(fit, 2, 2)), 245, 1);
});

test("a real annular map gives OpticStudio's own PSF", withRealFiles, () => {
  const fit = zernike.fitMap(zernike.readMap(real("zemax-annular-map.txt")), {
    maxOrder: 8,
    obscuration: 0.61,
  });
  const aberrations = zernike
    .toCircleTerms(fit, 8)
    .terms.map((term) => ({ ...term, value: term.value / 500 }));
  const bytes = real("zemax-annular-psf.txt");
  const lines = bytes
    .toString(bytes[0] === 0xff ? "utf16le" : "utf8")
    .trim()
    .split("\n")
    .slice(-64);
  const expected = lines.flatMap((line) => line.trim().split(/\s+/).map(Number));
  // The listing's pixels are 0.289 µm, and the telescope is f/1.234 at 0.5 µm.
  const x = Array.from({ length: 64 }, (_, i) => ((i - 32) * 0.289) / (2 * 1.234 * 0.5));
  const { re, im } = zernike.field(
    { aberrations, obscuration: 0.61 },
    { x, y: x.map((_, i) => -x[i] - x[33]) },
  );
  const found = re.map((value, i) => (value ** 2 + im[i] ** 2) / (Math.PI * (1 - 0.61 ** 2)) ** 2);
  near(
    Math.max(...found.map((value, i) => Math.abs(value - expected[i]))),
    0,
    0.05 * Math.max(...expected),
  );
});
