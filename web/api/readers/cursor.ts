import { damaged } from "./refusals.js";

const utf8 = new TextDecoder();

/** The text up to the first zero byte. */
export function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return utf8.decode(end < 0 ? bytes : bytes.subarray(0, end));
}

/** Reads fields in turn, and refuses the file, as `what`, at one that runs past the end. */
export class Cursor {
  position = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly what: string,
    readonly bigEndian = false,
  ) {}

  get left(): number {
    return this.bytes.length - this.position;
  }

  skip(length: number): this {
    if (!(length >= 0 && length <= this.left)) damaged(this.what);
    this.position += length;
    return this;
  }

  take(length: number): Uint8Array {
    return this.skip(length).bytes.subarray(this.position - length, this.position);
  }

  unsigned(size: number): number {
    const end = this.skip(size).position;
    let value = 0;
    for (let i = 0; i < size; i++) {
      value = 256 * value + (this.bytes[this.bigEndian ? end - size + i : end - 1 - i] ?? 0);
    }
    return value;
  }

  text(length: number): string {
    return textOf(this.take(length));
  }

  expect(signature: string): this {
    if (this.text(signature.length) !== signature) damaged(this.what);
    return this;
  }
}
