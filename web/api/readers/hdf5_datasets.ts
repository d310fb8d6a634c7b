// The samples of an HDF5 dataset: compact, contiguous or in filtered chunks.
import { requireWithin } from "../limits.js";
import type { NamedArray } from "./arrays.js";
import { what, type Hdf5Cursor } from "./hdf5_file.js";
import { treeEntries } from "./hdf5_indexes.js";
import { Message, type Hdf5Object } from "./hdf5_objects.js";
import { readDataspace, readDatatype } from "./hdf5_types.js";
import { greatestExpansion, inflate, matchesZlibChecksum } from "./inflate.js";
import { damaged, quoted, unreadable } from "./refusals.js";
import { product, type Samples } from "./samples.js";
import type { SampleType } from "./unpacked.js";

export interface Dataset extends NamedArray {
  object: Hdf5Object;
  type?: SampleType;
}

interface Chunk {
  /** The index of its first sample along each axis. */
  corner: number[];
  address: number | undefined;
  length: number;
  /** A bit for each filter that was left out. */
  skipped: number;
}

const Layout = { compact: 0, contiguous: 1, chunked: 2 } as const;
const ChunkIndex = { single: 1, implicit: 2, fixedArray: 3 } as const;
const Filter = { deflate: 1, shuffle: 2, fletcher32: 3 } as const;
const otherFilters: Record<number, string | undefined> = {
  4: "szip",
  5: "n-bit",
  6: "scale-offset",
  32000: "LZF",
  32001: "Blosc",
  32015: "Zstandard",
};

export function datasetOf(object: Hdf5Object): Dataset {
  const shape = readDataspace(object.message(Message.dataspace) ?? damaged(what));
  const type = readDatatype(object.message(Message.datatype) ?? damaged(what));
  const isComplex = /^r(eal)?,i(mag)?$/.test(type?.members?.join() ?? "");
  const obstacle = type?.sample ? undefined : isComplex ? "complex" : "not numeric";
  return { name: object.path, shape, obstacle, object, type: type?.sample };
}

function refuse({ name }: Dataset, reason: string): never {
  unreadable(`the HDF5 dataset ${quoted(name)} ${reason}`);
}

function filtersOf(dataset: Dataset): number[] {
  const from = dataset.object.message(Message.filters);
  if (from === undefined) return [];
  const isOld = from.unsigned(1) === 1;
  const count = from.unsigned(1);
  if (count > Object.keys(Filter).length + 1) damaged(what);
  from.skip(isOld ? 6 : 0);
  return Array.from({ length: count }, () => {
    const filter = from.unsigned(2);
    if (!Object.values<number>(Filter).includes(filter)) {
      const name = otherFilters[filter] ?? filter;
      refuse(dataset, `has the filter ${name}; save it uncompressed or with gzip`);
    }
    const nameLength = isOld ? from.unsigned(2) : 0;
    const values = from.skip(2).unsigned(2);
    from.skip(nameLength + 4 * (values + (isOld ? values % 2 : 0)));
    return filter;
  });
}

function unshuffled(bytes: Uint8Array, size: number): Uint8Array {
  const result = new Uint8Array(bytes);
  const count = Math.floor(bytes.length / size);
  for (let byte = 0, from = 0; byte < size; byte++) {
    for (let i = 0; i < count; i++) result[i * size + byte] = bytes[from++] ?? 0;
  }
  return result;
}

function undoFilter(filter: number, bytes: Uint8Array, size: number, length: number): Uint8Array {
  const checksumSize = 4;
  if (filter === Filter.shuffle) return unshuffled(bytes, size);
  if (filter === Filter.fletcher32) return bytes.subarray(0, -checksumSize);
  const inflated = inflate(bytes, "zlib", length + checksumSize + 1);
  return inflated && matchesZlibChecksum(bytes, inflated) ? inflated : damaged(what);
}

/** The place of the `index`th item in a row-major grid. */
function placeOf(index: number, counts: number[]): number[] {
  return counts.map((count, axis) => Math.floor(index / product(counts.slice(axis + 1))) % count);
}

function* treeChunks(layout: Hdf5Cursor, root: number | undefined, axes: number): Generator<Chunk> {
  if (root === undefined) return;
  for (const { key, address } of treeEntries(layout.file, root, 16 + 8 * axes)) {
    const [length, skipped] = [key.unsigned(4), key.unsigned(4)];
    yield { address, length, skipped, corner: Array.from({ length: axes }, () => key.unsigned(8)) };
  }
}

