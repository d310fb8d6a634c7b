import { crc32 } from "./checksums.js";
import { Cursor } from "./cursor.js";
import { inflateWhole } from "./inflate.js";
import { damaged, unreadable } from "./refusals.js";

const what = "the gzip file";

export function unpackGzip(bytes: Uint8Array): Uint8Array {
  const inner = inflateWhole(bytes, "gzip", what);
  // A file may join several members; the trailer describes the last.
  const trailer = new Cursor(bytes.subarray(-8), what);
  const checksum = trailer.unsigned(4);
  const start = inner.length - trailer.unsigned(4);
  if (start < 0 || crc32(inner.subarray(start)) !== checksum) damaged(what);
  if (inner.length === 0) unreadable(`${what} is empty; copy or save the file again`);
  if (String.fromCharCode(...inner.subarray(257, 262)) === "ustar") {
    unreadable("the file is a tar archive; unpack it, and open one of its files");
  }
  return inner;
}
