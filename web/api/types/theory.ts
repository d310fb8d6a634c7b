import type { ComplexArray, Mode, Numbers, Pupil, RealTerm } from "./common.js";

/**
 * A formula times ρ^|m| (1-ρ²)^exponent, or samples. The formulas are exp(-ρ²/width²), cos(πρ/2),
 * 1, and 2J₁(bρ)/bρ with b = 3.8317·size. Samples with |ρ| ≥ 1 are left out.
 */
export type Taper =
  | { shape: "gaussian"; width: number; exponent?: number }
  | { shape: "cosine" | "power"; exponent?: number }
  | { shape: "pinhole"; size: number; exponent?: number }
  | { rho: Numbers; values: Numbers };

export interface Expansion {
  /** Of R_{|m|+2j}^{m,α}, not normalised. */
  coefficients: Float64Array;
  /** Relative RMS error with 1, 2, .. terms: over the samples, or for a formula over ρ < 0.995. */
  errors: Float64Array;
  /** Of the least-squares problem; 1 for a formula. */
  condition: number;
  /** False where α is too large for the formula's edge, so that the series diverges. */
  converges: boolean;
}

/** Integrals along the lines x cos ψ + y sin ψ = τ. */
export interface Sinogram<Values = Float64Array> {
  /** In radii of the disk. */
  tau: Values;
  /** ψ in radians. */
  angles: Values;
  /** [angle][tau]; NaN where nothing was measured. */
  values: Values;
}

/** Smooth features on (1-ρ²)^(1/2), the same on (1-ρ²)^(-1/2), or sharp outlines. */
export type Phantom = "dome" | "shell" | "head";

export interface Reconstruction {
  /** In the real basis of the chosen α. */
  terms: RealTerm[];
  /** |fit - data| / |data|. */
  residual: number;
  /** About how much a relative error of the data can grow. */
  condition: number;
  /** The samples used: those with |τ| < 1. */
  samples: number;
}

/**
 * The most energy within `radius`, the amplitude 1 within it and 0 beyond, exp(-r²/radius²), or
 * the amplitudes `values` at `r`. Radii are in λ/NA.
 */
export type ApodizerGoal =
  { kind: "energy" | "flat-top" | "gaussian"; radius: number } | { r: Numbers; values: Numbers };

export interface ApodizerDesign {
  /** Of R_{2j}^{0,α}: on the scale that matches the goal, or for "energy" with P(0) = 1. */
  coefficients: Float64Array;
  /** The same, ready for `field`. */
  pupil: Pupil;
  /** |U - wanted| / |wanted|, or for "energy" the fraction left outside the radius. */
  residual: number;
  condition: number;
  /** The full width at half the peak intensity, in λ/NA. */
  width: number;
  /** The highest intensity past the main lobe, in dB of the peak. */
  sideLobe: number;
  /** The power passed with the peak amplitude at 1, as a fraction of the clear pupil's; 0 for α < 0. */
  throughput: number;
}

export interface TheoryApi {
  /** The Radon transform (49) at ψ = 0. */
  radon(mode: Mode, tau: Numbers): Float64Array;
  /** The Radon transform of a sum in the real basis. */
  sinogram(terms: RealTerm[], at: { alpha?: number; tau: Numbers; angles: Numbers }): Sinogram;
  /** Simulated projections. `noise` is the standard deviation as a fraction of the largest value. */
  phantomSinogram(
    phantom: Phantom,
    at: { tau: Numbers; angles: Numbers; noise?: number; seed?: number },
  ): Sinogram;
  /** The phantom's density at the points (x[i], y[i]). */
  phantomAt(phantom: Phantom, points: { x: Numbers; y: Numbers }): Float64Array;
  /** The relative RMS error of a sum in the real basis, at 1000 points of the disk ρ < 0.98. */
  phantomError(phantom: Phantom, sum: { terms: RealTerm[]; alpha?: number }): number;
  /** A table of τ, ψ in degrees and value; or of τ and projections in even steps over 180°. */
  readSinogram(bytes: Uint8Array): Sinogram;
  /** Cormack's inversion. It needs maxOrder + 1 directions, and as many samples in each. */
  invertRadon(
    sinogram: Sinogram<Numbers>,
    options: { maxOrder: number; alpha?: number },
  ): Reconstruction;

  /** C_0 .. of (80): the mode in the classical polynomials of degree |m|, |m| + 2, .. */
  toClassical(mode: Mode, count: number): Float64Array;
  /** E_0 .. E_p of (135): the mode in the powers ρ^|m| (1-ρ²)^(r+α). */
  toPowers(mode: Mode): Float64Array;
  /** D_0 .. D_k of (134): the power ρ^|m| (1-ρ²)^(k+α) in the modes. */
  fromPowers(power: { m: number; k: number; alpha?: number }): Float64Array;
  /** The condition numbers of the first `count` modes and powers, in the norm of (31). */
  systemConditions(system: { count: number; m?: number; alpha?: number }): {
    zernike: number;
    powers: number;
  };
  /** (67): R(ερ) in the classical polynomials. ε < 1, or any ε ≥ 0 at α = 0. */
  scaled(mode: Mode, epsilon: number, count: number): Float64Array;
  /** (16), α = 0: new(p) = old(shift + scale·rotate(p)), counter-clockwise in radians. */
  transform(
    terms: RealTerm[],
    by: { scale?: number; shift?: [number, number]; rotation?: number },
  ): RealTerm[];
  /** The integral of R ρ dρ over a ring, for m = 0 and any α. */
  ringIntegral(mode: Mode, inner: number, outer: number): number;
  /** The field (6) at the points (x[i], y[i]) by Theorem 7.2, with its estimated absolute error. */
  fieldBySeries(
    pupil: Pupil,
    points: { x: Numbers; y: Numbers; defocus?: number },
  ): ComplexArray & { error: number };

  /** The first `count` coefficients of a radial profile. */
  expandProfile(profile: Taper, options: { count: number; m?: number; alpha?: number }): Expansion;
  /** The error of `count` terms for α from -0.9 to 8, and the α at which it is least. */
  suggestAlpha(
    profile: Taper,
    options: { count: number; m?: number },
  ): { best: number; alphas: Float64Array; errors: Float64Array };
  /** Σ coefficients[j]·R_{|m|+2j}^{m,α}(ρ). */
  sumProfile(
    series: { coefficients: Numbers; m?: number; alpha?: number },
    rho: Numbers,
  ): Float64Array;

  /** A radially symmetric pupil of `terms` functions, whose field decays as r^(-α-3/2). */
  designApodizer(goal: ApodizerGoal, options: { terms: number; alpha?: number }): ApodizerDesign;
  /** The largest fraction of the energy that any pupil puts within `radius`: Slepian's eigenvalue. */
  prolateEnergy(radius: number): number;
}
