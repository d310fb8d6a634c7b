// The jobs, and their exact results by routes that share nothing with any side.
//
// psf, stack  0.1 waves of coma (3, 1) and 0.05 of (4, 0) and (2, 2), at 256² points 1/16 λ/NA
//             apart; in focus, or in 33 planes with |f| ≤ 2π
// …-skew      the same with 0.03 waves of (2, -2), which leaves the pupil no symmetry to exploit
// microscope  the perfect unpolarized vector PSF at NA 1.4 in oil, 129² × 65 points 0.05 × 0.1 µm apart
// deep        the same 200 µm deep in water, with the stage scanned about -30 µm
// incoherent  the image of a 512² picture through the pupil of psf-skew, with pixels of 0.25 λ/NA
// partial     that of a 256² one, from a source of σ = 0.7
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

export const lens = { wavelength: 0.52, na: 1.4, index: 1.518, model: "vector" };
export const water = { index: 1.333, depth: 200, scan: "stage" };

/** At `size` 10 the planes are ten times as dense. */
export function voxelsOf(job, size) {
  const x = Float64Array.from({ length: 129 }, (_, i) => (i - 64) * 0.05);
  const z = Array.from({ length: 65 * size }, (_, i) => (i / size - 32) * 0.1);
  return { x, y: x, z: z.map((plane) => plane - (job === "deep" ? 30 : 0)) };
}

export const pixel = 0.25;
export const sigma = 0.7;
export const sideOf = (job, size) =>
  2 * Math.round((job === "partial" ? 128 : 256) * Math.sqrt(size));

/** The picture is 0.5 and these cosines, as cycles across it over its side: x, y and amplitude. */
const ordersOf = (side) =>
  [
    [0.01, 0, 0.15],
    [0.11, -0.05, 0.1],
    [0.02, 0.2, 0.1],
    [0.3, 0.1, 0.1],
  ].map(([a, b, size]) => [Math.round(a * side) / side, Math.round(b * side) / side, size]);

