// The compressions and predictors of TIFF, on one strip or tile.
import { inflate } from "./inflate.js";
import { Tag, type Directory } from "./tiff_directories.js";

const uncompressed = 1;
const packBits = 32773;
const lzw = 5;
const deflate = [8, 32946];

/** Stops at `length` bytes. Gives undefined for a damaged block. */
function decodeLzw(block: Uint8Array, length: number): Uint8Array | undefined {
  const [clear, end, firstFree, tableSize] = [256, 257, 258, 4096];
  if (block[0] !== clear >> 1) return undefined;
  const result = new Uint8Array(length);
  // An entry is what one code gave and the byte after it, so only where that began is kept.
  const starts: number[] = [];
  let filled = 0;
  for (let bit = 0; filled < length;) {
    const width = Math.min(32 - Math.clz32(firstFree + starts.length), 12);
    if (bit + width > 8 * block.length) break;
    const at = Math.floor(bit / 8);
    const window = ((block[at] ?? 0) << 16) | ((block[at + 1] ?? 0) << 8) | (block[at + 2] ?? 0);
    const code = (window >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === end) break;
    if (code === clear) {
      starts.length = 0;
      continue;
    }
    if (starts.length < tableSize) starts.push(filled);
    if (code < clear) {
      result[filled++] = code;
      continue;
    }
    const [first, last] = [starts[code - firstFree], starts[code - firstFree + 1]];
    if (first === undefined || last === undefined) return undefined;
    for (let i = first; i <= last && filled < length; i++) result[filled++] = result[i] ?? 0;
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
    const decoded = compression === lzw ? decodeLzw(block, length) : inflate(block, "zlib", length);
    result = decoded ?? slice.refuse("has damaged compressed data");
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
