import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { load } from "../../dist/index.js";

const zernike = await load();
const fixture = (name) =>
  new Uint8Array(readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url)));
const bytesOf = (text) => new TextEncoder().encode(text);
const valueOf = ({ terms }, n, m) => terms.find((term) => term.n === n && term.m === m).value;
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

const stacks = {
  "stack-u8-packbits.tif": (ramp) => Math.floor(ramp / 8),
  "stack-u16-lzw.tif": (ramp) => ramp * 250,
  "stack-u16-imagej.tif": (ramp) => ramp * 250,
  "stack-i16-big-endian.tif": (ramp) => ramp * 250 - 30000,
  "stack-u32-tiled.tif": (ramp) => ramp * 70000,
  "stack-f32-predictor.tif": (ramp) => ramp / 8,
  "stack-f64-bigtiff.tif": (ramp) => ramp / 8,
  "stack.npy": (ramp) => ramp,
};

test("every kind of stack is read exactly", () => {
  const ramp = (i) => 60 * Math.floor(i / 360) + 5 * (Math.floor(i / 20) % 18) + (i % 20);
  for (const [name, scale] of Object.entries(stacks)) {
    const values = Float64Array.from({ length: 1080 }, (_, i) => scale(ramp(i)));
    const expected = { width: 20, height: 18, depth: 3, values, channels: 1, times: 1, notes: [] };
    assert.deepEqual(zernike.readStack(fixture(name)), expected, name);
    const within = new Uint8Array([0, ...fixture(name), 0]).subarray(1, -1);
    assert.deepEqual(zernike.readStack(within), expected, `${name} in a larger buffer`);
  }
});

/** The LZW stack, with `change` applied to its first directory. */
function changedTiff(change) {
  const bytes = fixture("stack-u16-lzw.tif");
  const view = new DataView(bytes.buffer);
  const start = view.getUint32(4, true);
  const end = start + 2 + 12 * view.getUint16(start, true);
  const setTag = (tag, value) => {
    let at = start + 2;
    while (view.getUint16(at, true) !== tag) at += 12;
    view.setUint16(at + 8, value, true);
  };
  change({ setTag, loop: () => view.setUint32(end, start, true), bytes });
  return bytes;
}

test("a TIFF that cannot be read says why", () => {
  const refused = (bytes, message, code = "unreadable-file") =>
    assert.throws(() => zernike.readStack(bytes), { code, message });
  refused(fixture("refused-colour.tif"), /3 colour channels/);
  refused(fixture("refused-hyperstack.tif"), /2 channels; choose/);
  refused(fixture("stack-u16-imagej.tif").subarray(0, 1500), /cut short.*offset 1500/);
  refused(
    changedTiff(({ loop }) => loop()),
    /loop/,
  );
  refused(
    changedTiff(({ setTag }) => setTag(259, 7)),
    /compression 7/,
  );
  refused(
    changedTiff(({ setTag }) => setTag(256, 19)),
    /differs in size/,
  );
  refused(
    changedTiff(({ bytes }) => bytes.fill(0, 8, 30)),
    /damaged/,
  );
  const huge = fixture("stack-u16-imagej.tif");
  huge.set(bytesOf("images=999999\n"), Buffer.from(huge).indexOf("images="));
  refused(huge, /999999.*limit/, "limit");
});

test("a mutated TIFF is read or refused, and nothing else", () => {
  let seed = 7;
  const random = (count) => (seed = (seed * 48271) % 2147483647) % count;
  let refusals = 0;
  for (const name of Object.keys(stacks)) {
    for (let trial = 0; trial < 150; trial++) {
      const bytes = fixture(name);
      for (let edits = 1 + random(8); edits > 0; edits--) bytes[random(bytes.length)] = random(256);
      try {
        const { width, height, depth, values } = zernike.readStack(bytes);
        assert.equal(values.length, width * height * depth);
      } catch (error) {
        assert.match(error.code, /^(unreadable-file|limit)$/, error.stack);
        refusals++;
      }
    }
  }
  assert.ok(refusals > 100 && refusals < 1100, `${refusals} refusals`);
});

