import type {
  FullPupil,
  Optics,
  PhaseConvention,
  Progress,
  Pupil,
  RealTerm,
  Stack,
} from "./common.js";

/** The 0-based column and row; integers are the centres of pixels. */
export interface PixelPosition {
  x: number;
  y: number;
}

export interface RetrievalOptions {
  optics: Optics;
  /** In µm, in the sample: at most λ/(2 NA). */
  pixel: number;
  /** In µm, from one slice to the next. */
  zStep: number;
  /** The edge exponent of the amplitude's basis. Default: 0. */
  alpha?: number | "estimate";
  /** The highest degree of the phase. Default: 6. */
  maxOrder?: number;
  /** The highest degree of the amplitude. Default: 4. */
  amplitudeOrder?: number;
  /** In µm. By default the blur of the bead is fitted. */
  beadDiameter?: number;
  /** The sensitive width of a pixel as a fraction of `pixel`; 0 for point samples. Default: 1. */
  pixelFill?: number;
  /** Fits the bead nearest to this. Default: a bright one with room around it. */
  bead?: PixelPosition;
  /** Pixels at or above this count are masked. By default it is told from the data. */
  saturation?: number;
  /** Fits the depth of `optics.sample`, whose own is then a first guess. */
  fitDepth?: boolean;
  /** As a fraction of the pupil's radius. The modes stay those of the whole disk. */
  obscuration?: number;
  /** Of the result. Default: "delay". */
  convention?: PhaseConvention;
  /** z falls with the slice: the focus goes deeper into the sample. */
  reversed?: boolean;
  /** The aberrations are the mean over up to this many beads. Default: 1. */
  beads?: number;
  progress?: Progress;
}

export interface Retrieval {
  /** In waves: every mode to maxOrder but piston, tilt and defocus (see `centre` and `focus`). */
  aberrations: RealTerm[];
  /** One standard deviation of each aberration. */
  uncertainties: RealTerm[];
  /** The amplitude, with a leading term of 1, and the aberrations. */
  pupil: FullPupil;
  /** Of the aberrations, in waves. */
  rms: number;
  strehl: number;
  /** |model - data| / |data - background| in L2, over the unmasked pixels of `crop`. */
  residual: number;
  /** The residual that the measured noise alone would leave. */
  noise: number;
  /** Per degree of freedom: 1 if only noise is left. */
  chiSquared: number;
  /** False if the verdict is "poor": do not use the coefficients then. */
  converged: boolean;
  verdict: "good" | "fair" | "poor";
  /** The verdict as a sentence. */
  summary: string;
  /** Each names a cause. */
  warnings: string[];
  /** At the focus. */
  centre: PixelPosition;
  /** How far the bead moves for each µm of z; 0 unless the data call for it. */
  drift: PixelPosition;
  /** In µm from slice 0. */
  focus: number;
  /** The z of the sample's own best focus, to which `focus` refers; 0 without a sample. */
  focalShift: number;
  /** Of the sample, as given or fitted; null without one. */
  depth: number | null;
  /** Null unless the depth was fitted and the data bound it. */
  depthUncertainty: number | null;
  /** With `beads` above 1, the fit of each. A poor one is left out of the mean. */
  each: { centre: PixelPosition; verdict: Retrieval["verdict"]; aberrations: RealTerm[] }[];
  /** The standard deviation from bead to bead; empty unless two or more are in the mean. */
  scatter: RealTerm[];
  /** Counts for an `intensity` of 1. */
  gain: number;
  /** In counts. */
  background: number;
  /** Bleaching: the light falls as exp(-fading · z), with z in µm. */
  fading: number;
  /** In µm: as given, or of the bead that would blur as much as was fitted. */
  beadDiameter: number;
  /** Null unless alpha was estimated and the data bound it. */
  alphaUncertainty: number | null;
  /**
   * Null if alpha was fixed at 0. Otherwise the fit with as many terms at alpha = 0, and the misfit
   * at each of `alphas` with the leading term alone as the amplitude.
   */
  classical: {
    residual: number;
    chiSquared: number;
    alphas: Float64Array;
    misfits: Float64Array;
  } | null;
  /** The first estimate, by the extended Nijboer-Zernike method: complex terms, and their phase. */
  enz: { pupil: FullPupil; aberrations: RealTerm[] };
  /** The noise-weighted relative misfit after each iteration of the three stages. */
  convergence: { enz: Float64Array; search: Float64Array; refinement: Float64Array };
  /** Every bead that was found, the most promising first. */
  beads: PixelPosition[];
  /** Counts of pixels; `hot` includes dead ones. */
  masked: { saturated: number; hot: number };
  /** What was fitted. A pixel is the mean of bin × bin of the stack's, or NaN where masked. */
  crop: {
    left: number;
    top: number;
    bin: number;
    pages: number[];
    measured: Stack & { values: Float64Array };
    modelled: Stack & { values: Float64Array };
  };
}

export interface Exposure {
  optics: Optics;
  /** In µm. */
  pixel: number;
  /** In µm. */
  zStep: number;
  /** In pixels. Default: 64. */
  side?: number;
  /** Slices. Default: 7. */
  depth?: number;
  /** Default: the middle. */
  centre?: PixelPosition;
  /** In µm from slice 0. Default: the middle. */
  focus?: number;
  /** A pixel is the mean of samples × samples points of its area. Default: 3. */
  samples?: number;
  /** In the brightest pixel; a photon is one count. Default: 20000. */
  photons?: number;
  /** Photons in every pixel. Default: 20. */
  stray?: number;
  /** In counts. Default: 2. */
  readNoise?: number;
  /** In counts. Default: 100. */
  offset?: number;
  /** Default: 1. */
  seed?: number;
}

export interface RetrievalApi {
  /**
   * The pupil behind a raw through-focus stack of a bead. It throws for a stack that cannot settle
   * it (one plane, no bead, undersampling); a fit that fails has `converged: false` and `warnings`.
   */
  retrieve(stack: Stack, options: RetrievalOptions): Retrieval;
  /** The stack that a camera would record of a point source, with photon and read noise. */
  simulateStack(pupil: Pupil, exposure: Exposure): Stack & { values: Float64Array };
}
