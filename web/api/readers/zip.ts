// The entries of a zip archive. fflate's own reader inflates an entry to its end, whatever size
// the archive declares.
import { requireWithin } from "../limits.js";
import { crc32 } from "./checksums.js";
import { Cursor } from "./cursor.js";
import { inflate } from "./inflate.js";
import { damaged, quoted, unreadable } from "./refusals.js";

export interface ZipEntry {
  size: number;
  read(): Uint8Array;
}

const what = "the zip archive (.xlsx or .npz)";
const inZip64Field = 0xffffffff;
const Method = { stored: 0, deflate: 8 } as const;

function directoryOf(bytes: Uint8Array): { start: number; count: number } {
  const at = (offset: number) => new Cursor(bytes, what).skip(offset);
  const longestComment = 65535;
  const last = bytes.length - 22;
  for (let end = last; end >= Math.max(0, last - longestComment); end--) {
    if (at(end).unsigned(4) !== 0x06054b50) continue;
    if (end >= 20 && at(end - 20).unsigned(4) === 0x07064b50) {
      const zip64 = at(at(end - 12).unsigned(8)).expect("PK\x06\x06");
      return { count: zip64.skip(28).unsigned(8), start: zip64.skip(8).unsigned(8) };
    }
    return { count: at(end + 10).unsigned(2), start: at(end + 16).unsigned(4) };
  }
  damaged(what);
}

function zip64Field(extra: Cursor): Cursor {
  while (extra.unsigned(2) !== 1) extra.skip(extra.unsigned(2));
  return extra.skip(2);
}

/** All that is read from one archive must fit fileBytes together. */
export function readZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const { start, count } = directoryOf(bytes);
  const directory = new Cursor(bytes, what).skip(start);
  const entries = new Map<string, ZipEntry>();
  let unpacked = 0;
  for (let i = 0; i < count; i++) {
    const encrypted = directory.expect("PK\x01\x02").skip(4).unsigned(2) & 1;
    const method = directory.unsigned(2);
    const checksum = directory.skip(4).unsigned(4);
    const shortPacked = directory.unsigned(4);
    const shortSize = directory.unsigned(4);
    const nameLength = directory.unsigned(2);
    const extraLength = directory.unsigned(2);
    const commentLength = directory.unsigned(2);
    const shortOffset = directory.skip(8).unsigned(4);
    const name = directory.text(nameLength).replaceAll("\\", "/");
    const extra = new Cursor(directory.take(extraLength), what);
    directory.skip(commentLength);

    let wide: Cursor | undefined;
    const widened = (value: number) =>
      value === inZip64Field ? (wide ??= zip64Field(extra)).unsigned(8) : value;
    const [size, packed, offset] = [widened(shortSize), widened(shortPacked), widened(shortOffset)];

    const read = () => {
      if (encrypted) unreadable(`${what} is encrypted; save it without a password`);
      if (method !== Method.stored && method !== Method.deflate) {
        unreadable(`${what} has compression ${method}; save it with deflate, or unpack it`);
      }
      unpacked += Math.max(size, packed);
      requireWithin("fileBytes", `the unpacked size of ${what}`, unpacked);
      const local = new Cursor(bytes, what).skip(offset).expect("PK\x03\x04").skip(22);
      const stored = local.skip(local.unsigned(2) + local.unsigned(2)).take(packed);
      const content = method === Method.stored ? stored : inflate(stored, "raw", size + 1);
      if (content?.length !== size || crc32(content) !== checksum) {
        damaged(`${quoted(name)} in ${what}`);
      }
      return content;
    };
    entries.set(name, { size, read });
  }
  return entries;
}
