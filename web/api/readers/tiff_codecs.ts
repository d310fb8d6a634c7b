// The compressions and predictors of TIFF, on one strip or tile.
import { Unzlib } from "fflate";
import { decode } from "tiff";

import { Tag, type Directory } from "./tiff_directories.js";

const uncompressed = 1;
const packBits = 32773;
const lzw = 5;
const deflate = [8, 32946];

/** The library reads only whole files, so the block goes to it as an image of one row of bytes. */
function decodeLzw(block: Uint8Array, length: number): Uint8Array {
  const start = 128;
  const entries = [
    [Tag.width, length],
    [Tag.height, 1],
    [Tag.bitsPerSample, 8],
    [Tag.compression, lzw],
    [Tag.photometric, 1],
    [Tag.stripOffsets, start],
    [Tag.rowsPerStrip, 1],
    [Tag.stripBytes, block.length],
  ] as const;
  const file = new Uint8Array(start + block.length);
  file.set([0x49, 0x49, 42, 0, 8, 0, 0, 0, entries.length]);
  file.set(block, start);
  const view = new DataView(file.buffer);
  entries.forEach(([tag, value], i) => {
    const oneLong = [tag + (4 << 16), 1, value];
    oneLong.forEach((word, j) => view.setUint32(10 + 12 * i + 4 * j, word, true));
  });
  return decode(file)[0]?.data as Uint8Array;
}

/** In slices, to stop at `length`: a damaged block can inflate to a thousand times its size. */
function inflate(block: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((part) => {
    result.set(part.subarray(0, length - filled), filled);
    filled = Math.min(filled + part.length, length);
  });
  const slice = 16384;
  for (let at = 0; at < block.length && filled < length; at += slice) {
    stream.push(block.subarray(at, at + slice), at + slice >= block.length);
  }
  return result.subarray(0, filled);
}

function unpackBits(block: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  let filled = 0;
  for (let at = 0; at + 1 < block.length && filled < length;) {
    const code = block[at++] ?? 0;
    if (code < 128) {
      const run = block.subarray(at, at + Math.min(code + 1, length - filled));
      result.set(run, filled);
      filled += run.length;
      at += code + 1;
    } else if (code > 128) {
      result.fill(block[at++] ?? 0, filled, (filled += 257 - code));
    }
  }
  return result.subarray(0, filled);
}

/** The first `length` bytes that a block holds. */
export function decompress(slice: Directory, block: Uint8Array, length: number): Uint8Array {
  const compression = slice.number(Tag.compression, uncompressed);
  let result = block;
  if (compression === packBits) {
    result = unpackBits(block, length);
  } else if (compression === lzw || deflate.includes(compression)) {
    try {
      result = (compression === lzw ? decodeLzw : inflate)(block, length);
    } catch {
      slice.refuse("has damaged compressed data");
    }
  } else if (compression !== uncompressed) {
    slice.refuse(`has compression ${compression}; save it uncompressed, or with LZW or deflate`);
  }
  if (result.length < length) slice.refuse("has less data than its size needs");
  return result;
}

/** One row of samples of `size` bytes, in the byte order of the file. */
export function undoPredictor(slice: Directory, row: Uint8Array, size: number): Uint8Array {
  const predictor = slice.number(Tag.predictor, 1);
  if (predictor === 1 || slice.number(Tag.compression, uncompressed) === uncompressed) return row;
  const result = new Uint8Array(row.length);
  const place = (significance: number) =>
    slice.littleEndian ? significance : size - 1 - significance;
  if (predictor === 2) {
    // Each sample is the difference from the one before, summed here byte by byte.
    for (let at = 0; at < row.length; at += size) {
      for (let byte = 0, sum = 0; byte < size; byte++, sum >>= 8) {
        const i = at + place(byte);
        sum += (row[i] ?? 0) + (at > 0 ? (result[i - size] ?? 0) : 0);
        result[i] = sum;
      }
    }
  } else if (predictor === 3) {
    // Differences of bytes, with the highest byte of every sample first.
    let sum = 0;
    let from = 0;
    for (let byte = size - 1; byte >= 0; byte--) {
      for (let at = place(byte); at < row.length; at += size) {
        result[at] = sum = (sum + (row[from++] ?? 0)) & 255;
      }
    }
  } else {
    slice.refuse(`has the unknown predictor ${predictor}`);
  }
  return result;
}
