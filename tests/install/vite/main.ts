import { load, type Pupil } from "zernike-lab";
import "zernike-lab/element";

async function main(): Promise<void> {
  const zernike = await load();
  const pupil: Pupil = { alpha: 1 };
  const field: Float64Array = zernike.field(pupil, { x: [0], y: [0] }).re;
  const figure = await document.querySelector("zernike-lab")?.getFigure();
  const peak = figure?.readouts.find(({ label }) => label === "Peak intensity")?.value;
  document.querySelector("output")?.append(JSON.stringify([field[0], peak]));
}

// @ts-expect-error: the types must be strict enough to refuse this
export const misspelt: Pupil = { alfa: 1 };

void main();
