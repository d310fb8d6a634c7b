// The file formats that are unpacked by libraries, before the core reads them.
import { packedFormatOf } from "./signatures.js";
import { unpackTiff } from "./tiff.js";
import type { Unpack } from "./unpacked.js";

const readers = { tiff: unpackTiff };

export const unpack: Unpack = (bytes) => {
  const format = packedFormatOf(bytes);
  return format && readers[format](bytes);
};
