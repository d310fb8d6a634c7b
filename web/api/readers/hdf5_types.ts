// The datatypes and dataspaces of HDF5, and the values of attributes.
import { what, type Hdf5Cursor } from "./hdf5_file.js";
import { globalObject } from "./hdf5_indexes.js";
import { damaged } from "./refusals.js";
import { product, valuesOf } from "./samples.js";
import type { SampleType } from "./unpacked.js";

export type Value = number | string | Value[] | Map<string, Value>;

export interface Datatype {
  size: number;
  /** Set for plain numbers. */
  sample?: SampleType;
  /** The names of a compound's members. */
  members?: string[];
  /** Takes the `size` bytes of one value. */
  read(bytes: Hdf5Cursor): Value;
}

const Class = {
  integer: 0,
  float: 1,
  text: 3,
  compound: 6,
  variable: 9,
  array: 10,
} as const;
const deepestType = 8;
const mostAxes = 32;

export function readValues(type: Datatype, count: number, from: Hdf5Cursor): Value[] {
  if (!(count * type.size <= from.left)) damaged(what);
  const values: Value[] = [];
  while (values.length < count) values.push(type.read(from.part(type.size)));
  return values;
}

function numberType(from: Hdf5Cursor, isFloat: boolean, bits: number, size: number) {
  const firstBit = from.unsigned(2);
  const precision = from.unsigned(2);
  const mantissa = isFloat ? from.take(8)[3] : undefined;
  const isUsual = isFloat
    ? mantissa === { 2: 10, 4: 23, 8: 52 }[size]
    : [1, 2, 4, 8].includes(size);
  if (!isUsual || firstBit !== 0 || precision !== 8 * size) return undefined;
  const kind = isFloat ? "f" : bits & 8 ? "i" : "u";
  const sample: SampleType = { kind, size, bigEndian: (bits & 1) === 1 };
  const read = (bytes: Hdf5Cursor) => valuesOf({ type: sample, samples: bytes.take(size) })(0);
  return { size, sample, read };
}

function compoundType(
  from: Hdf5Cursor,
  version: number,
  count: number,
  size: number,
  depth: number,
) {
  const members: { name: string; offset: number; type: Datatype }[] = [];
  while (members.length < count) {
    const name = from.name(version < 3 ? 8 : 1);
    const offset = from.unsigned(version < 3 ? 4 : Math.floor(Math.log2(size) / 8) + 1);
    const type = readDatatype(from.skip(version === 1 ? 28 : 0), depth + 1);
    if (type === undefined) return undefined;
    members.push({ name, offset, type });
  }
  const read = (bytes: Hdf5Cursor) =>
    new Map(
      members.map((m) => [m.name, m.type.read(bytes.rest().skip(m.offset).part(m.type.size))]),
    );
  return { size, members: members.map(({ name }) => name), read };
}

/** Undefined for a type that holds no measurement, such as a reference or a time. */
export function readDatatype(from: Hdf5Cursor, depth = 0): Datatype | undefined {
  const first = from.unsigned(1);
  const [version, typeClass] = [first >> 4, first & 15];
  const bits = from.unsigned(3);
  const size = from.unsigned(4);
  if (depth > deepestType || size === 0) return undefined;
  switch (typeClass) {
    case Class.integer:
    case Class.float:
      return numberType(from, typeClass === Class.float, bits, size);
    case Class.text:
      return { size, read: (bytes) => bytes.text(size) };
    case Class.compound:
      return compoundType(from, version, bits & 0xffff, size, depth);
    case Class.variable: {
      const base = readDatatype(from, depth + 1);
      if (base === undefined) return undefined;
      const isText = (bits & 15) === 1;
      const read = (bytes: Hdf5Cursor) => {
        const count = bytes.unsigned(4);
        const object = count === 0 ? bytes : globalObject(bytes);
        return isText ? object.text(count) : readValues(base, count, object);
      };
      return { size, read };
    }
    case Class.array: {
      const axes = from.unsigned(1);
      from.skip(version < 3 ? 3 : 0);
      const count = product(Array.from({ length: axes }, () => from.unsigned(4)));
      const base = readDatatype(from.skip(version < 3 ? 4 * axes : 0), depth + 1);
      return base && { size, read: (bytes) => readValues(base, count, bytes) };
    }
    default:
      return undefined;
  }
}

/** The slowest axis first; no axes for a scalar. */
export function readDataspace(from: Hdf5Cursor): number[] {
  const version = from.unsigned(1);
  const axes = from.unsigned(1);
  const isEmpty = from.skip(1).unsigned(1) === 2 && version > 1;
  if (axes > mostAxes) damaged(what);
  from.skip(version === 1 ? 4 : 0);
  return isEmpty ? [0] : Array.from({ length: axes }, () => from.length());
}
