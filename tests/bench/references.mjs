// The jobs, and their exact results by routes that share nothing with any side.
//
// psf, stack  0.1 waves of coma (3, 1) and 0.05 of (4, 0) and (2, 2), at 256² points 1/16 λ/NA
//             apart; in focus, or in 33 planes with |f| ≤ 2π
// …-skew      the same with 0.03 waves of (2, -2), which leaves the pupil no symmetry to exploit
// radial      every R_n^m with n ≤ 100, at 1000 radii from 0 to 1
// fit         231 modes to a 512² map of the same wavefront
// retrieve    the aberrations to degree 6 from a bead stack
//
// Every side changes its input a little on each run, and reports samples of the result of run 0.

/** The indices at which a result of this length is sampled. */
export function sampleIndices(length) {
  return Array.from({ length: 256 }, (_, k) => Math.floor(((k * 0.6180339887498949) % 1) * length));
}

export function aberrations(run, job = "") {
  return [
    { n: 2, m: -2, value: job.endsWith("-skew") ? 0.03 : 0 },
    { n: 2, m: 2, value: 0.05 },
    { n: 3, m: 1, value: 0.1 + 1e-4 * run },
    { n: 4, m: 0, value: 0.05 },
  ];
}

export function wavefront(x, y, run, job) {
  const [oblique, astigmatism, coma, spherical] = aberrations(run, job).map((term) => term.value);
  const r2 = x * x + y * y;
  return (
    oblique * Math.sqrt(6) * 2 * x * y +
    astigmatism * Math.sqrt(6) * (x * x - y * y) +
    coma * Math.sqrt(8) * (3 * r2 - 2) * x +
    spherical * Math.sqrt(5) * (6 * r2 * r2 - 6 * r2 + 1)
  );
}

/** At `size` 10, psf has ten times the points in the same window, and wide at the same pitch. */
export function gridOf(job, size) {
  const stack = job.startsWith("stack");
  const side = stack ? 256 : Math.round(256 * Math.sqrt(size));
  const pitch = job === "wide" ? 1 / 16 : 16 / side;
  const x = Float64Array.from({ length: side }, (_, i) => (i - side / 2) * pitch);
  const planes = 33 * size;
  const defocus = Array.from(
    { length: planes },
    (_, i) => 2 * Math.PI * ((2 * i) / (planes - 1) - 1),
  );
  return { x, y: x, defocus: stack ? defocus : [0] };
}

export function radiiOf(size, run) {
  const count = 1000 * size;
  return Float64Array.from({ length: count }, (_, i) => (i / (count - 1)) * (1 - 1e-6 * run));
}

function gaussLegendre(count) {
  return Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let pass = 0; pass < 6; pass++) {
      let [before, now] = [1, x];
      for (let k = 2; k <= count; k++)
        [before, now] = [now, ((2 * k - 1) * x * now - (k - 1) * before) / k];
      slope = (count * (x * now - before)) / (x * x - 1);
      x -= now / slope;
    }
    return { x, weight: 2 / ((1 - x * x) * slope * slope) };
  });
}

/** The largest error of the field as a fraction of the clear pupil's peak, against a plain sum. */
function fieldError(job, size, samples) {
  const { x, defocus } = gridOf(job, size);
  const spokes = 80 + 12 * Math.ceil(-x[0]);
  const nodes = gaussLegendre(spokes / 4).flatMap((ring) =>
    Array.from({ length: spokes }, (_, j) => {
      const rho = Math.sqrt((1 + ring.x) / 2);
      const [u, v] = [Math.cos, Math.sin].map((turn) => rho * turn((2 * Math.PI * j) / spokes));
      return {
        u,
        v,
        waves: wavefront(u, v, 0, job),
        weight: (Math.PI * ring.weight) / (2 * spokes),
      };
    }),
  );
  const side = x.length;
  const errors = sampleIndices(side * side * defocus.length).map((index, k) => {
    const [across, up] = [x[index % side], x[Math.floor(index / side) % side]];
    const f = defocus[Math.floor(index / (side * side))];
    let [re, im] = [0, 0];
    for (const { u, v, waves, weight } of nodes) {
      const phase = 2 * Math.PI * (waves + across * u + up * v) + f * (u * u + v * v);
      re += weight * Math.cos(phase);
      im += weight * Math.sin(phase);
    }
    return Math.hypot(samples[k] - re, samples[256 + k] - im);
  });
  return Math.max(...errors) / Math.PI;
}

/** The factorial sum, in integers: every radius is an integer multiple of 2⁻⁷⁰. */
function exactRadial(n, m, rho) {
  const factorial = (k) => (k < 2 ? 1n : BigInt(k) * factorial(k - 1));
  let sum = 0n;
  for (let k = 0; k <= (n - m) / 2; k++) {
    const below = factorial(k) * factorial((n + m) / 2 - k) * factorial((n - m) / 2 - k);
    const term =
      ((factorial(n - k) / below) * BigInt(rho * 2 ** 70) ** BigInt(n - 2 * k)) << BigInt(140 * k);
    sum += k % 2 === 0 ? term : -term;
  }
  return Number((sum << 80n) >> BigInt(70 * n)) / 2 ** 80;
}

function modesUpTo(order) {
  return Array.from({ length: order + 1 }, (_, n) =>
    Array.from({ length: n + 1 }, (_, k) => ({ n, m: 2 * k - n })),
  ).flat();
}

function tableError(size, samples) {
  const rho = radiiOf(size, 0);
  const modes = modesUpTo(100).filter(({ m }) => m >= 0);
  const errors = sampleIndices(modes.length * rho.length).map((index, k) => {
    const { n, m } = modes[Math.floor(index / rho.length)];
    return Math.abs(samples[k] - exactRadial(n, m, rho[index % rho.length]));
  });
  return Math.max(...errors);
}

/** In waves. `samples` are the coefficients of `modes`. */
function coefficientError(modes, samples) {
  const truthOf = ({ n, m }) =>
    aberrations(0).find((term) => term.n === n && term.m === m)?.value ?? 0;
  return Math.max(...modes.map((mode, k) => Math.abs(samples[k] - truthOf(mode))));
}

/** For retrieve, the samples are the residual and then the aberrations of a simulated stack. */
export function errorOf(job, size, samples) {
  if (job === "radial") return tableError(size, samples);
  if (job === "fit") return coefficientError(modesUpTo(20), samples);
  if (job !== "retrieve") return fieldError(job, size, samples);
  const retrieved = modesUpTo(6).filter(({ n, m }) => n > 2 || Math.abs(m) === 2);
  return coefficientError(retrieved, samples.slice(1));
}
