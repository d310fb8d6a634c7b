// What web/bindings/argument.cpp asks of JavaScript. None of these lets an exception into C++.

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export const host = {
  /** A value in a few words, for a message. */
  describe(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return "a function";
    if (typeof value !== "object" || value === null) return String(value);
    return Array.isArray(value) ? "an array" : `an object of type ${tagOf(value)}`;
  },

  /** The keys of a plain object, or undefined for anything else. */
  keysOf(value: unknown): string[] | undefined {
    return tagOf(value) === "Object" ? Object.keys(value as object) : undefined;
  },

  /** The length of an array-like object, or -1. */
  lengthOf(value: unknown): number {
    if (typeof value !== "object" || value === null) return -1;
    const { length } = value as { length?: unknown };
    return typeof length === "number" && Number.isInteger(length) ? length : -1;
  },

  isBytes(value: unknown): value is Uint8Array {
    return tagOf(value) === "Uint8Array";
  },

  /** Returns the index of the first item that is no number, or -1. */
  copyNumbers(source: ArrayLike<unknown>, target: Float64Array): number {
    if (ArrayBuffer.isView(source) && typeof source[0] === "number") {
      target.set(source as ArrayLike<number>);
      return -1;
    }
    for (let i = 0; i < target.length; i++) {
      const item = source[i];
      if (typeof item !== "number") return i;
      target[i] = item;
    }
    return -1;
  },

  attempt(run: (...values: unknown[]) => unknown, ...values: unknown[]): object {
    try {
      return { value: run(...values) };
    } catch (thrown) {
      return { thrown };
    }
  },
};
