// Work on samples that is the same for every format.
import { requireWithin } from "../limits.js";
import { unreadable } from "./refusals.js";
import type { SampleType, UnpackedImages } from "./unpacked.js";

export type Samples = Pick<UnpackedImages, "type" | "samples">;
export type Extent = Pick<UnpackedImages, "width" | "height" | "depth">;

export const product = (sizes: number[]) => sizes.reduce((all, size) => all * size, 1);

export function requireExtentWithin(what: string, { width, height, depth }: Extent): void {
  requireWithin("grid", `a side of ${what}`, Math.max(width, height, depth));
  requireWithin("values", `the number of values in ${what}`, width * height * depth);
}

/** Gives the function from an index to the sample's value. */
export function valuesOf({ type, samples }: Samples): (index: number) => number {
  const view = new DataView(samples.buffer, samples.byteOffset, samples.length);
  const little = !type.bigEndian;
  const getters: Record<string, (index: number) => number> = {
    i1: (i) => view.getInt8(i),
    u1: (i) => view.getUint8(i),
    i2: (i) => view.getInt16(2 * i, little),
    u2: (i) => view.getUint16(2 * i, little),
    i4: (i) => view.getInt32(4 * i, little),
    u4: (i) => view.getUint32(4 * i, little),
    i8: (i) => Number(view.getBigInt64(8 * i, little)),
    u8: (i) => Number(view.getBigUint64(8 * i, little)),
    f4: (i) => view.getFloat32(4 * i, little),
    f8: (i) => view.getFloat64(8 * i, little),
  };
  return (
    getters[type.kind + type.size] ??
    unreadable(`the file has ${8 * type.size}-bit floats; save 32 or 64 bits`)
  );
}

export function doublesFrom(count: number, valueAt: (index: number) => number): Samples {
  const type: SampleType = { kind: "f", size: 8, bigEndian: false };
  const view = new DataView(new ArrayBuffer(8 * count));
  for (let i = 0; i < count; i++) view.setFloat64(8 * i, valueAt(i), true);
  return { type, samples: new Uint8Array(view.buffer) };
}

/** Applies a file's factor and offset, and turns its marker for a gap into NaN. */
export function calibrated(stored: Samples, factor: number, gap?: number, offset = 0): Samples {
  if (factor === 1 && offset === 0 && gap === undefined) return stored;
  const { kind, size } = stored.type;
  // The marker may be stated more precisely than the samples can hold it.
  const marker = gap !== undefined && kind === "f" && size === 4 ? Math.fround(gap) : gap;
  const valueAt = valuesOf(stored);
  return doublesFrom(stored.samples.length / size, (i) => {
    const value = valueAt(i);
    return value === marker ? NaN : value * factor + offset;
  });
}

/** From [slice][column][row], as MATLAB stores an array. */
export function fromColumnMajor({ type, samples }: Samples, extent: Extent): Samples {
  const { width, height, depth } = extent;
  const result = new Uint8Array(samples.length);
  for (let slice = 0, from = 0; slice < depth; slice++) {
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++) {
        const to = ((slice * height + row) * width + column) * type.size;
        for (let byte = 0; byte < type.size; byte++) result[to + byte] = samples[from++] ?? 0;
      }
    }
  }
  return { type, samples: result };
}
