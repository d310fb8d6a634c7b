import type { Numbers, Progress, RealTerm, Scheme, Stack } from "./common.js";

export type Unit = "waves" | "nm" | "um" | "rad" | "unknown";

/** "rms": modes of unit RMS, as everywhere in the API. "peak": R·cos and R·sin, unscaled. */
export type Normalisation = "rms" | "peak";

/** A mirror at normal incidence converts a surface height h to a wavefront error 2h. */
export type Quantity = "wavefront" | "surface" | "unknown";

export interface SurfaceMap {
  width: number;
  height: number;
  /** Row by row from the top, NaN where invalid. */
  values: Float64Array;
  /** nm whenever the file allows the conversion. */
  unit: "nm" | "waves" | "unknown";
  /** In µm. */
  wavelength?: number;
  /** The distance between rows over that between columns. Default: 1. */
  aspect?: number;
  quantity?: Quantity;
  /** The format that the bytes were read as. */
  format?: string;
  /** What was assumed in reading. */
  notes?: string[];
}

/** The centre is a column and a row, from 0; the radius counts columns. */
export interface Circle {
  x: number;
  y: number;
  radius: number;
}

/** Terms of the normalised real basis; with an obscuration, of the annular one. */
export interface Coefficients {
  terms: RealTerm[];
  /** One standard deviation for each term. */
  uncertainties?: Numbers;
  unit?: Unit;
  /** In µm; needed between a length and a phase. */
  wavelength?: number;
  alpha?: number;
  obscuration?: number;
  quantity?: Quantity;
}

export interface Convention {
  scheme?: Scheme;
  normalisation?: Normalisation;
  unit?: Unit;
}

export interface ListedTerm extends RealTerm {
  index: number;
  uncertainty?: number;
}

export interface CoefficientFile extends Coefficients {
  unit: Unit;
  alpha: number;
  obscuration: number;
  quantity: Quantity;
  /** How the file was read, and what was assumed. `terms` is normalised whatever the file is. */
  source: { format: string; scheme?: Scheme; normalisation: Normalisation; notes: string[] };
}

export interface FitOptions {
  maxOrder: number;
  alpha?: number;
  /** Default: found from the data. */
  circle?: Circle;
  obscuration?: number;
  progress?: Progress;
}

export interface MapFit extends Coefficients {
  /** As if the residual were white noise. */
  uncertainties: Float64Array;
  residualRms: number;
  /** The valid samples with obscuration ≤ ρ ≤ 1. */
  samples: number;
  /** The gaps there, and with alpha < 0 the samples on the rim. */
  dropped: number;
  circle: Circle;
  /** In the 2-norm, of the matrix of the modes at the samples. */
  condition: number;
}

export interface DataTable {
  /** One lower-case name a column, or none. */
  header: string[];
  /** NaN where a cell is empty or "No Data". */
  columns: Float64Array[];
  /** The line of the file, from 1, that each row stands on. */
  lines: Float64Array;
}

export interface FilesApi {
  /** Reads a map; the bytes tell the format. `image` chooses among several, from 0. */
  readMap(bytes: Uint8Array, options?: { image?: number }): SurfaceMap;

  /**
   * Reads a list of coefficients into the normalised real basis. The options fill in what the file
   * does not say. Bare indices need `scheme`; Fringe and Wyant lists default to "peak".
   */
  readCoefficients(bytes: Uint8Array, options?: Convention): CoefficientFile;

  /** Reads a TIFF, .npy or FITS stack. */
  readStack(bytes: Uint8Array): Stack & { values: Float64Array };

  /** Reads the numbers of a table, whatever its encoding, separator and decimal mark. */
  readTable(bytes: Uint8Array): DataTable;

  /** A simulated map of the view `fit`: 160 × 160 samples in nm, with 2 nm of noise and dropouts. */
  exampleMap(name: "mirror" | "telescope" | "dome" | "partial"): SurfaceMap;

  /**
   * Fits every real mode up to `maxOrder` by unweighted least squares, in the unit of the map.
   * With an obscuration the modes are Mahajan's annular polynomials.
   */
  fitMap(map: Omit<SurfaceMap, "values"> & { values: Numbers }, options: FitOptions): MapFit;

  /** The coefficients by rising index. Defaults: Noll, "rms" and their own unit. */
  convertCoefficients(coefficients: Coefficients, convention?: Convention): ListedTerm[];

  /** The same as the text of a CSV file, which readCoefficients reads back in full. */
  writeCoefficients(coefficients: Coefficients, convention?: Convention): string;

  /** The sum of the terms at the points (x[i], y[i]); 0 off the disk or annulus. */
  sumCoefficients(coefficients: Coefficients, at: { x: Numbers; y: Numbers }): Float64Array;

  /**
   * The ordinary Zernike terms, as a pupil's aberrations are, that come nearest to annular or
   * generalized ones, with the RMS of the sum and of what they leave out. Needs alpha > -1/2.
   */
  toCircleTerms(
    coefficients: Coefficients,
    maxOrder: number,
  ): { terms: RealTerm[]; rms: number; lostRms: number };
}
