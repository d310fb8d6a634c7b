// The groups and datasets of an HDF5 file, with their links and attributes.
import { what, type Hdf5Cursor, type Hdf5File } from "./hdf5_file.js";
import { fractalHeap, treeEntries, treeRecords } from "./hdf5_indexes.js";
import { readDataspace, readDatatype, readValues, type Value } from "./hdf5_types.js";
import { damaged, quoted, unreadable } from "./refusals.js";
import { product } from "./samples.js";

export const Message = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fillValue: 5,
  link: 6,
  externalFiles: 7,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

interface HeaderMessage {
  type: number;
  /** The body only points to the message. */
  shared: boolean;
  body: Hdf5Cursor;
}

/** A name and, for a hard link, the address. Soft links lead to objects that have hard ones. */
type Link = [string, number | undefined];

function readMessages(file: Hdf5File, address: number | undefined): HeaderMessage[] {
  const header = file.at(address);
  const isOld = header.rest().unsigned(1) === 1;
  const flags = isOld ? 0 : header.expect("OHDR").skip(1).unsigned(1);
  const length = isOld
    ? header.skip(8).unsigned(4)
    : header.skip((flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0)).unsigned(1 << (flags & 3));
  const blocks = [header.skip(isOld ? 4 : 0).part(length)];
  const padding = isOld ? 3 : flags & 4 ? 2 : 0;
  const messages: HeaderMessage[] = [];
  for (const block of blocks) {
    while (block.left >= (isOld ? 5 : 4) + padding) {
      const type = block.unsigned(isOld ? 2 : 1);
      const size = block.unsigned(2);
      const shared = (block.unsigned(1) & 2) !== 0;
      const body = block.skip(padding).part(size);
      if (type === Message.continuation) {
        const next = file.at(body.address());
        blocks.push(isOld ? next.part(body.length()) : next.expect("OCHK").part(body.length() - 8));
      } else if (type !== 0) {
        messages.push({ type, shared, body });
      }
    }
  }
  return messages;
}

function bodyOf({ type, shared, body }: HeaderMessage): Hdf5Cursor {
  const from = body.rest();
  if (!shared) return from;
  const version = from.unsigned(1);
  if (from.unsigned(1) === 1 && version === 3) {
    unreadable(`${what} keeps its headers in a shared table; copy it with h5repack`);
  }
  const address = from.skip(version === 1 ? 6 + from.file.lengthSize : 0).address();
  return (readMessages(from.file, address).find((m) => m.type === type) ?? damaged(what)).body;
}

function readLink(from: Hdf5Cursor): Link {
  const flags = from.skip(1).unsigned(1);
  const isHard = !(flags & 8) || from.unsigned(1) === 0;
  from.skip((flags & 4 ? 8 : 0) + (flags & 16 ? 1 : 0));
  return [from.text(from.unsigned(1 << (flags & 3))), isHard ? from.address() : undefined];
}

function* symbolTableLinks(table: Hdf5Cursor): Generator<Link> {
  const { file } = table;
  const tree = table.address();
  const heap = file.at(table.address()).expect("HEAP");
  const names = heap.skip(4 + 2 * file.lengthSize).address();
  for (const { address } of treeEntries(file, tree, file.lengthSize)) {
    const node = file.at(address).expect("SNOD").skip(2);
    for (let count = node.unsigned(2); count > 0; count--, node.skip(24)) {
      yield [file.at(names).skip(node.length()).name(), node.address()];
    }
  }
}

/** The value is read only when asked for, so an odd attribute of no interest does no harm. */
function readAttribute(from: Hdf5Cursor): [string, () => Value[] | undefined] {
  const version = from.unsigned(1);
  const flags = from.unsigned(1);
  const size = () => (version === 1 ? (from.unsigned(2) + 7) & ~7 : from.unsigned(2));
  const [nameSize, typeSize, spaceSize] = [size(), size(), size()];
  const name = from.skip(version === 3 ? 1 : 0).text(nameSize);
  const read = () => {
    const rest = from.rest();
    const part = (type: number, length: number, flag: number) =>
      bodyOf({ type, shared: version > 1 && (flags & flag) !== 0, body: rest.part(length) });
    const type = readDatatype(part(Message.datatype, typeSize, 1));
    const shape = readDataspace(part(Message.dataspace, spaceSize, 2));
    return type && readValues(type, product(shape), rest);
  };
  return [name, read];
}

export class Hdf5Object {
  private readonly messages: HeaderMessage[];
  private attributes?: Map<string, () => Value[] | undefined>;

  constructor(
    readonly file: Hdf5File,
    readonly address = file.root,
    readonly path = "",
  ) {
    this.messages = readMessages(file, address);
  }

  get isDataset(): boolean {
    return this.messages.some(({ type }) => type === Message.layout);
  }

  message(type: number): Hdf5Cursor | undefined {
    const found = this.messages.find((message) => message.type === type);
    return found && bodyOf(found);
  }

  /** A few links or attributes are messages of the header; many are kept in a heap. */
  private *items(type: typeof Message.link | typeof Message.attribute): Generator<Hdf5Cursor> {
    for (const message of this.messages) if (message.type === type) yield bodyOf(message);
    const isLink = type === Message.link;
    const info = this.message(isLink ? Message.linkInfo : Message.attributeInfo);
    if (info === undefined) return;
    const isOrdered = info.skip(1).unsigned(1) & 1;
    const heap = info.skip(isOrdered * (isLink ? 8 : 2)).address();
    if (heap === undefined) return;
    const objectOf = fractalHeap(this.file, heap);
    for (const record of treeRecords(this.file, info.address())) {
      const item = objectOf(record.skip(isLink ? 4 : 0));
      if (item !== undefined) yield item;
    }
  }

  private links(): Link[] {
    const table = this.message(Message.symbolTable);
    const links = table
      ? [...symbolTableLinks(table)]
      : [...this.items(Message.link)].map(readLink);
    return links
      .filter(([, address]) => address !== undefined)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private follow([name, address]: Link): Hdf5Object {
    // The end of a path is enough for a message, and keeps deep nesting cheap.
    return new Hdf5Object(this.file, address, `${this.path.slice(-200)}/${name}`);
  }

  /** By name. */
  children(): Hdf5Object[] {
    return this.links().map((link) => this.follow(link));
  }

  child(name: string): Hdf5Object | undefined {
    const link = this.links().find(([other]) => other === name);
    return link && this.follow(link);
  }

  /**
   * The first value of an attribute, whatever the case of its name. If its type cannot be read, the
   * file is refused, unless the attribute is `dispensable`.
   */
  attribute(name: string, dispensable = false): Value | undefined {
    this.attributes ??= new Map(
      [...this.items(Message.attribute)]
        .map(readAttribute)
        .map(([key, read]) => [key.toLowerCase(), read]),
    );
    const read = this.attributes.get(name.toLowerCase());
    return read && (read() ?? (dispensable ? [] : this.refuseAttribute(name)))[0];
  }

  number(name: string): number | undefined {
    const value = this.attribute(name);
    if (value === undefined || typeof value === "number") return value;
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : NaN;
    return Number.isNaN(number) ? this.refuseAttribute(name) : number;
  }

  text(name: string): string | undefined {
    const value = this.attribute(name);
    if (typeof value === "object") this.refuseAttribute(name);
    return value?.toString().trim() || undefined;
  }

  private refuseAttribute(name: string): never {
    unreadable(
      `the attribute "${name}" of ${quoted(this.path)} in ${what} has a type that cannot be read; ` +
        "export the data as CSV",
    );
  }
}
