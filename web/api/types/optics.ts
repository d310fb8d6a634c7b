import type { ComplexArray, Numbers, Optics, Pupil, RealTerm, Stack } from "./common.js";

export interface SpectralLine {
  /** In µm, in vacuum. */
  wavelength: number;
  /** Its fraction of the energy, on any scale; default 1. */
  weight?: number;
}

/** A plane near focus. With `optics`, lengths are in µm and frequencies in cycles/µm. */
export interface ImagePlane {
  optics?: Optics;
  /** Needs `optics`. The aberrations stay in waves of `optics.wavelength`. */
  spectrum?: SpectralLine[];
  /** In µm; needs `optics`. */
  z?: number;
  /** The f of (6), in radians at the rim; it adds to `z`. */
  defocus?: number;
}

export interface Spot {
  x: number;
  y: number;
  /** 1 for the clear pupil in focus. */
  peak: number;
  /** Null if the intensity does not halve within the window. */
  fwhmX: number | null;
  fwhmY: number | null;
}

export interface OpticsApi {
  /** The field (6) as [defocus][y][x], with x and y in λ/NA. The clear pupil has U(0) = π. */
  field(pupil: Pupil, at: { x: Numbers; y: Numbers; defocus?: Numbers }): ComplexArray;
  /** The intensity as [z][y][x], in µm. It is 1 at the focus of the clear pupil. */
  intensity(
    pupil: Pupil,
    optics: Optics,
    at: { x: Numbers; y: Numbers; z?: Numbers },
    options?: { spectrum?: SpectralLine[] },
  ): Float64Array;
  /** The exact Strehl ratio |∫P|² / (∫|P|)², on the axis. Polarization is left out. */
  strehl(pupil: Pupil, plane?: ImagePlane): number;
  /** The fraction of all the energy within each radius of the axis, in λ/NA. Needs α > -1/2. */
  encircledEnergy(pupil: Pupil, radii: Numbers, plane?: ImagePlane): Float64Array;
  /**
   * The radii that hold these fractions of the energy, or null for one beyond `reach`. They are
   * interpolated between radii 0.01 λ/NA apart.
   */
  energyRadii(
    pupil: Pupil,
    fractions: Numbers,
    reach: number,
    plane?: ImagePlane,
  ): (number | null)[];
  /** The MTF at frequencies in NA/λ (cut-off 2), `angle` radians from +x. Needs α > -1/2. */
  mtf(pupil: Pupil, frequencies: Numbers, angle?: number, plane?: ImagePlane): Float64Array;
  /** The brightest peak within |x|, |y| ≤ reach, and its full widths at half maximum. */
  spot(pupil: Pupil, reach: number, plane?: ImagePlane): Spot;
  /** The z, in µm, at which the axis is brightest. Only what is symmetric about the axis counts. */
  bestFocus(pupil: Pupil, optics: Optics): number;
  /** What the sample and the plane z add to the wavefront, as delays in (2, 0) to (maxOrder, 0); default 8. */
  equivalentAberrations(optics: Optics, z: number, maxOrder?: number): RealTerm[];
  /** The stack as a 32-bit float ImageJ TIFF, with its voxel size in µm. */
  writeTiff(stack: Stack, voxel: { pixel: number; zStep: number }): Uint8Array;
}