test("a map goes from its file to a fit, an export and back", () => {
  const circle = { x: 12, y: 11, radius: 11 };
  near(
    valueOf(zernike.fitMap(zernike.readMap(fixture("map.tif")), { maxOrder: 3, circle }), 1, -1),
    70,
    1e-5,
  );
  const map = zernike.readMap(fixture("map-zygo.dat"));
  const shares = [];
  const fit = zernike.fitMap(map, { maxOrder: 3, circle, progress: (share) => shares.push(share) });
  near(valueOf(fit, 3, 1), 20, 1e-3);
  assert.deepEqual([fit.samples, fit.unit, fit.wavelength, shares.at(-1)], [377, "nm", 0.6328, 1]);

  const annular = zernike.fitMap(map, { maxOrder: 3, circle, obscuration: 0.3 });
  near(valueOf(zernike.toCircleTerms(annular, 3), 3, -1), -12, 1e-3);
  near(
    zernike.sumCoefficients(annular, { x: [5 / 11], y: [6 / 11] })[0],
    map.values[5 * 26 + 17],
    0.01,
  );
  const back = zernike.readCoefficients(
    bytesOf(zernike.writeCoefficients(annular, { scheme: "ansi" })),
  );
  for (const key of ["terms", "uncertainties", "unit", "wavelength", "obscuration", "quantity"]) {
    assert.deepEqual(back[key], annular[key], key);
  }
});

test("coefficients and tables are read and converted", () => {
  const bare = bytesOf("4;0,1\n");
  assert.throws(() => zernike.readCoefficients(bare), {
    code: "invalid-argument",
    message: /scheme/,
  });
  const list = zernike.readCoefficients(bare, { scheme: "noll", unit: "waves" });
  const [term] = zernike.convertCoefficients(list, {
    scheme: "wyant",
    normalisation: "peak",
    unit: "rad",
  });
  assert.equal(term.index, 3);
  near(term.value, 0.2 * Math.PI * Math.sqrt(3), 1e-15);
  assert.throws(() => zernike.convertCoefficients(list, { unit: "nm" }), /wavelength/);
  assert.deepEqual(zernike.readTable(bytesOf("A;B\n\n1,5;\n2;3")), {
    header: ["a", "b"],
    columns: [Float64Array.of(1.5, 2), Float64Array.of(NaN, 3)],
    lines: Float64Array.of(3, 4),
  });
});

test("bad arguments are named", () => {
  const map = { width: 2, height: 2, values: [1, 2, 3, NaN], unit: "nm" };
  for (const [call, message] of [
    [() => zernike.readMap("1,2"), /bytes/],
    [() => zernike.readCoefficients(bytesOf("4,1"), { scheme: "zemax" }), /scheme/],
    [() => zernike.fitMap(map, {}), /maxOrder/],
    [() => zernike.fitMap(map, { maxOrder: 1.5 }), /maxOrder/],
    [() => zernike.fitMap(map, { maxOrder: 0, radius: 1 }), /radius/],
    [() => zernike.fitMap(map, { maxOrder: 0, circle: { x: 0, y: 0 } }), /radius/],
    [() => zernike.fitMap({ ...map, width: 3 }, { maxOrder: 0 }), /values/],
  ]) {
    assert.throws(call, { code: "invalid-argument", message });
  }
});

test("2048² samples and 231 modes fit exactly, far within 1 GB", async () => {
  const side = 2048;
  const values = Float64Array.from({ length: side * side }, (_, i) => {
    const x = ((i % side) - 1023.5) / 1024;
    const y = (1023.5 - Math.floor(i / side)) / 1024;
    return Math.sqrt(8) * (3 * (x * x + y * y) - 2) * y;
  });
  const before = process.memoryUsage().rss;
  const fit = (await load()).fitMap(
    { width: side, height: side, values, unit: "nm" },
    { maxOrder: 20 },
  );
  assert.ok(process.memoryUsage().rss - before < 200e6);
  assert.equal(fit.terms.length, 231);
  for (const { n, m, value } of fit.terms) near(value, n === 3 && m === -1 ? 1 : 0, 1e-13);
});
