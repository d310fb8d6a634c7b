import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../dist/index.js";

const zernike = await load();
const rigid = { coefficients: [1] };
const steps = (first, last, count) =>
  Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));

function near(got, wanted, within) {
  assert.ok(Math.abs(got - wanted) <= within, `${got} is not within ${within} of ${wanted}`);
}

test("three routes give the rigid piston's two waves on the axis", () => {
  const [ka, z] = [13, 0.4];
  const rim = Math.hypot(z, 1);
  for (const p of [
    zernike.pistonPressure(rigid, { ka, w: [0], z: [z] }),
    zernike.pistonAxialPressure(rigid, { ka, z: [z] }),
    zernike.rayleighPressure({ terms: [{ n: 0, m: 0, re: 1 }] }, { ka, x: [0], y: [0], z }),
  ]) {
    near(p.re[0], Math.cos(ka * z) - Math.cos(ka * rim), 1e-12);
    near(p.im[0], Math.sin(ka * rim) - Math.sin(ka * z), 1e-12);
  }
});

test("the loads agree with their series and with the far field", () => {
  const profile = zernike.gaussianProfile(0.6, -0.5);
  const { power } = zernike.pistonLoads(profile, 3);
  const series = zernike.pistonLoadsSeries(profile, 3);
  near(series.power.im, power.im, 1e-12);
  assert.ok(series.error < 1e-12);
  near(zernike.pistonFarField(profile, { ka: 3, angles: [0] }).power, power.re, 1e-12);
  near(zernike.pistonImpedance(rigid, 0.001).im, 0.008 / (3 * Math.PI), 1e-9);
  assert.throws(() => zernike.pistonLoadsSeries(rigid, 40), { code: "no-convergence" });
});

test("what diverges is infinite", () => {
  const singular = { alpha: -0.5, coefficients: [1] };
  assert.equal(zernike.pistonImpulseResponse(singular, { w: 0.5, z: 0, t: [0.5] })[0], Infinity);
  assert.equal(zernike.pistonImpedance({ coefficients: [0, 1] }, 2).re, Infinity);
});

test("each inverse problem recovers a known profile", () => {
  const profile = { alpha: 0.5, coefficients: [1, -0.4] };
  const terms = [
    { n: 0, m: 0, re: 1 },
    { n: 2, m: 0, re: -0.4 },
  ];
  const [ka, alpha, z] = [10, 0.5, steps(0.05, 2, 60)];
  const cap = { ka, angle: 1 };
  const circle = { r: z.map(() => 1.3), theta: steps(0, Math.PI, 60) };
  const plane = { ka, x: z.map((w, i) => w * Math.cos(i)), y: z.map((w, i) => w * Math.sin(i)) };
  const problems = [
    [
      zernike.pistonPressure(profile, { ka, w: [0], z }),
      (pressure) => zernike.estimateProfile({ ka, z, pressure }, { alpha }),
    ],
    [
      zernike.capPressure(profile, cap, circle),
      (pressure) => zernike.estimateCapProfile(cap, { ...circle, pressure }, { alpha }),
    ],
    [
      zernike.rayleighPressure({ alpha, terms }, { ...plane, z: 0.2 }),
      (pressure) =>
        zernike.estimateFromPlane({ ...plane, z: 0.2, pressure }, { alpha, maxOrder: 3 }),
    ],
  ];
  const second = (estimate) => estimate.terms.find(({ n, m }) => n === 2 && m === 0).re;
  for (const [pressure, estimate] of problems) {
    near(second(estimate(pressure)), -0.4, 1e-7);
    const noisy = estimate(zernike.withNoise(pressure, 40));
    near(second(noisy), -0.4, 0.02);
    near(noisy.residual, 0.01, 0.003);
  }
});

test("a resilient disk has its wanted pressure, and an unconverged one gives no field", () => {
  const problem = { ka: 7, wanted: "pressure", target: [1, 0.5] };
  assert.ok(zernike.solveDisk(problem).error < 1e-12);
  near(zernike.diskPressure(problem, { w: [0.5], z: [0] }).re[0], 0.75, 1e-12);
  near(zernike.diskRings(problem, [0, 1]).force.re[0], Math.PI, 1e-14);
  assert.throws(() => zernike.diskRings({ ...problem, terms: 2 }, [0, 1]), {
    code: "no-convergence",
  });
});

test("a rigid disk in free space carries its added mass", () => {
  const ka = 1e-3;
  const { force } = zernike.solveDisk({ ka, wanted: "gradient", target: { re: [0], im: [-ka] } });
  near(force.im, (8 * ka) / 3, 1e-8);
});

test("a whole sphere pulsates", () => {
  const far = zernike.capFarField(rigid, { ka: 1, angle: Math.PI }, [0, 2]);
  near(far.power, 2 * Math.PI, 1e-13);
  near(far.index, 0, 1e-13);
});

