import type { Numbers, Progress, Pupil, RealTerm } from "./common.js";

/** Row by row, with row 0 at the top. */
export interface Picture {
  width: number;
  height: number;
  values: Numbers;
}

/**
 * The points inner ≤ |s| ≤ sigma, in radii of the pupil; sigma = 0 is coherent light. An `opening`
 * below π makes it a dipole on the x axis, each pole of which covers that many radians.
 */
export interface Source {
  sigma: number;
  inner?: number;
  opening?: number;
}

/** In dioptres, and degrees from +x. */
export interface Prescription {
  sphere: number;
  cylinder: number;
  axis: number;
}

export interface Turbulence {
  /** D/r₀. */
  strength: number;
  /** How many of Noll's modes are taken away; default 1, which is piston. */
  corrected?: number;
}

export interface ImagingApi {
  /**
   * The image of an object, on its pixels. `pixel` is in λ/NA, and at most 0.5. The values
   * are intensities in incoherent light, which is the default, and otherwise amplitudes.
   */
  image(
    pupil: Pupil,
    object: Picture,
    options: {
      pixel: number;
      defocus?: number;
      source?: "incoherent" | Source;
      /** NA/index, for the exact defocus of a steep cone; default 0, which is paraxial. */
      sine?: number;
      /** What lies past the object's border: itself again, its mirror image, or this value. */
      border?: "periodic" | "mirror" | number;
      progress?: Progress;
    },
  ): Picture & { values: Float64Array };
  /** Drawn by the program, from 0 to 1, in `side` × `side` pixels; default 512. */
  testObject(kind: "chart" | "star" | "planet", side?: number): Picture & { values: Float64Array };
  /**
   * The first image of a grey PNG, a TIFF or another file that `readStack` takes. Its brightest
   * pixel becomes 1, and blocks of pixels are averaged until no side is longer than `side` (512).
   */
  readPicture(bytes: Uint8Array, side?: number): Picture & { values: Float64Array };
  /**
   * The lens that corrects an eye, with a negative cylinder and the axis in [0°, 180°). The terms are
   * in µm and the diameter in mm. Default: "least-squares".
   */
  prescription(
    terms: RealTerm[],
    options: { diameter: number; method?: "least-squares" | "paraxial" },
  ): Prescription;
  /** The three terms of degree 2, in µm, of the eye that this lens corrects. */
  prescriptionTerms(
    lens: Pick<Prescription, "sphere"> & Partial<Prescription>,
    options: { diameter: number },
  ): RealTerm[];
  /** The mean square of the phase that Kolmogorov turbulence leaves, in rad². */
  turbulenceVariance(air: Turbulence): number;
  /** One simulated wavefront of it, in waves. By default up to the degree 20, with the seed 1. */
  turbulenceWavefront(air: Turbulence, options?: { maxOrder?: number; seed?: number }): RealTerm[];
  /** The factor of a long exposure on the transfer function, at frequencies in NA/λ. */
  turbulenceTransfer(air: Turbulence, frequencies: Numbers): Float64Array;
}
