// MATLAB files of level 5, which `save` writes by default and with -v6 and -v7.
import { chooseArray, extentOf, type NamedArray } from "./arrays.js";
import { Cursor, textOf } from "./cursor.js";
import { inflateWhole, matchesZlibChecksum } from "./inflate.js";
import { damaged, unreadable } from "./refusals.js";
import { fromColumnMajor, product } from "./samples.js";
import type { SampleType, UnpackedImages } from "./unpacked.js";

const what = "the MATLAB file";
const Element = { matrix: 14, compressed: 15 } as const;
const Class = { cell: 1, struct: 2, sparse: 5, lastNumeric: 15 } as const;
const Flag = { logical: 0x200, complex: 0x800 } as const;
const deepestNesting = 16;
const mostAxes = 32;
const mostVariables = 10000;
const mostArrays = 100000;

/** By element type. MATLAB stores an array in the narrowest type that holds its values. */
const storedTypes: Record<number, [SampleType["kind"], number] | undefined> = {
  1: ["i", 1],
  2: ["u", 1],
  3: ["i", 2],
  4: ["u", 2],
  5: ["i", 4],
  6: ["u", 4],
  7: ["f", 4],
  9: ["f", 8],
  12: ["i", 8],
  13: ["u", 8],
};

interface DataElement {
  type: number;
  body: Cursor;
}

interface Variable extends NamedArray {
  values: DataElement;
}

function nextElement(from: Cursor): DataElement {
  const word = from.unsigned(4);
  const type = word & 0xffff;
  const smallLength = word >>> 16; // up to four bytes share the tag's eight
  const bytes =
    smallLength > 0 ? from.take(4).subarray(0, smallLength) : from.take(from.unsigned(4));
  if (smallLength === 0 && type !== Element.compressed) {
    from.skip(Math.min(-bytes.length & 7, from.left));
  }
  return { type, body: new Cursor(bytes, what, from.bigEndian) };
}

function shapeOf(sizes: Cursor): number[] {
  if (sizes.left > 4 * mostAxes) damaged(what);
  return Array.from({ length: sizes.left / 4 }, () => sizes.unsigned(4));
}

/** Adds the numeric arrays in an element, also those in structs and cells, to `found`. */
function collect({ type, body }: DataElement, found: Variable[], path = "", nesting = 0): void {
  if (type !== Element.matrix || body.left === 0 || nesting > deepestNesting) return;
  const flags = nextElement(body).body.unsigned(4);
  const arrayClass = flags & 255;
  if (arrayClass > Class.lastNumeric) return;
  const shape = shapeOf(nextElement(body).body);
  const ownName = textOf(nextElement(body).body.bytes.subarray(0, 256));
  const name = path || ownName;
  if (name === "") return; // MATLAB's own store for objects

  if (arrayClass === Class.cell) {
    for (let i = 1; body.left > 0; i++) {
      collect(nextElement(body), found, `${name}{${i}}`, nesting + 1);
    }
  } else if (arrayClass === Class.struct) {
    const fieldLength = nextElement(body).body.unsigned(4);
    const fields = nextElement(body).body;
    for (let i = 1; body.left > 0; i++) {
      if (fieldLength === 0 || fieldLength > 256 || fields.bytes.length === 0) damaged(what);
      const owner = product(shape) > 1 ? `${name}(${i})` : name;
      for (fields.position = 0; fields.left > 0;) {
        collect(nextElement(body), found, `${owner}.${fields.text(fieldLength)}`, nesting + 1);
      }
    }
  } else if (arrayClass >= Class.sparse) {
    let obstacle: string | undefined;
    if (flags & Flag.logical) obstacle = "logical";
    if (flags & Flag.complex) obstacle = "complex";
    if (arrayClass === Class.sparse) obstacle = "sparse";
    if (found.push({ name, shape, obstacle, values: nextElement(body) }) > mostArrays) {
      unreadable(`${what} holds more than ${mostArrays} arrays; save the map or stack alone`);
    }
  }
}

export function unpackMat(bytes: Uint8Array): UnpackedImages {
  const byteOrder = new Cursor(bytes, what).skip(126).text(2);
  if (byteOrder !== "IM" && byteOrder !== "MI") damaged(what);
  const bigEndian = byteOrder === "MI";
  const file = new Cursor(bytes, what, bigEndian).skip(128);
  const variables: Variable[] = [];
  for (let count = 0, unpacked = 0; file.left > 0; count++) {
    if (count === mostVariables) {
      unreadable(`${what} holds more than ${count} variables; save the map or stack alone`);
    }
    let element = nextElement(file);
    if (element.type === Element.compressed) {
      const inflated = inflateWhole(element.body.bytes, "zlib", what, unpacked);
      if (!matchesZlibChecksum(element.body.bytes, inflated)) damaged(what);
      unpacked += inflated.length;
      element = nextElement(new Cursor(inflated, what, bigEndian));
    }
    collect(element, variables);
  }

  const [variable, note] = chooseArray(variables, what);
  const extent = extentOf(variable, "matlab");
  const [kind, size] = storedTypes[variable.values.type] ?? damaged(what);
  const samples = variable.values.body.bytes;
  if (samples.length !== size * product(variable.shape)) damaged(what);
  const stored = { type: { kind, size, bigEndian }, samples };
  return { ...extent, ...fromColumnMajor(stored, extent), format: "MATLAB", notes: [note] };
}
