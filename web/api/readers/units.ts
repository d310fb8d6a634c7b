// Units as files spell them.
import type { UnpackedImages } from "./unpacked.js";

const nanometresIn: [RegExp, number][] = [
  [/^(pm|picomet(er|re)s?)$/, 1e-3],
  [/^(å|angstroms?)$/, 0.1],
  [/^(nm|nanomet(er|re)s?)$/, 1],
  [/^([uµμ]m|\\u00b5m|microns?|micromet(er|re)s?)$/, 1e3],
  [/^(mm|millimet(er|re)s?)$/, 1e6],
  [/^(cm|centimet(er|re)s?)$/, 1e7],
  [/^(in|inch|inches)$/, 2.54e7],
  [/^(m|met(er|re)s?)$/, 1e9],
];

function nanometres(unit: string): number | undefined {
  const name = unit.trim().toLowerCase();
  return nanometresIn.find(([spelling]) => spelling.test(name))?.[1];
}

/** Files write 0 for what they do not know. */
export function positive(value: unknown): number | undefined {
  const number = typeof value === "string" ? Number(value) : value;
  return typeof number === "number" && number > 0 && number < Infinity ? number : undefined;
}

/** Undefined unless the value is positive and the unit is a length. */
export function micrometres(value: unknown, unit: string): number | undefined {
  const length = ((positive(value) ?? NaN) * (nanometres(unit) ?? NaN)) / 1000;
  return positive(length.toPrecision(15)); // 632.8 nm is 0.6328 µm, without a rounding error
}

/** For a text such as "632.8 nm". A bare number has the unit `otherwise`. */
export function micrometresIn(text: string, otherwise = ""): number | undefined {
  const [, number = "", unit] = /^([\d.,]+(?:e[-+]?\d+)?)\s*(.*)/i.exec(text.trim()) ?? [];
  return micrometres(number.replace(",", "."), unit || otherwise);
}

export type HeightUnit = { unit: UnpackedImages["unit"]; factor: number };

/** A unit that the core knows, and the factor that leads to it. */
export function heightUnit(name: string): HeightUnit | undefined {
  if (/^(wv|waves?|wavelengths?|lambda|λ)$/i.test(name.trim())) return { unit: "waves", factor: 1 };
  if (/^rad(ians?)?$/i.test(name.trim())) return { unit: "rad", factor: 1 };
  const factor = nanometres(name);
  if (factor === 1000) return { unit: "um", factor: 1 };
  return factor === undefined ? undefined : { unit: "nm", factor };
}

/** From the distances of columns and of rows, in µm. */
export function pitchOf(x?: number, y?: number): Pick<UnpackedImages, "pixel" | "aspect"> {
  return { pixel: x, aspect: x && y && x !== y ? positive(y / x) : undefined };
}
