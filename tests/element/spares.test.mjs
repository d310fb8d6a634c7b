// The arrays that a worker keeps ready for the next figure.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Spares } from "./support/bundle.mjs";

test("every copy has its values and a buffer of its own, whatever was kept ready", () => {
  const spares = new Spares();
  const buffers = new Set();
  const figures = [[2000, 2000, 5], [2000, 3000, 2000, 2000], [2 ** 21, 1500], [1500, 2 ** 21], []];
  for (const lengths of figures) {
    spares.begin();
    for (const length of lengths) {
      const values = Float64Array.from({ length }, (_, i) => i - buffers.size);
      const copy = spares.copyOf(values);
      assert.deepEqual(copy, values);
      assert.ok(copy.buffer !== values.buffer && !buffers.has(copy.buffer));
      assert.equal(copy.buffer.byteLength, 8 * length);
      buffers.add(copy.buffer);
    }
    spares.restock();
  }
});
