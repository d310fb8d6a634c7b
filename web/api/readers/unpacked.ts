/** Samples as [slice][row][column]: FileContent in core/include/zernike/io/file_content.hpp. */
export interface Unpacked {
  width: number;
  height: number;
  depth: number;
  /** Signed, unsigned or floating, of `size` bytes. */
  type: { kind: "i" | "u" | "f"; size: number; bigEndian: boolean };
  samples: Uint8Array;
}

/** Gives undefined for a file that the core reads as it is. */
export type Unpack = (bytes: Uint8Array) => Unpacked | undefined;
