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
  /** Those of the notes that put the values in doubt, such as wrapped phase. */
  warnings?: string[];
  /** The pupil, where the file states it; fitMap and mapQuality use it unless given another. */
  circle?: Circle;
  /** The distance between columns in mm, where the file states it. */
  pitch?: number;
}

type MapArgument = Omit<SurfaceMap, "values"> & { values: Numbers };

/** In the unit of the map. */
export interface MapQuality {
  pv: number;
  rms: number;
  /** |mean exp(2πiW)|², with a surface doubled. */
  strehl: number;
  /** Evans's robust PV, if the samples determine the 36 Fringe terms. */
  pvr?: number;
  /** Of the gradient's magnitude, per column; left out if few samples have neighbours. */
  slopeRms?: number;
}

/** A box about a column and a row, or with `round` the ellipse within it. */
export interface Mask {
  x: number;
  y: number;
  width: number;
  height: number;
  round?: boolean;
}

/** ∂W/∂x and ∂W/∂y at points, with y up. A slope times a distance is in `unit`. */
export interface Slopes {
  x: Numbers;
  y: Numbers;
  alongX: Numbers;
  alongY: Numbers;
  unit?: Unit;
  /** In µm. */
  wavelength?: number;
  notes?: string[];
}

/** A stack, and what its file states. Lengths are in µm. */
export interface StackFile extends Stack {
  values: Float64Array;
  channels: number;
  times: number;
  pixel?: number;
  zStep?: number;
  wavelength?: number;
  na?: number;
  index?: number;
  notes: string[];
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
  source: {
    format: string;
    scheme?: Scheme;
    normalisation: Normalisation;
    notes: string[];
    warnings: string[];
  };
}

export interface FitOptions {
  maxOrder: number;
  alpha?: number;
  /** Default: the map's own, or else found from the data. */
  circle?: Circle;
  obscuration?: number;
  progress?: Progress;
  /** Fits only so many terms of the classic Fringe list; its 37th needs a maxOrder of 12. */
  fringeTerms?: number;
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
  /** Reads a map; the bytes tell the format. `image` chooses among several, from 0. A fill value becomes a gap, unless `keepFill`. */
  readMap(bytes: Uint8Array, options?: { image?: number; keepFill?: boolean }): SurfaceMap;

  /**
   * Reads a list of coefficients into the normalised real basis. The options fill in what the file
   * does not say. Bare indices need `scheme`; Fringe and Wyant lists default to "peak".
   * `first` is the index of the first of bare values, and `set` chooses among several lists, from 0.
   */
  readCoefficients(
    bytes: Uint8Array,
    options?: Convention & { first?: number; set?: number },
  ): CoefficientFile;

  /** Reads a stack. A file with several channels or times is refused unless one is chosen, from 0. */
  readStack(bytes: Uint8Array, options?: { channel?: number; time?: number }): StackFile;

  /** Reads a table of x, y, dW/dx and dW/dy: in mm and nm/mm if it states its units. */
  readSlopes(bytes: Uint8Array): Slopes;

  /** Reads the numbers of a table, whatever its encoding, separator and decimal mark. */
  readTable(bytes: Uint8Array): DataTable;

  /** A simulated map of the view `fit`: 160 × 160 samples in nm, with 2 nm of noise and dropouts. */
  exampleMap(name: "mirror" | "telescope" | "dome" | "partial"): SurfaceMap;

  /**
   * Fits every real mode up to `maxOrder` by unweighted least squares, in the unit of the map.
   * With an obscuration the modes are Mahajan's annular polynomials.
   */
  fitMap(map: MapArgument, options: FitOptions): MapFit;

  /**
   * Fits the gradients of the modes to slopes. The circle is in the units of x and y, by default the
   * smallest around the points. `residualRms` is that of one component of the slope.
   */
  fitSlopes(slopes: Slopes, options: FitOptions): MapFit;

  /**
   * PV, RMS and Strehl ratio of the valid samples within the circle, minus their best plane. It needs
   * a map in waves, or a wavelength in µm.
   */
  mapQuality(map: MapArgument, options?: { circle?: Circle; wavelength?: number }): MapQuality;

  /** Removes jumps of one wave. What stays in doubt is in `warnings`. */
  unwrapMap(map: MapArgument): SurfaceMap;

  /** The map minus a reference of the same size, sample by sample. */
  subtractReference(map: MapArgument, reference: MapArgument): SurfaceMap;

  /** The map with gaps under the masks. */
  maskMap(map: MapArgument, masks: Mask[]): SurfaceMap;

  /** The map with a gap for each sample that stands out of its neighbours by `sigmas`, after the fit. */
  rejectSpikes(map: MapArgument, options: FitOptions, sigmas: number): SurfaceMap;

  /** The coefficients by rising index. Defaults: Noll, "rms" and their own unit. With `classic`, a list of the 37 Fringe terms gives (12, 0) the last index. */
  convertCoefficients(
    coefficients: Coefficients,
    convention?: Convention & { classic?: boolean },
  ): ListedTerm[];

  /** The same as the text of a CSV file, which readCoefficients reads back in full. */
  writeCoefficients(
    coefficients: Coefficients,
    convention?: Convention & { classic?: boolean },
  ): string;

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
