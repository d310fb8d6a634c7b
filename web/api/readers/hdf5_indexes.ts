// The B-trees and heaps in which HDF5 keeps links, attributes, chunks and texts.
import { what, type Hdf5Cursor, type Hdf5File } from "./hdf5_file.js";
import { damaged } from "./refusals.js";

const deepestTree = 16;

export interface TreeEntry {
  key: Hdf5Cursor;
  address: number | undefined;
}

/** The leaves of a version 1 B-tree. */
export function* treeEntries(
  file: Hdf5File,
  root: number | undefined,
  keySize: number,
  above = deepestTree,
): Generator<TreeEntry> {
  const node = file.at(root).expect("TREE").skip(1);
  const level = node.unsigned(1);
  const count = node.unsigned(2);
  if (level >= above) damaged(what);
  node.skip(2 * file.addressSize);
  for (let i = 0; i < count; i++) {
    const entry = { key: node.part(keySize), address: node.address() };
    if (level === 0) yield entry;
    else yield* treeEntries(file, entry.address, keySize, level);
  }
}

const bytesToHold = (value: number) => Math.floor(Math.log2(Math.max(value, 1)) / 8) + 1;

/** The records of a version 2 B-tree, in no order. */
export function* treeRecords(file: Hdf5File, address: number | undefined): Generator<Hdf5Cursor> {
  const header = file.at(address).expect("BTHD").skip(2);
  const room = header.unsigned(4) - 10; // less signature, version, type and checksum
  const recordSize = header.unsigned(2);
  const depth = header.unsigned(2);
  const root = header.skip(2).address();
  if (depth > deepestTree || recordSize === 0) damaged(what);

  // A pointer counts the records of its child, and of all below it, in as few bytes as can serve.
  let mostBelow = Math.floor(room / recordSize);
  const countSize = bytesToHold(mostBelow);
  const totalSizes = [0];
  for (let level = 1; level < depth; level++) {
    const pointerSize = file.addressSize + countSize + (totalSizes.at(-1) ?? 0);
    const most = Math.floor((room - pointerSize) / (recordSize + pointerSize));
    mostBelow = (most + 1) * mostBelow + most;
    totalSizes.push(bytesToHold(mostBelow));
  }

  function* visit(at: number | undefined, count: number, level: number): Generator<Hdf5Cursor> {
    const node = file
      .at(at)
      .expect(level === 0 ? "BTLF" : "BTIN")
      .skip(2);
    for (let i = 0; i < count; i++) yield node.part(recordSize);
    for (let i = 0; level > 0 && i <= count; i++) {
      yield* visit(node.address(), node.unsigned(countSize), level - 1);
      node.skip(totalSizes[level - 1] ?? 0);
    }
  }
  if (root !== undefined) yield* visit(root, header.unsigned(2), depth);
}

/** Gives the function from an ID to its object in a fractal heap; undefined for one over 4 kB. */
export function fractalHeap(
  file: Hdf5File,
  address: number,
): (id: Hdf5Cursor) => Hdf5Cursor | undefined {
  const header = file.at(address).expect("FRHP").skip(3);
  if (header.unsigned(2) !== 0) damaged(what);
  const width = header.skip(5 + 10 * file.lengthSize + 2 * file.addressSize).unsigned(2);
  const firstSize = header.length();
  const largestDirect = header.length();
  const offsetSize = Math.ceil(header.unsigned(2) / 8);
  const root = header.skip(2).address();
  const rootIsDirect = header.unsigned(2) === 0;
  if (width * firstSize === 0 || offsetSize > 8) damaged(what);

  return (id) => {
    if (id.unsigned(1) !== 0) return undefined;
    let offset = id.unsigned(offsetSize);
    let block = file.at(root);
    for (let direct = rootIsDirect; !direct;) {
      block.expect("FHIB").skip(1 + file.addressSize + offsetSize);
      // The blocks double in size with each row after the second.
      let size = firstSize;
      for (let row = 0; offset >= width * size; row++) {
        block.skip(width * file.addressSize);
        offset -= width * size;
        if (row > 0) size *= 2;
      }
      block = file.at(block.skip(Math.floor(offset / size) * file.addressSize).address());
      offset %= size;
      direct = size <= largestDirect;
    }
    block.rest().expect("FHDB");
    return block.skip(offset);
  };
}

/** The object of a global heap that `reference` points to. */
export function globalObject(reference: Hdf5Cursor): Hdf5Cursor {
  const heap = reference.file.at(reference.address()).expect("GCOL").skip(4);
  const wanted = reference.unsigned(4);
  heap.length();
  for (;;) {
    const index = heap.unsigned(2);
    const object = heap.part(heap.skip(6).length());
    if (index === wanted) return object;
    if (index === 0) damaged(what);
    heap.skip(-object.left & 7);
  }
}
