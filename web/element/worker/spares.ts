// A figure's arrays leave the worker, so each figure needs new ones, and touching fresh memory
// takes longer than filling it. The worker does that beforehand, while it has nothing to do.
const shortest = 1000;
const mostNumbers = 2 ** 20;

/** Arrays for the next figure, as long as those of the last. */
export class Spares {
  private ready: Float64Array[] = [];
  private lengths: number[] = [];

  copyOf(values: Float64Array): Float64Array {
    if (values.length < shortest) return values.slice();
    this.lengths.push(values.length);
    const at = this.ready.findIndex(({ length }) => length === values.length);
    const [spare = new Float64Array(values.length)] = at < 0 ? [] : this.ready.splice(at, 1);
    spare.set(values);
    return spare;
  }

  /** Call before a figure's arrays are copied. */
  begin(): void {
    this.lengths = [];
  }

  restock(): void {
    let room = mostNumbers;
    if (this.lengths.length === 0) return;
    this.ready = this.lengths
      .splice(0)
      .filter((length) => (room -= length) >= 0)
      .map((length) => new Float64Array(length).fill(1));
  }
}
