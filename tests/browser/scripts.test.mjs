// The script that comes with a figure computes that figure's own numbers.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { load } from "../../dist/index.js";
import { openLab } from "./support/lab.mjs";

const zernike = await load();

const viewNames = readdirSync("shell/views")
  .filter((folder) => folder !== "plotting")
  .flatMap((folder) => readdirSync(`shell/views/${folder}`))
  .flatMap((name) => /^(\w+)\.cpp$/.exec(name)?.[1] ?? []);

const range = (length, of) => Array.from({ length }, (_, i) => of(i));
const sizes = ({ re, im }) => re.map((value, i) => Math.hypot(value, im[i]));
const column = async (lab, id, index) => (await lab.table(id)).rows.map((row) => row[index]);

/** The polynomial through the twelve samples nearest to the fractional index `at`. */
function interpolate(samples, at) {
  const first = Math.min(Math.max(Math.floor(at) - 5, 0), samples.length - 12);
  const nodes = range(12, (i) => first + i);
  const weight = (i) => nodes.reduce((w, j) => (j === i ? w : (w * (at - j)) / (i - j)), 1);
  return nodes.reduce((sum, i) => sum + weight(i) * samples[i], 0);
}

// Each of these takes the script's result, and gives its numbers and then the figure's.
const curve =
  (id, of = (result) => result) =>
  async (result, lab) => [of(result), (await lab.series(id)).y];
const picture =
  (id, of = (result) => result) =>
  async (result, lab) => [of(result), (await lab.image(id)).values];
const valuesOf = ({ values }) => values;
const brightest = async ({ values }, lab) =>
  [values, (await lab.image("image")).values].map((all) => [all.reduce((a, b) => Math.max(a, b))]);
const degrees = async (result, lab) => [result, await column(lab, "coefficient-table", 1)];
const upToRim = async (result, lab) => {
  const { y } = await lab.series("radial");
  return [result.slice(0, y.length - 1), y.slice(0, -1)];
};
const lobes = async (result, lab) => {
  // The figure samples lobe by lobe and the script evenly; |F Z|² is smooth.
  const [{ x, y }, { reach }] = [await lab.series("transform"), await lab.state()];
  const squares = result.map((value) => value ** 2);
  return [
    x.map((r) => interpolate(squares, (r / reach) * (result.length - 1))),
    y.map((v) => v ** 2),
  ];
};
const projection = async (result, lab) => {
  const { x, y, values } = await lab.image("sinogram");
  const { angle } = await lab.state();
  const row = y.findIndex((at) => Math.abs(at - angle) < 1e-9);
  return [result, values.slice(row * x.length, (row + 1) * x.length)];
};
const inversion = async (result, lab) => [
  result.flatMap(({ n, m, value }) => [n, m, value]),
  (await lab.table("coefficient-table")).rows.flat(),
];
const listing =
  (of = (result) => result) =>
  async (result, lab) => {
    const shown = new Map(
      (await lab.table("coefficients")).rows.map(([, n, m, , value]) => [`${n},${m}`, value]),
    );
    const terms = of(result);
    assert.ok(terms.length >= shown.size);
    return [terms.map(({ value }) => value), terms.map(({ n, m }) => shown.get(`${n},${m}`) ?? 0)];
  };
const fitted = listing(({ terms }) => terms.filter(({ n }) => n > 1));
const estimate =
  (velocity = 1) =>
  async ({ terms }, lab) => [
    terms.flatMap(({ re, im }) => [re * velocity, im * velocity]),
    (await lab.table("coefficients")).rows.flatMap((row) => row.slice(2, 4)),
  ];
