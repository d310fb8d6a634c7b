// Measures one job through the public API, in a process of its own, and prints it as JSON.
// Usage: wasm.mjs JOB SIZE.  references.mjs describes the jobs.
import { readFileSync, writeFileSync } from "node:fs";

import { load } from "../../dist/index.js";
import {
  aberrations,
  gridOf,
  lens,
  pictureOf,
  pixel,
  radiiOf,
  sampleIndices,
  sigma,
  voxelsOf,
  water,
  wavefront,
} from "./references.mjs";
import { readBack } from "./stacks.mjs";

const name = process.argv[2];
const size = Number(process.argv[3]);
const zernike = await load();

const spread = (values) => sampleIndices(values.length).map((index) => values[index]);
const valuesOf = (terms) =>
  [...terms].sort((a, b) => a.n - b.n || a.m - b.m).map((term) => term.value);

const field = {
  prepare: (run) => [{ aberrations: aberrations(run, name) }, gridOf(name, size)],
  call: zernike.field,
  samples: ({ re, im }) => [...spread(re), ...spread(im)],
};

const microscope = {
  prepare: (run) => [
    {},
    {
      ...lens,
      wavelength: lens.wavelength + 1e-6 * run,
      ...(name === "deep" && { sample: water }),
    },
    voxelsOf(name, size),
  ],
  call: zernike.intensity,
  samples: spread,
};

let picture;
const image = {
  prepare: (run) => [
    { aberrations: aberrations(run, "-skew") },
    (picture ??= pictureOf(name, size)),
    { pixel, source: name === "partial" ? { sigma } : "incoherent" },
  ],
  call: zernike.image,
  samples: ({ values }) => spread(values),
};

function mapAndOptions(run) {
  const side = 2 * Math.round(256 * Math.sqrt(size));
  const circle = { x: (side - 1) / 2, y: (side - 1) / 2, radius: side / 2 };
  const values = new Float64Array(side * side).map((_, i) =>
    wavefront(
      ((i % side) - circle.x) / circle.radius,
      (circle.y - Math.floor(i / side)) / circle.radius,
      run,
    ),
  );
  return [
    { width: side, height: side, values, unit: "waves" },
    { maxOrder: 20, circle },
  ];
}

let recorded;
function stackAndOptions(run) {
  recorded ??= readBack(process.env.ZERNIKE_BENCH_STACK);
  const [wavelength, na, index, pixel, zStep] =
    process.env.ZERNIKE_BENCH_SETUP.split(" ").map(Number);
  const values = recorded.values.map((count) => count * (1 + 1e-3 * run));
  const optics = { wavelength, na, index, model: "scalar" };
  return [
    { ...recorded, values },
    { optics, pixel, zStep, maxOrder: 6 },
  ];
}

const job = {
  psf: field,
  "psf-skew": field,
  "stack-skew": field,
  wide: field,
  stack: field,
  microscope,
  deep: microscope,
  incoherent: image,
  partial: image,
  radial: {
    prepare: (run) => [100, 0, radiiOf(size, run)],
    call: zernike.radialTable,
    samples: spread,
  },
  fit: { prepare: mapAndOptions, call: zernike.fitMap, samples: ({ terms }) => valuesOf(terms) },
  retrieve: {
    prepare: stackAndOptions,
    call: zernike.retrieve,
    samples: (found) => [found.residual, ...valuesOf(found.aberrations)],
  },
}[name];

/** The most resident memory since the last restart. Only Linux tells. */
function peakMegabytes(restart) {
  try {
    if (restart) writeFileSync("/proc/self/clear_refs", "5");
    return (/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] * 1024) / 1e6;
  } catch {
    return NaN;
  }
}

function timed(given) {
  const start = performance.now();
  const result = job.call(...given);
  return { ms: performance.now() - start, samples: job.samples(result), result };
}

const given = job.prepare(0);
const before = peakMegabytes(true);
const first = timed(given);
const megabytes = peakMegabytes(false) - before;

const median = (times) => [...times].sort((a, b) => a - b)[times.length >> 1];
const times = [first.ms];
for (const end = performance.now() + 2000; times.length < 4 || performance.now() < end;)
  times.push(timed(job.prepare(1 + (times.length % 200))).ms);
const arrays = ArrayBuffer.isView(first.result)
  ? [first.result]
  : Object.values(first.result).filter((part) => ArrayBuffer.isView(part));
console.log(
  JSON.stringify({
    ms: median(times.slice(1)),
    firstMs: first.ms,
    earlyMs: median(times.slice(0, 21)),
    bytes: arrays.reduce((sum, { byteLength }) => sum + byteLength, 0),
    megabytes,
    samples: first.samples,
  }),
);
