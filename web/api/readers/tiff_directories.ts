// The chain of image directories of a TIFF or BigTIFF file. Values are read on demand.
import { ZernikeError } from "../error.js";
import { textOf } from "./cursor.js";
import { cutShort, unreadable } from "./refusals.js";

export const Tag = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  description: 270,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  xResolution: 282,
  yResolution: 283,
  resolutionUnit: 296,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  sampleFormat: 339,
} as const;

const knownTags = new Set<number>(Object.values(Tag));

/** Bytes in a value of each type that those tags have: BYTE, ASCII, SHORT, LONG, RATIONAL, LONG8. */
const typeSizes: Record<number, number | undefined> = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 8, 16: 8 };

class Source {
  readonly littleEndian: boolean;
  /** Bytes in an offset: 4, or 8 in BigTIFF. */
  readonly word: number;

  constructor(readonly bytes: Uint8Array) {
    this.littleEndian = bytes[0] === 0x49;
    this.word = this.unsigned(2, 2) === 43 ? 8 : 4;
  }

  unsigned(offset: number, size: number): number {
    if (offset + size > this.bytes.length) cutShort(this.bytes, "a TIFF directory", offset + size);
    let value = 0;
    for (let i = 0; i < size; i++) {
      value = 256 * value + (this.bytes[offset + (this.littleEndian ? size - 1 - i : i)] ?? 0);
    }
    return value;
  }
}

export class Directory {
  readonly littleEndian: boolean;
  /** The offsets of its own end and of the next directory, which is 0 after the last. */
  readonly end: number;
  readonly next: number;
  private readonly entries = new Map<number, { start: number; size: number; count: number }>();

  constructor(
    private readonly source: Source,
    private readonly offset: number,
  ) {
    const { word } = source;
    const countSize = word === 8 ? 8 : 2;
    const entrySize = 4 + 2 * word;
    this.littleEndian = source.littleEndian;
    this.end = offset + countSize + source.unsigned(offset, countSize) * entrySize;
    this.next = source.unsigned(this.end, word);
    for (let at = offset + countSize; at < this.end; at += entrySize) {
      const tag = source.unsigned(at, 2);
      const size = typeSizes[source.unsigned(at + 2, 2)];
      if (size === undefined || !knownTags.has(tag)) continue;
      const count = source.unsigned(at + 4, word);
      const start = size * count <= word ? at + 4 + word : source.unsigned(at + 4 + word, word);
      // Micro-Manager writes two descriptions, of which the first is OME's.
      if (!this.entries.has(tag)) this.entries.set(tag, { start, size, count });
    }
  }

  has(tag: number): boolean {
    return this.entries.has(tag);
  }

  number(tag: number, otherwise: number, index = 0): number {
    const entry = this.entries.get(tag);
    if (entry === undefined || index >= entry.count) return otherwise;
    return this.source.unsigned(entry.start + index * entry.size, entry.size);
  }

  /** NaN if it is missing: no image is refused for its resolution. */
  fraction(tag: number): number {
    const entry = this.entries.get(tag);
    if (entry?.size !== 8 || entry.start + 8 > this.source.bytes.length) return NaN;
    return this.source.unsigned(entry.start, 4) / this.source.unsigned(entry.start + 4, 4);
  }

  /** UTF-8, though some programs write the µ of "µm" in Latin-1. */
  text(tag: number): string {
    const { start, count } = this.entries.get(tag) ?? { start: 0, count: 0 };
    const text = textOf(this.source.bytes.subarray(start, start + count));
    return text.replaceAll("\ufffdm", "µm");
  }

  refuse(reason: string): never {
    unreadable(`the TIFF image at offset ${this.offset} ${reason}`);
  }
}

/** Refuses a chain that loops or has more than `most` directories. */
export function readDirectories(bytes: Uint8Array, most: number): Directory[] {
  const source = new Source(bytes);
  const directories: Directory[] = [];
  const seen = new Set<number>();
  let covered = 0;
  for (let offset = source.unsigned(source.word, source.word); offset !== 0;) {
    if (seen.has(offset) || covered > bytes.length) {
      unreadable(`the TIFF directories loop or overlap at offset ${offset}`);
    }
    if (directories.length === most) {
      throw new ZernikeError("limit", `the TIFF file has more slices than the limit grid, ${most}`);
    }
    seen.add(offset);
    const directory = new Directory(source, offset);
    directories.push(directory);
    covered += directory.end - offset;
    offset = directory.next;
  }
  return directories;
}