const pistonMap = async (result, lab) => {
  // The script gives [z][w] for w > 0, which is the lower half of the picture transposed.
  const { x, y, values } = await lab.image("map");
  const half = y.length / 2;
  return [
    sizes(result),
    range(x.length * half, (i) => values[(half + (i % half)) * x.length + Math.floor(i / half)]),
  ];
};
const polarPlot = curve("directivity", ({ amplitude }) =>
  sizes(amplitude).map((size, _, all) => 20 * Math.log10(size / Math.max(...all))),
);
const diskSolution = async ({ force, power, impedance }, lab) => [
  [Math.hypot(force.re, force.im), power.re, impedance.im],
  [
    await lab.readout("Force"),
    await lab.readout("Radiated power"),
    await lab.readout("Radiation reactance"),
  ],
];

const lines = (count, of) => range(count, (i) => of(i).join()).join("\n");
const withGap = (step) => lines(40, (i) => [i * step, i === 7 ? "" : Math.exp(-((i / 20) ** 2))]);
const chords = lines(21, (i) => [5 * i, (1 - (i / 10 - 1) ** 2) ** 1.5]);
const map = lines(24, (y) =>
  range(24, (x) => (Math.hypot(x - 11.5, y - 11.5) < 11 ? 1 + x + 0.1 * x * y * y : 0)),
);
const pressures = (at) => lines(60, (i) => [...at(i), 80 + 5 * Math.sin(i / 9), -7 * i]);
const levels = "units=physical&format=level&time=minus";

/** For each view a case for each form of its script: link, comparison, and the user's file. */
const cases = {
  radial: [
    ["", curve("radial")],
    ["edge=tango&method=dct", upToRim],
    ["edge=none&alpha=-0.5", upToRim],
  ],
  fourier: [["n=3&m=1&alpha=0.5", lobes, undefined, 1e-7]],
  radon: [
    ["angle=20.5", projection],
    ["source=sum&angle=100.5", projection],
    ["source=inversion&order=8&angles=12&noise=1", inversion],
    ["source=inversion&order=4&stretch=true", inversion, chords],
  ],
  expand: [
    ["", degrees],
    ["shape=pinhole", degrees],
    ["shape=cosine", degrees],
    ["terms=5&stretch=true", degrees, withGap(0.3)],
    ["topic=connection", degrees],
    ["topic=powers", curve("conditions")],
  ],
  scale: [
    ["", degrees],
    ["topic=wavefront&rotation=25&shift-y=0.1", listing()],
  ],
  apodize: [
    ["", curve("amplitude")],
    ["goal=flat-top", curve("amplitude")],
    ["terms=5", curve("amplitude"), withGap(0.05)],
  ],
  psf: [
    ["aberrations=3,-1,0.1;2,2,0.1&defocus=2&obscuration=0.2", picture("psf")],
    ["units=physical&model=vector&polarization=y&z=0.2&spectrum=0.5,1;0.6,2", picture("psf")],
    [
      "units=physical&model=vector&polarization=elliptical&ellipticity=20&vortex=1&convention=advance&birefringence=2,2,0.1,0.2&dipole=true&dipole-tilt=30&sample=true&sample-depth=1&glass=true&collar=168&films=1.6,0.1,0.05&scan=stage&instrument=confocal&reach=1.5",
      picture("psf"),
    ],
  ],
  // The views sample the pupil and the source more coarsely than the API.
  image: [
    ["aberrations=3,-1,0.2&defocus=2", picture("image", valuesOf), undefined, 3e-3],
    ["object=star&field=16&light=dipole", picture("image", valuesOf), undefined, 5e-3],
    ["object=phase-shift&units=physical&light=disk&focus=80", brightest, undefined, 2e-3],
    ["object=holes&light=annulus", brightest, undefined, 2e-3],
    ["object=points&size=1", brightest, undefined, 2e-3],
    ["object=edge&light=coherent", brightest, undefined, 5e-3],
  ],
  eye: [["source=both&pupil=3", picture("chart"), undefined, 3e-3]],
  telescope: [
    ["vanes=3&aberrations=3,1,50", picture("inside")],
    ["target=double&air=frozen", picture("sky")],
    ["target=planet", picture("sky"), undefined, 5e-3],
    [
      "target=star&air=long&corrected=5",
      async (result, lab) => [result, (await lab.series("mtf", 2)).y],
    ],
  ],
  fit: [
    ["", fitted],
    ["example=telescope&obscuration=0.35&alpha=0.5&aperture=manual&radius=0.8", fitted],
    ["order=4", fitted, map],
    ["modes=fringe37&mask-ellipses=0.3,0,0.4,0.2&reject-spikes&spike-threshold=3&unwrap", fitted],
  ],
  retrieve: [
    ["order=4&edge=fixed&true-alpha=0&blur=given&bead-diameter=0", listing()],
    [
      "order=4&edge=fixed&sample=true&depth=fitted&true-depth=1&obscuration=0.2&convention=advance",
      listing(),
    ],
  ],
  convert: [
    ["", listing()],
    ["scheme=fringe&normalisation=peak&unit=nm", listing(), "n,m,value (waves)\n2,0,0.1\n3,-1,0.2"],
  ],
  piston: [
    ["alpha=0.5&ka=8", pistonMap],
    ["show=loads&sweep=3", curve("force", (loads) => loads.map(({ force }) => force.re))],
    ["show=impulse", curve("impulse")],
    ["ka=8&focused=true&inner=0.3&range=focus", pistonMap],
    ["show=directivity&ka=2", polarPlot],
    ["show=response&angles=20", curve("response")],
    ["show=response&units=physical&attenuation=2&drive=velocity&angles=20", curve("response")],
    ["show=burst&focused=true&ka=8", curve("burst", ({ re }) => re)],
  ],
  profile: [
    ["", estimate()],
    ["noise=false&terms=3", estimate()],
    [levels, estimate(10), pressures((i) => [1 + 2 * i])],
    ["measured=impulse", estimate()],
    ["measured=impulse&units=physical&terms=3", estimate(10), withGap(6)],
  ],
  holography: [
    ["order=3", estimate()],
    [`order=2&${levels}`, estimate(10), pressures((i) => [i * Math.cos(i), i * Math.sin(i)])],
  ],
  disk: [
    ["", diskSolution],
    ["baffle=1.5&inner=0.4&ka=2", diskSolution],
    ["wanted=pressure&target=1,0.3&trial=powers&automatic=false", diskSolution],
  ],
  cap: [
    ["quantity=magnitude", curve("circle", sizes)],
    ["show=power&sweep=3", curve("power")],
    ["show=directivity&ka=2", polarPlot],
    ["show=response&units=physical&angles=100", curve("response")],
    ["show=inverse", estimate()],
    [`show=inverse&${levels}`, estimate(10), pressures((i) => [3 * i])],
  ],
};

