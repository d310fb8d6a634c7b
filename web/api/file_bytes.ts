import { requireFileSize } from "./limits.js";
import { isTiff, tiffToNpy } from "./tiff.js";

/** A file as the core reads it: a TIFF is decoded here, by a library, into a .npy array. */
export function readableBytes(file: Uint8Array): Uint8Array {
  requireFileSize("bytes", file.length);
  return isTiff(file) ? tiffToNpy(file) : file;
}