test("a table of levels is read in either time convention", () => {
  const bytes = new TextEncoder().encode("x y dB deg\n1 2 20 90\n3 4 0 0\n");
  const table = zernike.readPressure(bytes, { coordinates: 2, format: "level", time: "minus" });
  assert.deepEqual([...table.coordinates[1]], [2, 4]);
  near(table.pressure.im[0], -10, 1e-14);
});

test("a table is written in either time convention, and reads back", () => {
  const table = { coordinates: [[1], [2]], pressure: { re: [0], im: [20] } };
  const layout = { format: "level", time: "minus", reference: 2 };
  const text = zernike.writePressure(table, { ...layout, names: ["x", "y"] });
  assert.equal(text, "x,y,level_db,phase_deg\n1,2,20,-90\n");
  assert.equal(zernike.writePressure(table), "x1,x2,re,im\n1,2,0,20\n");
  const read = zernike.readPressure(new TextEncoder().encode(text), { ...layout, coordinates: 2 });
  near(read.pressure.im[0], 20, 1e-13);
});

test("an estimate tells the time factor of the rigid piston's closed form", () => {
  const [ka, z] = [10, steps(0.05, 2, 60)];
  const re = z.map((at) => Math.cos(ka * at) - Math.cos(ka * Math.hypot(at, 1)));
  const im = z.map((at) => Math.sin(ka * Math.hypot(at, 1)) - Math.sin(ka * at));
  const timeOf = (pressure, checkTime = true) =>
    zernike.estimateProfile({ ka, z, pressure }, { terms: 4, checkTime }).time;
  assert.equal(timeOf({ re, im }), "plus");
  assert.equal(timeOf(zernike.withNoise({ re, im }, 15)), "plus");
  assert.equal(timeOf({ re, im: im.map((part) => -part) }), "minus");
  assert.equal(timeOf({ re, im }, false), undefined);
});

test("in SI units a small piston is the textbook's baffled monopole", () => {
  const [a, v, f, r] = [0.002, 0.03, 50, 20];
  for (const [medium, density, c, reference] of [
    ["air", 1.204, 343.2, 20e-6],
    ["water", 998.2, 1482.3, 1e-6],
    [{ density: 2, speed: 500 }, 2, 500, 20e-6],
  ]) {
    const si = zernike.acousticUnits({ medium, radius: a, velocity: v });
    const [ka, omega, flow] = [f / si.frequency, 2 * Math.PI * f, Math.PI * a * a * v];
    const { power, force } = zernike.pistonLoads(rigid, ka);
    const { re, im } = zernike.pistonPressure(rigid, { ka, w: [0], z: [r / si.length] });
    const watts = (density * (omega * flow) ** 2) / (4 * Math.PI * c);
    for (const [found, expected] of [
      [Math.hypot(re[0], im[0]) * si.pressure, (density * omega * flow) / (2 * Math.PI * r)],
      [power.re * si.power, watts],
      [force.im * si.force, (8 / 3) * density * a ** 3 * omega * v],
      [zernike.pistonImpedance(rigid, ka).re * si.impedance, (2 * watts) / (flow * v)],
      [Math.PI * si.volumeVelocity, flow],
      [si.velocity * si.time, (v * a) / c],
      [si.reference, Math.SQRT2 * reference],
    ]) {
      near(found / expected, 1, 1e-5);
    }
  }
});

test("a cap's radii keep areas, and its flat twin has the cap's volume velocity", () => {
  const cap = { ka: 1e-3, angle: 2 };
  const area = (theta) => 2 * Math.PI * (1 - Math.cos(theta));
  const [half, rim] = zernike.capAngles(cap, [0.5, 1]);
  near(area(half) / area(cap.angle), 0.25, 1e-15);
  near(rim, cap.angle, 1e-15);
  const { amplitude, power } = zernike.equalAreaFarField(rigid, cap, [0]);
  const monopole = (cap.ka * area(cap.angle)) / (2 * Math.PI);
  near(Math.hypot(amplitude.re[0], amplitude.im[0]) / monopole, 1, 1e-12);
  near(power / (2 * Math.PI * monopole ** 2), 1, 1e-6);
});

