// One sheet of an Excel workbook as CSV, with every cell in its row and column.
import { requireWithin } from "../limits.js";
import { textOf } from "./cursor.js";
import { damaged, listed, quoted, unreadable } from "./refusals.js";
import type { UnpackedFile } from "./unpacked.js";
import { tagsOf, type XmlTag } from "./xml.js";
import type { ZipEntry } from "./zip.js";

export const workbookPath = "xl/workbook.xml";

const what = "the Excel workbook";
const mostRows = 2 ** 20; // Excel's own limits
const mostColumns = 2 ** 14;
const bytesForCell = 128;

interface Sheet {
  name: string;
  /** The cells that hold something, in the order of the file. */
  cells: { row: number; column: number; text: string }[];
  hasNumbers: boolean;
  uncalculated: number;
}

/** What the element holds, up to the tag `end`. Phonetic runs are no part of a text. */
function contentOf(tags: Iterator<XmlTag>, end: string): { text: string; isFormula: boolean } {
  let text = "";
  let isFormula = false;
  let phonetic = false;
  for (let next = tags.next(); !next.done; next = tags.next()) {
    const { name } = next.value;
    if (name === end) return { text, isFormula };
    if (name === "rPh" || name === "/rPh") phonetic = name === "rPh";
    if (name === "f") isFormula = true;
    if ((name === "v" || name === "t") && !phonetic) text += next.value.text;
  }
  damaged(what);
}

/** Line breaks become spaces, so that a line number in a message is the sheet's row number. */
function asCsvCell(text: string): string {
  const line = text.replace(/[\r\n]+|_x000[AD]_/g, " ");
  return /[",;\t]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

function sharedStringsOf(tags: Generator<XmlTag>): string[] {
  const strings: string[] = [];
  for (const { name } of tags) {
    if (name === "si") strings.push(asCsvCell(contentOf(tags, "/si").text));
  }
  return strings;
}

/** Counts from 1, for a reference such as "AB12". */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0] ?? damaged(what);
  return [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);
}

function readSheet(name: string, tags: Generator<XmlTag>, strings: string[]): Sheet {
  const sheet: Sheet = { name, cells: [], hasNumbers: false, uncalculated: 0 };
  let row = 0;
  let column = 0;
  for (const tag of tags) {
    const reference = tag.attributes.get("r");
    if (tag.name === "/sheetData") break;
    if (tag.name === "row") {
      const next = Number(reference ?? row + 1);
      if (!Number.isInteger(next) || next <= row || next > mostRows) damaged(what);
      requireWithin("memory", `the memory for ${what}`, bytesForCell * sheet.cells.length);
      [row, column] = [next, 0];
    } else if (tag.name === "c") {
      const next = reference === undefined ? column + 1 : columnOf(reference);
      if (row === 0 || next <= column || next > mostColumns) damaged(what);
      column = next;
      const type = tag.attributes.get("t") ?? "n";
      const content = contentOf(tags, "/c");
      let text = asCsvCell(content.text);
      if (text === "") {
        if (content.isFormula && type !== "str") sheet.uncalculated++;
        continue;
      }
      if (type === "s") text = strings[Number(text)] ?? damaged(what);
      if (type === "b") text = text === "0" ? "FALSE" : "TRUE";
      if (type === "n") sheet.hasNumbers = true;
      if (text !== "") sheet.cells.push({ row, column, text });
    }
  }
  return sheet;
}

function csvOf({ name, cells }: Sheet): Uint8Array {
  const height = cells.at(-1)?.row ?? 0;
  const width = cells.reduce((most, { column }) => Math.max(most, column), 0);
  requireWithin("values", `the number of cells in the sheet ${quoted(name)}`, width * height);
  const length = cells.reduce((sum, { text }) => sum + text.length, width * height);
  requireWithin("fileBytes", `the text of the sheet ${quoted(name)}`, length);
  const lines: string[] = [];
  for (let row = 1, next = 0; row <= height; row++) {
    const parts: string[] = [];
    let column = 1;
    for (let cell = cells[next]; cell?.row === row; cell = cells[++next]) {
      parts.push(",".repeat(cell.column - column), cell.text);
      column = cell.column;
    }
    lines.push(parts.join("") + ",".repeat(width - column));
  }
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}

export function unpackWorkbook(entries: Map<string, ZipEntry>): UnpackedFile {
  const tagsIn = (path = "") => tagsOf(textOf((entries.get(path) ?? damaged(what)).read()));
  const paths = new Map<string | undefined, string>();
  let stringsPath: string | undefined;
  for (const { name, attributes } of tagsIn("xl/_rels/workbook.xml.rels")) {
    if (name !== "Relationship") continue;
    const target = attributes.get("Target") ?? "";
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    paths.set(attributes.get("Id"), path);
    if (attributes.get("Type")?.endsWith("/sharedStrings")) stringsPath = path;
  }
  const strings = stringsPath === undefined ? [] : sharedStringsOf(tagsIn(stringsPath));

  const sheets: { name: string; path?: string; hidden: boolean }[] = [];
  for (const { name, attributes } of tagsIn(workbookPath)) {
    if (name !== "sheet") continue;
    sheets.push({
      name: attributes.get("name") ?? "",
      path: paths.get(attributes.get("id")),
      hidden: (attributes.get("state") ?? "visible") !== "visible",
    });
  }
  if (new Set(sheets.map(({ path }) => path)).size < sheets.length) damaged(what);
  sheets.sort((a, b) => Number(a.hidden) - Number(b.hidden));

  let chosen: Sheet | undefined;
  for (const { name, path } of sheets) {
    const sheet = readSheet(name, tagsIn(path), strings);
    // Numbers may be stored as text, so a sheet of text serves if none has numbers.
    if (sheet.hasNumbers || (chosen === undefined && sheet.cells.length > 0)) chosen = sheet;
    if (sheet.hasNumbers) break;
  }
  if (chosen === undefined) {
    unreadable(`${what} holds no values; if it has formulas, open it in a spreadsheet and save it`);
  }

  const { name, uncalculated } = chosen;
  const others = sheets.filter((sheet) => sheet.name !== name).map((sheet) => quoted(sheet.name));
  const notes: string[] = [];
  if (others.length > 0) {
    notes.push(`The sheet ${quoted(name)} was read. The workbook also has ${listed(others)}.`);
  }
  if (uncalculated > 0) {
    notes.push(`Formulas without a saved result were read as empty cells: ${uncalculated} in all.`);
  }
  return { bytes: csvOf(chosen), notes };
}