/** A faint grain gives it every other order, so that it costs what a photograph does. */
export function pictureOf(job, size) {
  const side = sideOf(job, size);
  const orders = ordersOf(side);
  const values = Float64Array.from({ length: side * side }, (_, i) =>
    orders.reduce(
      (sum, [a, b, size]) =>
        sum + size * Math.cos(2 * Math.PI * (a * (i % side) - b * Math.floor(i / side))),
      0.5 + 1e-8 * Math.sin(i * i),
    ),
  );
  return { width: side, height: side, values };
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

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (a, [c, d]) => times(a, [c, -d]).map((part) => part / (c * c + d * d));
const turned = (phase, size = 1) => [size * Math.cos(phase), size * Math.sin(phase)];
const norm = ([a, b]) => a * a + b * b;
function addTo(sum, [a, b], factor = 1) {
  sum[0] += factor * a;
  sum[1] += factor * b;
}

/** J₀, J₁ and J₂ by Bessel's integral. */
function bessels(x) {
  const count = 16 + Math.ceil(x / 2);
  const sums = [0, 0, 0];
  for (let j = 0; j < count; j++) {
    const cosine = Math.cos(((j + 0.5) * Math.PI) / (2 * count));
    sums[0] += Math.cos(x * cosine) / count;
    sums[1] += (Math.sin(x * cosine) * cosine) / count;
    sums[2] += (Math.cos(x * cosine) * (1 - 2 * cosine * cosine)) / count;
  }
  return sums;
}

/** The rays by n·sin θ, with the weights of J₀, J₁ and J₂ in the plane z = 0. */
function raysInto({ index, depth }) {
  const k = (2 * Math.PI) / lens.wavelength;
  const ends = index < lens.na ? [0, index, lens.na] : [0, lens.na];
  return ends.slice(1).flatMap((end, piece) =>
    gaussLegendre(depth > 0 ? 1500 : 100).map(({ x, weight }) => {
      const half = (end - ends[piece]) / 2;
      const beta = end - half + half * Math.sin((Math.PI * x) / 2);
      const above = Math.sqrt(lens.index ** 2 - beta ** 2);
      const root = Math.sqrt(Math.abs(index ** 2 - beta ** 2));
      const below = beta < index ? [root, 0] : [0, root];
      const area = half * weight * Math.cos((Math.PI * x) / 2) * beta;
      const path = turned(
        k * depth * (below[0] - above),
        (area * Math.exp(-k * depth * below[1])) / Math.sqrt(above),
      );
      const s = over([2 * above, 0], [above + below[0], below[1]]);
      const square = lens.index ** 2;
      const p = over(
        [2 * lens.index * above, 0],
        [square * below[0] + index ** 2 * above, square * below[1]],
      );
      const along = times(p, below);
      const parts = [
        [s[0] + along[0], s[1] + along[1]],
        p.map((part) => Math.SQRT2 * beta * part),
        [s[0] - along[0], s[1] - along[1]],
      ];
      return { across: k * beta, up: k * above, weights: parts.map((part) => times(part, path)) };
    }),
  );
}

/** As a fraction of the clear pupil's peak, against the three integrals of Richards and Wolf. */
function microscopeError(job, size, samples) {
  const intensityAt = (rays, r, z) => {
    const sums = [0, 1, 2].map(() => [0, 0]);
    for (const { across, up, weights } of rays)
      bessels(across * r).forEach((j, m) => addTo(sums[m], times(weights[m], turned(up * z)), j));
    return sums.reduce((total, sum) => total + norm(sum), 0);
  };
  const oil = raysInto({ index: lens.index, depth: 0 });
  const rays = job === "deep" ? raysInto(water) : oil;
  const { x, z } = voxelsOf(job, size);
  const errors = sampleIndices(129 * 129 * z.length).map((index, k) => {
    const r = Math.hypot(x[index % 129], x[Math.floor(index / 129) % 129]);
    const exact = intensityAt(rays, r, z[Math.floor(index / 129 ** 2)]) / intensityAt(oil, 0, 0);
    return Math.abs(samples[k] - exact);
  });
  return Math.max(...errors);
}

/** Against Hopkins' sum over pairs of orders, on a sunflower of 10⁶ points; white is 1. */
function imageError(job, size, samples) {
  const side = sideOf(job, size);
  const orders = [
    [0, 0, 0.5],
    ...ordersOf(side).flatMap(([a, b, c]) => [1, -1].map((sign) => [sign * a, sign * b, c / 2])),
  ];
  // Incoherent light pairs each order with the pupil itself, whose area is the source.
  const partners = job === "partial" ? orders : [[0, 0, 1]];
  const pairs = orders.map(() => partners.map(() => [0, 0]));
  const count = 1e6;
  for (let i = 0; i < count; i++) {
    const radius = (job === "partial" ? sigma : 1) * Math.sqrt((i + 0.5) / count);
    const [x, y] = turned(i * Math.PI * (3 - Math.sqrt(5)), radius);
    const phases = orders.map(([a, b]) => {
      const [u, v] = [x + a / pixel, y + b / pixel];
      return u * u + v * v < 1 ? turned(2 * Math.PI * wavefront(u, v, 0, "-skew")) : undefined;
    });
    phases.forEach((first, a) =>
      partners.forEach((_, b) => {
        if (first && phases[b]) addTo(pairs[a][b], times(first, [phases[b][0], -phases[b][1]]));
      }),
    );
  }
  const errors = sampleIndices(side * side).map((index, k) => {
    let exact = 0;
    orders.forEach(([a, b, c], first) =>
      partners.forEach(([d, e, f], second) => {
        const turns = (a - d) * (index % side) - (b - e) * Math.floor(index / side);
        exact += (c * f * times(pairs[first][second], turned(2 * Math.PI * turns))[0]) / count;
      }),
    );
    return Math.abs(samples[k] - exact);
  });
  return Math.max(...errors);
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
  if (job === "microscope" || job === "deep") return microscopeError(job, size, samples);
  if (job === "incoherent" || job === "partial") return imageError(job, size, samples);
  if (job === "fit") return coefficientError(modesUpTo(20), samples);
  if (job !== "retrieve") return fieldError(job, size, samples);
  const retrieved = modesUpTo(6).filter(({ n, m }) => n > 2 || Math.abs(m) === 2);
  return coefficientError(retrieved, samples.slice(1));
}