/** The chunks under the indexes of HDF5 1.10, which list them in row-major order. */
function* listedChunks(
  dataset: Dataset,
  layout: Hdf5Cursor,
  isFiltered: boolean,
  chunkShape: number[],
  length: number,
): Generator<Chunk> {
  const { file } = layout;
  const counts = dataset.shape.map((size, axis) => Math.ceil(size / (chunkShape[axis] ?? 1)));
  const count = product(counts);
  const cornerOf = (i: number) => placeOf(i, counts).map((n, axis) => n * (chunkShape[axis] ?? 1));
  const refuseResizable = () => refuse(dataset, "is resizable; save it with a fixed size");
  const index = layout.unsigned(1);
  if (index === ChunkIndex.single) {
    const stored = isFiltered ? { length: layout.length(), skipped: layout.unsigned(4) } : {};
    yield { length, skipped: 0, ...stored, corner: cornerOf(0), address: layout.address() };
    return;
  }
  if (index === ChunkIndex.implicit) {
    const space = dataset.object.message(Message.dataspace) ?? damaged(what);
    const hasMaxima = space.rest().skip(2).unsigned(1) & 1;
    if (hasMaxima && readDataspace(space).some((size) => size !== space.length()))
      refuseResizable();
    const start = layout.address() ?? damaged(what);
    for (let i = 0; i < count; i++) {
      yield { length, skipped: 0, corner: cornerOf(i), address: start + i * length };
    }
    return;
  }
  if (index !== ChunkIndex.fixedArray) refuseResizable();
  const address = layout.skip(1).address();
  if (address === undefined) return;
  const header = file.at(address).expect("FAHD").skip(2);
  const entrySize = header.unsigned(1);
  const perPage = 2 ** header.unsigned(1);
  if (header.length() !== count) refuseResizable();
  const block = file
    .at(header.address())
    .expect("FADB")
    .skip(2 + file.addressSize);
  const written = count > perPage ? block.take(Math.ceil(count / perPage / 8)) : undefined;
  for (let i = 0; i < count; i++) {
    if (written && i % perPage === 0) block.skip(4); // the checksum of what came before
    const entry = block.part(entrySize);
    const page = Math.floor(i / perPage);
    if (written && !((written[page >> 3] ?? 0) & (128 >> (page % 8)))) continue;
    const chunk = { length, skipped: 0, corner: cornerOf(i), address: entry.address() };
    yield isFiltered
      ? { ...chunk, length: entry.unsigned(entry.left - 4), skipped: entry.unsigned(4) }
      : chunk;
  }
}

/** What stands where no chunk was written. */
function filledSamples({ object, shape }: Dataset, size: number): Uint8Array {
  const samples = new Uint8Array(product(shape) * size);
  const fill = object.message(Message.fillValue);
  if (fill === undefined) return samples;
  const isDefined = fill.unsigned(1) < 3 ? fill.skip(2).unsigned(1) : fill.unsigned(1) & 32;
  if (!isDefined || fill.unsigned(4) !== size) return samples;
  samples.set(fill.take(size));
  for (let filled = size; filled < samples.length; filled *= 2)
    samples.copyWithin(filled, 0, filled);
  return samples;
}

function readChunked(dataset: Dataset, layout: Hdf5Cursor, version: number, size: number) {
  const { shape } = dataset;
  const { file } = layout;
  const filters = filtersOf(dataset);
  if (layout.skip(version > 3 ? 1 : 0).unsigned(1) !== shape.length + 1) damaged(what);
  const root = version > 3 ? undefined : layout.address();
  const fieldSize = version > 3 ? layout.unsigned(1) : 4;
  const chunkShape = shape.map(() => layout.unsigned(fieldSize));
  const length = product(chunkShape) * size;
  if (layout.unsigned(fieldSize) !== size || !(length > 0)) damaged(what);
  requireWithin("fileBytes", "a chunk of the HDF5 dataset", length);
  if (product(shape) * size > greatestExpansion * file.bytes.length) {
    refuse(dataset, "has less data than its size needs; save it again");
  }
  const chunks =
    version > 3
      ? listedChunks(dataset, layout, filters.length > 0, chunkShape, length)
      : treeChunks(layout, root, shape.length);

  const samples = filledSamples(dataset, size);
  let storedBytes = 0;
  let unpackedBytes = 0;
  for (const { corner, address, length: stored, skipped } of chunks) {
    if (address === undefined) continue;
    // Chunks that share their bytes, or lie mostly outside the dataset, could cost any time.
    if ((storedBytes += stored) > file.bytes.length) damaged(what);
    requireWithin("memory", "the size of the HDF5 dataset's chunks", (unpackedBytes += length));
    if (corner.some((start, axis) => start % (chunkShape[axis] ?? 1) !== 0)) damaged(what);
    const bytes = filters.reduceRight(
      (packed, filter, i) =>
        skipped & (1 << i) ? packed : undoFilter(filter, packed, size, length),
      file.at(address).take(stored),
    );
    if (bytes.length !== length) damaged(what);

    const copy = (axis: number, from: number, to: number): void => {
      const [start = 0, whole = 0, part = 0] = [corner[axis], shape[axis], chunkShape[axis]];
      const count = Math.min(part, whole - start);
      const [source, target] = [from * part, to * whole + start];
      if (axis < shape.length - 1) {
        for (let i = 0; i < count; i++) copy(axis + 1, source + i, target + i);
      } else if (count > 0) {
        samples.set(bytes.subarray(source * size, (source + count) * size), target * size);
      }
    };
    copy(0, 0, 0);
  }
  if (unpackedBytes === 0) refuse(dataset, "was never written; save it again");
  return samples;
}

/** The caller has checked the shape against the limits. */
export function samplesOf(dataset: Dataset): Samples {
  const { object, shape, obstacle } = dataset;
  const type = dataset.type ?? refuse(dataset, `is ${obstacle}; save it as real numbers`);
  const layout = object.message(Message.layout) ?? damaged(what);
  const version = layout.unsigned(1);
  if (version < 3) refuse(dataset, "has the layout of HDF5 1.6.2 or older; copy it with h5repack");
  const storage = layout.unsigned(1);
  if (storage > Layout.chunked || object.message(Message.externalFiles)) {
    refuse(dataset, "keeps its data in other files; save it as one file");
  }
  if (storage === Layout.chunked) {
    return { type, samples: readChunked(dataset, layout, version, type.size) };
  }
  const isCompact = storage === Layout.compact;
  const data = isCompact
    ? layout
    : object.file.at(layout.address() ?? refuse(dataset, "was never written; save it again"));
  const length = isCompact ? layout.unsigned(2) : layout.length();
  if (length !== product(shape) * type.size) damaged(what);
  return { type, samples: data.take(length) };
}
