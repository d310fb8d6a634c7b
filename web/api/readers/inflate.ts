// The one way to inflate. A stream can grow a thousandfold, so it is fed in small steps and
// stopped at a bound; and memory is taken as data arrive, not as a header claims.
import { Gunzip, Inflate, Unzlib } from "fflate";

import { limits, requireWithin } from "../limits.js";
import { adler32 } from "./checksums.js";
import { Cursor } from "./cursor.js";
import { damaged } from "./refusals.js";

const streams = { raw: Inflate, zlib: Unzlib, gzip: Gunzip };
type Wrapper = keyof typeof streams;

/** Twice the longest stored block. Input that gives nothing for longer is past the stream's end. */
const mostIdleBytes = 2 ** 17;

/** No deflate or LZW stream grows more, so a header that claims more is wrong. */
export const greatestExpansion = 4096;

export function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

/** Stops soon after `most` bytes. Gives undefined for a damaged stream. */
function inflateParts(packed: Uint8Array, wrapper: Wrapper, most: number) {
  const parts: Uint8Array[] = [];
  let length = 0;
  let idle = 0;
  const stream = new streams[wrapper]((part: Uint8Array) => {
    if (part.length === 0) return;
    parts.push(part);
    length += part.length;
    idle = 0;
  });
  const step = Math.min(Math.max(Math.ceil(most / 16), 256), 16384);
  try {
    for (let at = 0; at < packed.length && length < most && idle < mostIdleBytes; at += step) {
      idle += step;
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch {
    return undefined;
  }
  return { parts, length };
}

/** The first `most` bytes, or all if there are fewer; undefined for a damaged stream. */
export function inflate(
  packed: Uint8Array,
  wrapper: Wrapper,
  most: number,
): Uint8Array | undefined {
  const inflated = inflateParts(packed, wrapper, most);
  return inflated && joined(inflated.parts).subarray(0, most);
}

/** A stream of unknown length, which with the `earlier` bytes of its file must fit fileBytes. */
export function inflateWhole(
  packed: Uint8Array,
  wrapper: Wrapper,
  what: string,
  earlier = 0,
): Uint8Array {
  const { parts, length } =
    inflateParts(packed, wrapper, limits.fileBytes - earlier + 1) ?? damaged(what);
  requireWithin("fileBytes", `the unpacked size of ${what}`, earlier + length);
  return joined(parts);
}

/** Whether the checksum at the end of a zlib stream is that of `inflated`. */
export function matchesZlibChecksum(packed: Uint8Array, inflated: Uint8Array): boolean {
  return new Cursor(packed.subarray(-4), "a zlib stream", true).unsigned(4) === adler32(inflated);
}
