// Tells which files need the readers, without loading them.
import { decodeUnicode } from "../unicode.js";

export type PackedFormat = "tiff" | "gzip" | "zip" | "png" | "hdf5" | "mat" | "json";

function holds(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

/** HDF5 may follow a block of the user's, as it does in MATLAB 7.3 files. */
export function hdf5Start(bytes: Uint8Array): number | undefined {
  return [0, 512, 1024, 2048, 4096].find((offset) => holds(bytes, "\x89HDF\r\n\x1a\n", offset));
}

/** What a browser shows as a picture: PNG, JPEG, GIF or WebP. */
export function isPicture(bytes: Uint8Array): boolean {
  const starts = ["\x89PNG", "\xff\xd8\xff", "GIF8"];
  return starts.some((start) => holds(bytes, start)) || holds(bytes, "WEBPVP8", 8);
}

export function packedFormatOf(bytes: Uint8Array): PackedFormat | undefined {
  if (["II*\0", "II+\0", "MM\0*", "MM\0+"].some((start) => holds(bytes, start))) return "tiff";
  if (holds(bytes, "\x1f\x8b")) return "gzip";
  if (holds(bytes, "PK\x03\x04")) return "zip";
  if (holds(bytes, "\x89PNG")) return "png";
  if (holds(bytes, "MATLAB 5.0 MAT")) return "mat";
  if (hdf5Start(bytes) !== undefined) return "hdf5";
  return /^\s*[[{]/.test(decodeUnicode(bytes.subarray(0, 64))) ? "json" : undefined;
}
