// The superblock of an HDF5 file, and access to its addresses.
//
// The format is read here because jsfive follows loops for ever, takes memory before sizes can be
// checked, and passes over the compound and densely stored attributes that hold Zygo's units.
import { Cursor } from "./cursor.js";
import { cutShort, damaged, unreadable } from "./refusals.js";
import { hdf5Start } from "./signatures.js";

export const what = "the HDF5 file";

export class Hdf5Cursor extends Cursor {
  constructor(
    readonly file: Hdf5File,
    bytes: Uint8Array,
  ) {
    super(bytes, what);
  }

  override skip(length: number): this {
    this.file.spend(1);
    return super.skip(length);
  }

  override text(length: number): string {
    this.file.spend(Math.min(length, this.left) / 8);
    return super.text(length);
  }

  /** A text that ends with a zero byte, padded to a multiple of `alignment`. */
  name(alignment = 1): string {
    const length = this.bytes.indexOf(0, this.position) + 1 - this.position;
    if (length <= 0) damaged(what);
    return this.text(Math.ceil(length / alignment) * alignment);
  }

  /** Undefined where the file has the address of nothing. */
  address(): number | undefined {
    const address = this.unsigned(this.file.addressSize);
    return address >= 256 ** this.file.addressSize - 1 ? undefined : address;
  }

  length(): number {
    return this.unsigned(this.file.lengthSize);
  }

  part(length: number): Hdf5Cursor {
    return new Hdf5Cursor(this.file, this.take(length));
  }

  /** A copy that moves by itself. */
  rest(): Hdf5Cursor {
    return new Hdf5Cursor(this.file, this.bytes.subarray(this.position));
  }
}

export class Hdf5File {
  readonly addressSize: number;
  readonly lengthSize: number;
  readonly root: number | undefined;
  /** From the superblock on, where addresses begin. */
  readonly bytes: Uint8Array;
  /** The reads that are left. Any structure can point back at itself, and this ends all loops. */
  private reads: number;

  constructor(whole: Uint8Array) {
    this.bytes = whole.subarray(hdf5Start(whole));
    this.reads = Math.min(4 * whole.length, 1e7);
    const block = this.at(8);
    const version = block.unsigned(1);
    if (version > 3) unreadable(`${what} has the unknown version ${version}; export it as CSV`);
    this.addressSize = block.skip(version < 2 ? 4 : 0).unsigned(1);
    this.lengthSize = block.unsigned(1);
    if (![this.addressSize, this.lengthSize].every((size) => [2, 4, 8].includes(size))) {
      damaged(what);
    }
    block.skip(([9, 13][version] ?? 1) + 2 * this.addressSize);
    const end = block.address() ?? 0;
    if (end > whole.length) cutShort(whole, "its HDF5 content", end);
    this.root = block.skip(version < 2 ? 2 * this.addressSize : 0).address();
  }

  spend(reads: number): void {
    if ((this.reads -= reads) >= 0) return;
    unreadable(`${what} is damaged, or holds too many objects; save the map or stack alone`);
  }

  at(address: number | undefined): Hdf5Cursor {
    return new Hdf5Cursor(this, this.bytes).skip(address ?? damaged(what));
  }
}
