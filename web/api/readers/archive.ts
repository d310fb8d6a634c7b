// Tells the kinds of zip archive apart.
import { textOf } from "./cursor.js";
import { listed, quoted, unreadable } from "./refusals.js";
import type { UnpackedFile } from "./unpacked.js";
import { unpackWorkbook, workbookPath } from "./xlsx.js";
import { readZip, type ZipEntry } from "./zip.js";

const otherKinds = {
  "xl/workbook.bin": "a binary Excel workbook (.xlsb); save it as .xlsx or CSV",
  "word/document.xml": "a Word document (.docx); paste its table as text",
  "ppt/presentation.xml": "a PowerPoint presentation (.pptx); paste its table as text",
  "Index/Document.iwa": "a Numbers or Pages document; export it as .xlsx or CSV",
};

function largestNumpyArray(arrays: [string, ZipEntry][]): UnpackedFile {
  const [name, entry] = arrays.reduce((best, next) => (next[1].size > best[1].size ? next : best));
  const nameOf = (path: string) => quoted(path.slice(0, -".npy".length));
  const others = arrays.filter(([path]) => path !== name).map(([path]) => nameOf(path));
  const rest = others.length > 0 ? ` The file also holds ${listed(others)}.` : "";
  return { bytes: entry.read(), notes: [`The array ${nameOf(name)} was read.${rest}`] };
}

export function unpackArchive(bytes: Uint8Array): UnpackedFile {
  const entries = readZip(bytes);
  if (entries.has(workbookPath)) return unpackWorkbook(entries);
  const arrays = [...entries].filter(([name]) => name.endsWith(".npy"));
  if (arrays.length > 0) return largestNumpyArray(arrays);

  for (const [path, kind] of Object.entries(otherKinds)) {
    if (entries.has(path)) unreadable(`the file is ${kind}`);
  }
  const mediaType = textOf(entries.get("mimetype")?.read() ?? new Uint8Array());
  if (mediaType.includes("opendocument.spreadsheet")) {
    unreadable("the file is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV");
  }
  if (mediaType.includes("opendocument")) {
    unreadable("the file is an OpenDocument text or drawing; paste its table as text");
  }
  const names = listed([...entries.keys()].map(quoted)) || "nothing";
  unreadable(`the file is a zip archive of ${names}; unpack it, and open one of its files`);
}
