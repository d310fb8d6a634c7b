// Runs each side of each job in a process of its own, one at a time, and prints Markdown tables.
// scripts/bench builds what it needs, and lists the options.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { errorOf } from "./references.mjs";
import { stackOf, writeStack } from "./stacks.mjs";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options, positionals } = parseArgs({
  options: {
    scale: { type: "boolean" },
    rounds: { type: "string" },
    "keep-memory": { type: "boolean" },
    stack: { type: "string" },
    setup: { type: "string" },
  },
  allowPositionals: true,
});
const usualStack = beside("../../../shared/data/bead-stack.tif");
const stackFile = options.stack ?? (existsSync(usualStack) ? usualStack : undefined);
const setup = (options.setup ?? "0.52 0.85 1 0.13 0.3").trim().replace(/\s+/g, " ");

const jobs = {
  psf: { title: "PSF, 256² points", larger: "810² points, same window", error: 1e-10 },
  "psf-skew": { title: "PSF, 256² points, no symmetry", speed: 12, early: true, error: 1e-10 },
  stack: { title: "PSF, 33 planes", larger: "330 planes", error: 1e-10 },
  "stack-skew": { title: "PSF, 33 planes, no symmetry", speed: 25, error: 1e-10 },
  microscope: { title: "Vector PSF, 129² × 65", larger: "650 planes", speed: 1, error: 1e-10 },
  deep: {
    title: "The same 200 µm deep in water",
    larger: "650 planes",
    baseline: "microscope",
    error: 1e-10,
    longest: 5,
  },
  incoherent: { title: "`image`, incoherent, 512²", larger: "1620² pixels" },
  partial: { title: "`image`, σ = 0.7, 256²", larger: "810² pixels", ms: 1000 },
  radial: { title: "`radialTable`, n ≤ 100, 1000 radii", larger: "10,000 radii" },
  fit: { title: "`fitMap`, 231 modes, 512²", larger: "1620² map", speed: 10, megabytes: 38 },
  retrieve: {
    title: `\`retrieve\`, ${stackFile ? basename(stackFile) : "simulated stack"}`,
    larger: "slices tiled to 10× the area",
    speed: 1,
    baseline: "stack",
  },
};
const chosen = positionals.length > 0 ? positionals : Object.keys(jobs);
const unknown = chosen.find((name) => !Object.hasOwn(jobs, name));
if (unknown) {
  console.error(`There is no job "${unknown}". The jobs are ${Object.keys(jobs).join(", ")}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "zernike-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const stackPath = join(folder, "stack.npy");
const stack = chosen.includes("retrieve") ? await stackOf(stackFile, setup) : undefined;

function output(command, ...args) {
  console.error([basename(command), ...args.map((arg) => basename(arg))].join(" "));
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    // Left to itself, OpenBLAS picks the best kernels for this processor.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    ...(options["keep-memory"] && {
      MALLOC_MMAP_THRESHOLD_: "2000000000",
      MALLOC_TRIM_THRESHOLD_: "4000000000",
    }),
    ZERNIKE_BENCH_STACK: stackPath,
    ZERNIKE_BENCH_SETUP: setup,
  };
  return JSON.parse(execFileSync(command, args, { env, stdio: ["ignore", "pipe", "inherit"] }));
}

function inWasm(name, size) {
  if (name === "retrieve") writeStack(stackPath, stack, size);
  return output(process.execPath, beside("wasm.mjs"), name, String(size));
}

function natively(name) {
  const program = beside("../../build/native/tests/zernike_bench");
  const [run] = output(
    program,
    `--benchmark_filter=^${name}$`,
    "--benchmark_format=json",
  ).benchmarks;
  return { ms: run.real_time, samples: run.label.split(" ").map(Number) };
}

function inNumPy(name) {
  const python = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
  return output(python, beside("baseline.py"), name);
}

/** The two sides take turns, and each figure is the median over the rounds. */
function inTurns(name) {
  const rounds = Array.from({ length: Number(options.rounds ?? 3) }, () => [
    inNumPy(jobs[name].baseline ?? name),
    inWasm(name, 1),
  ]);
  const [numpy, wasm] = [0, 1].map((side) => {
    const all = rounds.map((round) => round[side]);
    const medianOf = (key) => all.map((one) => one[key]).sort((a, b) => a - b)[all.length >> 1];
    const timed = Object.keys(all[0]).filter((key) => /ms$/i.test(key));
    return { ...all[0], ...Object.fromEntries(timed.map((key) => [key, medianOf(key)])) };
  });
  return { numpy, wasm };
}

const rounded = (value, digits = 3) => Number(value.toPrecision(digits)).toLocaleString("en-US");
const time = (ms) => (ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`);
const times = (ratio) => `${rounded(ratio, 2)}×`;
const memory = ({ megabytes }) => (megabytes === null ? "–" : `${rounded(megabytes, 2)} MB`);

function errorText(name, size, { samples }) {
  if (name === "retrieve" && stackFile) return `residual ${samples[0].toFixed(3)}`;
  return errorOf(name, size, samples).toExponential(0);
}

function targetText(name, { wasm, numpy }) {
  const { speed, early, longest, ms, error, megabytes, baseline } = jobs[name];
  const plain = results.find((other) => other.name === baseline)?.wasm.ms;
  const parts = [
    speed && [
      `${speed}×${early ? " in the first 21 calls" : ""}`,
      numpy.ms / (early ? wasm.earlyMs : wasm.ms) >= speed,
    ],
    longest && plain && [`≤ ${longest}× as long`, wasm.ms <= longest * plain],
    ms && [`≤ ${time(ms)}`, wasm.ms <= ms],
    error && [`error ≤ ${error}`, errorOf(name, 1, wasm.samples) <= error],
    megabytes && wasm.megabytes !== null && [`≤ ${megabytes} MB`, wasm.megabytes <= megabytes],
  ];
  return parts
    .filter(Boolean)
    .map(([text, met]) => `${text}: ${met ? "met" : "**missed**"}`)
    .join("; ");
}

function printTable(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.join(" | ")} |`,
  );
  console.log(`${lines.join("\n")}\n`);
}

const results = chosen.map((name) => ({
  name,
  job: jobs[name],
  ...inTurns(name),
  native: natively(name),
}));
const larger = results
  .filter(({ job }) => options.scale && job.larger)
  .flatMap(({ name, job, wasm }) =>
    [[name, job.larger], ...(name === "psf" ? [["wide", "810² points, same pitch"]] : [])].map(
      ([variant, title]) => ({ variant, title, job, small: wasm, large: inWasm(variant, 10) }),
    ),
  );

console.log(
  `${cpus()[0].model}, one thread; Node ${process.versions.node}; ${results[0].numpy.version}.`,
);
console.log("Times are medians (native: means) over runs with changing input.\n");
printTable(
  [
    "job",
    "NumPy",
    "wasm",
    "first 21 calls",
    "fresh memory alone",
    "native",
    "NumPy ÷ wasm",
    "target",
  ],
  results.map(({ name, job, numpy, wasm, native }) => [
    job.title,
    time(numpy.ms) + (job.baseline ? ` (\`${job.baseline}\`)` : ""),
    time(wasm.ms),
    time(wasm.earlyMs),
    wasm.bytes < 1e5
      ? "–"
      : time(output(process.execPath, beside("fresh_memory.mjs"), String(wasm.bytes))),
    time(native.ms),
    times(numpy.ms / wasm.ms),
    targetText(name, { wasm, numpy }),
  ]),
);

console.log(
  "Errors are the largest at 256 points against an exact result: for a PSF as a fraction of the",
);
console.log(
  "clear pupil's peak, for an image of white, and for coefficients in waves. Memory is how far the first call raises",
);
console.log("the peak of resident memory, result included.\n");
printTable(
  [
    "job",
    "NumPy error",
    "wasm error",
    "native error",
    "NumPy memory",
    "wasm memory",
    "first wasm call",
  ],
  results.map(({ name, job, numpy, wasm, native }) => [
    job.title,
    job.baseline ? "–" : errorText(name, 1, numpy),
    errorText(name, 1, wasm),
    errorText(name, 1, native),
    job.baseline ? "–" : memory(numpy),
    memory(wasm),
    time(wasm.firstMs),
  ]),
);

if (options.scale) {
  console.log("In wasm, at ten times the size:\n");
  printTable(
    ["job", "enlarged to", "time", "growth", "memory", "growth", "error"],
    larger.map(({ variant, title, job, small, large }) => [
      job.title,
      title,
      time(large.ms),
      times(large.ms / small.ms),
      memory(large),
      small.megabytes ? times(large.megabytes / small.megabytes) : "–",
      errorText(variant, 10, large),
    ]),
  );
}
