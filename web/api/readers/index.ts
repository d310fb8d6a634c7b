// The file formats that are unpacked before the core reads them.
import { ZernikeError } from "../error.js";
import { unpackArchive } from "./archive.js";
import { unpackGzip } from "./gzip.js";
import { unpackHdf5 } from "./hdf5.js";
import { unpackJson } from "./json.js";
import { unpackMat } from "./mat.js";
import { unpackPng } from "./png.js";
import { unreadable } from "./refusals.js";
import { packedFormatOf } from "./signatures.js";
import { unpackTiff } from "./tiff.js";
import type { Unpack, Unpacked } from "./unpacked.js";

const readers = {
  tiff: unpackTiff,
  zip: unpackArchive,
  png: unpackPng,
  hdf5: unpackHdf5,
  mat: unpackMat,
  json: unpackJson,
};

const mostGzipLayers = 3;

function unpackLayers(bytes: Uint8Array, layers: number): Unpacked | undefined {
  const format = packedFormatOf(bytes);
  if (format !== "gzip") return format && readers[format](bytes);
  if (layers === mostGzipLayers) {
    unreadable(`the file is compressed by gzip more than ${layers} times; unpack it first`);
  }
  const inner = unpackGzip(bytes);
  return unpackLayers(inner, layers + 1) ?? { bytes: inner };
}

/** What a file does not state is left out, so that the core need not tell undefined from absent. */
function withoutBlanks(unpacked: Unpacked): Unpacked {
  const isBlank = (value: unknown) =>
    value === undefined || (Array.isArray(value) && !value.length);
  const stated = Object.entries(unpacked).filter(([, value]) => !isBlank(value));
  return Object.fromEntries(stated) as Unpacked;
}

export const unpack: Unpack = (bytes) => {
  try {
    const unpacked = unpackLayers(bytes, 0);
    return unpacked && withoutBlanks(unpacked);
  } catch (error) {
    if (error instanceof ZernikeError) throw error;
    // Memory can run out within the limits, and browsers report that in different ways.
    unreadable(`unpacking failed (${String(error)}); save a smaller file, or another format`);
  }
};
