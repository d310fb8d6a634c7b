export type Numbers = ArrayLike<number>;

/** The first index is 1, 0, 1 and 0. */
export type Scheme = "noll" | "ansi" | "fringe" | "wyant";

export interface Complex {
  re: number;
  im: number;
}

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

/** n - |m| is even and not negative; alpha > -1 defaults to 0 everywhere. */
export interface Mode {
  n: number;
  m: number;
  alpha?: number;
}

/** A coefficient of R·exp(imθ), not normalised. */
export interface ComplexTerm {
  n: number;
  m: number;
  re: number;
  im?: number;
}

/** A coefficient of the normalised cosine (m ≥ 0) or sine (m < 0) mode. */
export interface RealTerm {
  n: number;
  m: number;
  value: number;
}

export interface Pupil {
  alpha?: number;
  /** Default: the (0, 0) term alone. */
  terms?: ComplexTerm[];
  /** In waves. */
  aberrations?: RealTerm[];
  obscuration?: number;
}

export interface Optics {
  /** In µm, in vacuum. */
  wavelength: number;
  na: number;
  index: number;
  model: "paraxial" | "scalar" | "vector";
  /** Default: "unpolarized". */
  polarization?: "x" | "y" | "circular" | "unpolarized";
}

/** [slice][row][column], row 0 at the top; z grows with the slice. */
export interface Stack {
  width: number;
  height: number;
  depth: number;
  values: Numbers;
}

/** Receives the fraction done, from 0 to 1. Throw from it to cancel the job. */
export type Progress = (fraction: number, stage: string) => void;