test("a focused annulus has its closed form at the focus, and attenuation weakens it", () => {
  const [ka, focus, inner] = [60, 2.5, 0.3];
  const profile = { ...rigid, focus, inner };
  const gain = ka * (Math.hypot(focus, 1) - Math.hypot(focus, inner));
  const p = zernike.pistonPressure(profile, { ka, w: [0], z: [focus] });
  near(p.re[0], gain * Math.sin(ka * focus), 1e-10);
  near(p.im[0], gain * Math.cos(ka * focus), 1e-10);
  const weak = zernike.pistonPressure(profile, { ka, w: [0], z: [focus], attenuation: 0.2 });
  const fade = (rho) => Math.exp(-0.2 * Math.hypot(focus, rho));
  near(Math.hypot(weak.re[0], weak.im[0]), (ka * (fade(inner) - fade(1))) / 0.2, 1e-10);
  const zone = zernike.pistonFocalZone(profile, { ka });
  assert.ok(zone.gain > gain && zone.from < zone.distance && zone.distance < focus);
  assert.equal(zernike.pistonFocalZone(rigid, { ka: 1 }), null);
  // The mean of exp(iΦρ²) is sinc(Φ/2), with Φ = ka/2F.
  const far = { ...rigid, focus: 1000 };
  const ratio = zernike.pistonImpedance(far, 400).re / zernike.pistonLoads(far, 400).power.re;
  near(ratio, (0.1 / Math.sin(0.1)) ** 2 / Math.PI, 1e-8);
});

test("beamwidths are full angles, or null", () => {
  near(zernike.pistonBeamwidth(rigid, { ka: 10, drop: 3.0103 }), 2 * Math.asin(0.161634), 1e-6);
  assert.equal(zernike.pistonBeamwidth(rigid, { ka: 1, drop: 3 }), null);
  assert.equal(zernike.capBeamwidth(rigid, { ka: 4, angle: Math.PI }, 3), null);
});

test("an open baffle gives a dipole of the known strength, also at its narrowest", () => {
  for (const baffle of [1, 1.00001, 3]) {
    const ka = 1e-3;
    const problem = { ka, wanted: "gradient", target: { re: [0], im: [-ka] }, baffle };
    const power = (16 * ka ** 4 * (baffle ** 3 - (baffle ** 2 - 1) ** 1.5) ** 2) / (27 * Math.PI);
    const far = zernike.diskFarField(problem, [0, Math.PI]);
    near(far.power / power, 1, 1e-4);
    near(far.amplitude.re[1] / far.amplitude.re[0], -1, 1e-12);
  }
});

test("an impulse response gives its profile, though it ends on a singular instant", () => {
  const at = { w: 0, z: 0, t: steps(0.2, 1, 33) };
  const response = at.t.map((rho) => (1 - rho ** 2) ** -0.5);
  const { terms, seen } = zernike.estimateFromImpulse(
    { ...at, response },
    { alpha: -0.5, terms: 4 },
  );
  terms.forEach(({ re }, j) => near(re, j === 0 ? 1 : 0, 1e-10));
  assert.deepEqual(seen, { from: 0.2, to: 1 });
});

test("a response is written as FRD text", () => {
  const response = { frequency: [100], pressure: { re: [0], im: [-1] } };
  assert.equal(
    zernike.writeResponse(response, { reference: 0.1, comment: "a" }),
    "* a\r\n100 20 -90\r\n",
  );
});

test("bad arguments are named", () => {
  for (const [call, code, message] of [
    [() => zernike.pistonLoads({ coefficients: [1], radius: 2 }, 1), "invalid-argument", /radius/],
    [() => zernike.acousticUnits({ medium: "oil", radius: 1 }), "invalid-argument", /medium/],
    [() => zernike.acousticUnits({ medium: "air", radius: 0 }), "invalid-argument", /radius/],
    [() => zernike.capAngles({ ka: 1, angle: 1 }, [1.5]), "invalid-argument", /rho/],
    [
      () => zernike.writePressure({ coordinates: [[1, 2]], pressure: { re: [1], im: [0] } }),
      "invalid-argument",
      /coordinates/,
    ],
    [() => zernike.pistonLoads({ ...rigid, focus: 0 }, 1), "invalid-argument", /focus/],
    [
      () => zernike.pistonImpulseResponse({ ...rigid, focus: 2 }, { w: 0, z: 1, t: [1] }),
      "invalid-argument",
      /focus/,
    ],
    [
      () => zernike.solveDisk({ ka: 1, wanted: "pressure", target: [1], baffle: 1 }),
      "invalid-argument",
      /baffle/,
    ],
    [
      () =>
        zernike.diskFarField({ ka: 1, wanted: "gradient", target: [1], baffle: 2, terms: 9 }, [0]),
      "no-convergence",
      /terms/,
    ],
    [() => zernike.pistonLoads(rigid, 5000), "limit", /ka/],
    [() => zernike.pistonPressure(rigid, { ka: 1, w: [-1], z: [0] }), "invalid-argument", /\bw\b/],
    [
      () => zernike.solveDisk({ ka: 1, wanted: "force", target: [1] }),
      "invalid-argument",
      /wanted/,
    ],
    [() => zernike.solveDisk({ ka: 1, wanted: "pressure" }), "invalid-argument", /target/],
    [() => zernike.capFarField(rigid, { ka: 1, angle: 45 }, []), "invalid-argument", /angle/],
  ]) {
    assert.throws(call, { code, message });
  }
});
