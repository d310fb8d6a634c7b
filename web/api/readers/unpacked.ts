// What the readers hand to the core.

/** Signed, unsigned or floating, of `size` bytes. */
export interface SampleType {
  kind: "i" | "u" | "f";
  size: number;
  bigEndian: boolean;
}

/** A file that the core reads: the one inside a gzip or .npz, or an .xlsx sheet as UTF-8 CSV. */
export interface UnpackedFile {
  bytes: Uint8Array;
  notes?: string[];
}

/** Images of one size, and what the file states about them. */
export interface UnpackedImages {
  width: number;
  height: number;
  /** All images stored: slices × channels × times. */
  depth: number;
  type: SampleType;
  /** [image][row][column], with row 0 at the top. NaN marks a gap in floats. */
  samples: Uint8Array;
  /** "Zygo .datx", "4D .h5", "HDF5", "MATLAB" or "PNG"; left out for TIFF. */
  format?: string;
  /** Both are 1 by default, and their product divides `depth`. */
  channels?: number;
  times?: number;
  /** A permutation of "zct", the fastest-varying axis first; "zct" by default. */
  order?: string;
  /** In µm, and only where the file truly states them. `pixel` is the column distance. */
  pixel?: number;
  zStep?: number;
  /** Row distance over column distance. */
  aspect?: number;
  /** The objective's numerical aperture and immersion index. */
  na?: number;
  index?: number;
  /** In µm: the emission of each channel, or the one of an interferometer. 0 is "not stated". */
  wavelengths?: number[];
  /** Of the samples, to which the file's factors have been applied. */
  unit?: "nm" | "waves" | "um" | "rad";
  quantity?: "surface" | "wavefront";
  /** Full sentences: what was assumed or chosen. */
  notes?: string[];
}

export type Unpacked = UnpackedFile | UnpackedImages;

/**
 * Gives undefined for a file that the core reads as it is. Throws only ZernikeError, with the code
 * "unreadable-file" or "limit".
 */
export type Unpack = (bytes: Uint8Array) => Unpacked | undefined;
