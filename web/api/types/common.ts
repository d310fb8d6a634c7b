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
  /** An integer l: the factor exp(ilθ). */
  vortex?: number;
  /** The Jones matrix exp(iπ [[s, d], [d, -s]]), with the sums s and d in waves. Vector model only. */
  birefringence?: { straight: RealTerm[]; diagonal: RealTerm[] };
  /** Straight vanes from the centre: the width in radii, and the first one's angle in radians. */
  spiders?: { count: number; width: number; angle?: number };
  /** Default: "delay". */
  convention?: PhaseConvention;
}

/** A pupil that a function returns. */
export type FullPupil = Pupil &
  Required<Pick<Pupil, "alpha" | "terms" | "aberrations" | "obscuration">>;

/**
 * What a positive wavefront is: a delay over the directions of the rays, as in (6), or an advance over
 * the pupil, as in OpticStudio. The image in focus is the same, and z is mirrored.
 */
export type PhaseConvention = "delay" | "advance";

/** Thick, and passed once: the immersion or a cover glass. In µm; by default as designed. */
export interface Plate {
  index: number;
  thickness: number;
  designIndex?: number;
  designThickness?: number;
}

/** Thin, with all its reflections. Its complex index is index + i·extinction. */
export interface Film {
  index: number;
  extinction?: number;
  thickness: number;
}

/** The light passes the plates, then the films, and enters the last medium. */
export interface Sample {
  plates?: Plate[];
  /** Vector model only. */
  films?: Film[];
  /** Of the last medium. */
  index: number;
  extinction?: number;
  /** In µm past the last interface; negative inside the films. */
  depth: number;
  /** What z moves: the point, deeper (the default), or the stage, away from the lens. */
  scan?: "point" | "stage";
}

/**
 * A confocal instrument emits at `optics.wavelength`; `excitation` is in µm, and `pinhole` is the
 * diameter in Airy units (default 1). For two photons `optics.wavelength` is that of the laser.
 */
export type Instrument =
  { kind: "widefield" | "two-photon" } | { kind: "confocal"; excitation: number; pinhole?: number };

export interface Optics {
  /** In µm, in vacuum. */
  wavelength: number;
  na: number;
  index: number;
  model: "paraxial" | "scalar" | "vector";
  /** Default: "unpolarized". */
  polarization?:
    "x" | "y" | "circular" | "unpolarized" | "radial" | "azimuthal" | { x: Complex; y: Complex };
  sample?: Sample;
  /** A fixed direction: |d·E|² takes the place of |E|². Vector model only. */
  dipole?: [number, number, number];
  /** Default: widefield. */
  instrument?: Instrument;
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