test("every view has a case", () => assert.deepEqual(Object.keys(cases).sort(), viewNames.sort()));

test("a script gives the numbers of its figure", async (t) => {
  const lab = await openLab(t, "view=radial");
  const address = lab.page.url().split("#")[0];
  for (const [view, list] of Object.entries(cases)) {
    for (const [link, compare, file, tolerance = 1e-9] of list) {
      await t.test(`${view}: ${link || "defaults"}${file ? ", with a file" : ""}`, async () => {
        await lab.page.goto(`${address}#view=${view}&${link}`);
        await lab.page.reload();
        await lab.settle();
        if (file) await lab.drop("given.csv", file);
        assert.equal(await lab.error(), "");
        const script = await lab.element.evaluate(async (one) => (await one.getFigure()).script);
        assert.equal(/\bbytes\b/.test(script), file !== undefined, script);
        const run = new Function("zernike", "bytes", `${script}\nreturn result;`);
        const [found, shown] = await compare(run(zernike, new TextEncoder().encode(file)), lab);
        const peak = shown.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
        assert.ok(peak > 0 && peak < Infinity, `the figure's peak is ${peak}`);
        assert.equal(found.length, shown.length);
        const wrong = shown.findIndex(
          (value, i) => !(Math.abs(found[i] - value) <= tolerance * peak),
        );
        assert.equal(
          wrong,
          -1,
          `[${wrong}] is ${found[wrong]}, but the figure has ${shown[wrong]}`,
        );
      });
    }
  }
});
