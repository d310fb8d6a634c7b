// A JSON list as CSV, so that the core's one reader of tables decides what its columns mean.
import { decodeUnicode } from "../unicode.js";
import { unreadable } from "./refusals.js";
import type { UnpackedFile } from "./unpacked.js";

type Scalar = number | string | boolean | null;

const isScalar = (value: unknown): value is Scalar => typeof value !== "object" || value === null;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  !isScalar(value) && !Array.isArray(value);

function cellOf(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (value === null || value === undefined) return "NaN";
  if (!isScalar(value)) unreadable("the JSON list is nested too deeply; expected rows of numbers");
  return `"${String(value).replace(/["\r\n]/g, " ")}"`;
}

/** Numbers, rows of numbers, or objects with the same keys. */
function linesOfList(list: unknown[]): string[] {
  const [first] = list;
  if (!isRecord(first))
    return list.map((row) => (Array.isArray(row) ? row : [row]).map(cellOf).join());
  const keys = Object.keys(first);
  const rows = list.map((row, i) => {
    if (!isRecord(row) || Object.keys(row).some((key) => !keys.includes(key))) {
      unreadable(
        `item ${i} of the JSON list has other keys than the first, which has ${keys.join(", ")}`,
      );
    }
    return keys.map((key) => cellOf(row[key])).join();
  });
  return [keys.map(cellOf).join(), ...rows];
}

/** Values by their index or label, columns by their name, or one list beside its settings. */
function linesOfRecord(record: Record<string, unknown>, depth = 0): string[] {
  const entries = Object.entries(record);
  const isTerm = ([key]: [string, unknown]): boolean => /^(z?\d+|z\(.*\))$/i.test(key);
  const terms = entries.filter(isTerm).map((pair) => pair.map(cellOf).join());
  const settings = entries
    .filter((entry) => !isTerm(entry) && isScalar(entry[1]))
    // As in the library's own results, a wavelength beside `terms` is in µm.
    .map(([key, value]) =>
      `# ${key}: ${String(value)}${key === "wavelength" && isOwnResult(record) ? " um" : ""}`.replace(
        /[\r\n]/g,
        " ",
      ),
    );
  if (terms.length > 0) return [...settings, ...terms];

  const named = entries.find(
    ([key, value]) => /^(terms|coefficients|zernikes?|aberrations)$/i.test(key) && !isScalar(value),
  );
  const lists = entries.filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const [, first] = lists[0] ?? [];
  const isColumn = ([, list]: [string, unknown[]]): boolean =>
    list.length === first?.length && list.every(isScalar);
  // Values and their errors alone would pass for indices and values.
  const hasErrors = lists.some(([key]) => /^(errors?|uncertaint(y|ies)|sigmas?|std)$/i.test(key));
  if (first && lists.length > (named && hasErrors ? 2 : 1) && lists.every(isColumn)) {
    const rows = first.map((_, i) => lists.map(([, list]) => cellOf(list[i])).join());
    return [...settings, lists.map(([key]) => cellOf(key)).join(), ...rows];
  }
  const content = named?.[1] ?? (lists.length === 1 ? first : undefined);
  if (Array.isArray(content)) return [...settings, ...linesOfList(content)];
  if (isRecord(content) && depth === 0) return [...settings, ...linesOfRecord(content, 1)];
  unreadable(
    'the JSON file holds no list that can be told apart; name it "terms" or "coefficients"',
  );
}

function isOwnResult(record: Record<string, unknown>): boolean {
  return (
    Array.isArray(record.terms) && "quantity" in record && typeof record.wavelength === "number"
  );
}

/** Undefined for other text that starts with a bracket, such as a table's title. */
export function unpackJson(bytes: Uint8Array): UnpackedFile | undefined {
  const text = decodeUnicode(bytes);
  let parsed: unknown;
  try {
    // Python writes NaN, which JSON lacks.
    parsed = JSON.parse(text.replace(/(?<=[[,:]\s*)NaN\b/g, "null"));
  } catch (error) {
    if (!/^\s*(\[\s*)?\{\s*"/.test(text)) return undefined;
    unreadable(`the JSON file is cut short or damaged (${(error as Error).message})`);
  }
  const lines = isRecord(parsed) ? linesOfRecord(parsed) : linesOfList(parsed as unknown[]);
  return { bytes: new TextEncoder().encode(`${lines.join("\n")}\n`) };
}
