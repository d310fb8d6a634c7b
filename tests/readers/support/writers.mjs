// Files that the libraries behind the fixtures cannot write.
import { constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";

/** Unsigned integers of `size` bytes. */
export function integers(size, values, bigEndian = false) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, i) =>
    bytes[bigEndian ? "writeUIntBE" : "writeUIntLE"](value, i * size, size),
  );
  return bytes;
}

const headers = { raw: [], zlib: [0x78, 0x9c], gzip: [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3] };

/** Two megabytes that inflate to two gigabytes of zeros. */
export function bomb(wrapper) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const end = [3, 0, ...Buffer.alloc(8)];
  return Buffer.concat([
    Buffer.from(headers[wrapper]),
    ...Array(2048).fill(block),
    Buffer.from(end),
  ]);
}

/** 8-bit images of one strip each. */
export function tiff(strips, { width = 7, height = 5, compression = 1, description = "" } = {}) {
  const text = Buffer.from(`${description}\0\0\0\0\0`);
  const parts = [Buffer.from("II*\0"), integers(4, [8 + text.length]), text];
  let offset = 8 + text.length;
  strips.forEach((strip, i) => {
    const start = offset + 2 + 7 * 12 + 4;
    const long = (tag, value) => [tag + (4 << 16), 1, value];
    offset = start + strip.length;
    const words = [
      ...[long(256, width), long(257, height), long(258, 8), long(259, compression)],
      ...[[270 + (2 << 16), text.length, 8], long(273, start), long(279, strip.length)],
      i + 1 < strips.length ? offset : 0,
    ];
    parts.push(integers(2, [7]), integers(4, words.flat()), Buffer.from(strip));
  });
  return Buffer.concat(parts);
}

export function png({ width = 7, height = 5, bits = 8, interlaced = false }, packed) {
  const chunk = (name, body) => {
    const named = Buffer.concat([Buffer.from(name), body]);
    const checksum = gzipSync(named).subarray(-8, -4).reverse();
    return Buffer.concat([integers(4, [body.length], true), named, checksum]);
  };
  const header = [...integers(4, [width, height], true), bits, 0, 0, 0, Number(interlaced)];
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.from(header)),
    chunk("IDAT", packed.subarray(0, 5)),
    chunk("IDAT", packed.subarray(5)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

export function matWriter(bigEndian) {
  const words = (...values) => integers(4, values, bigEndian);
  const element = (type, body) =>
    body.length <= 4
      ? Buffer.concat([words((body.length << 16) + type), body], 8)
      : Buffer.concat([words(type, body.length), body, Buffer.alloc(-body.length & 7)]);
  const header = Buffer.from(
    "MATLAB 5.0 MAT-file".padEnd(124) + (bigEndian ? "\x01\0MI" : "\0\x01IM"),
  );
  const packed = (stream) => Buffer.concat([words(15, stream.length), stream]);
  return {
    /** Of class double, but stored as 16-bit integers. */
    matrix(name, shape, values) {
      const parts = [
        element(6, words(6, 0)),
        element(5, words(...shape)),
        element(1, Buffer.from(name)),
        element(4, integers(2, values, bigEndian)),
      ];
      return element(14, Buffer.concat(parts));
    },
    packed,
    compressed: (matrix) => packed(deflateSync(matrix)),
    file: (...elements) => Buffer.concat([header, ...elements]),
  };
}

export function zip(files, options) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), options));
}

/** With prefixed names, as Microsoft's SDK writes them. */
export function workbook(rows, strings = "") {
  return zip({
    "xl/workbook.xml": `<x:workbook><x:sheets><x:sheet name="A" r:id="1"/></x:sheets></x:workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="a.xml"/>
      <Relationship Id="2" Type="a/sharedStrings" Target="/xl/s.xml"/></Relationships>`,
    "xl/a.xml": `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    "xl/s.xml": `<sst>${strings}</sst>`,
  });
}
