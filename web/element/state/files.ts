// The user's files. They stay in this page's memory and go nowhere but to its worker.
import { ZernikeError } from "../../api/error.js";
import { limits, requireWithin } from "../../api/limits.js";
import type { LoadedFile } from "../worker/protocol.js";

const mostFiles = 16;

/** Two 32-bit FNV-1a hashes over words: it only has to tell a user's files apart. */
function checksum(bytes: Uint8Array<ArrayBuffer>): string {
  let [a, b] = [0x811c9dc5, bytes.length];
  const words = new Uint32Array(bytes.buffer, 0, bytes.length >> 2);
  for (const part of [words, bytes.subarray(4 * words.length)]) {
    for (let i = 0; i < part.length; i++) {
      a = Math.imul(a ^ (part[i] ?? 0), 0x01000193);
      b = Math.imul(b ^ (a >>> 13), 0x01000193);
    }
  }
  return [a, b].map((half) => (half >>> 0).toString(36)).join("");
}

export function nameInToken(token: string): string {
  return token.slice(token.indexOf(":") + 1);
}

export async function readFile(file: Blob): Promise<LoadedFile> {
  if (!(file instanceof Blob)) {
    throw new ZernikeError("invalid-argument", `file must be a File or a Blob; got ${typeof file}`);
  }
  const name = [...(file instanceof File ? file.name : "data")].slice(-80).join("");
  requireWithin("fileBytes", name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new ZernikeError("unreadable-file", `${name} could not be opened; is it a folder?`);
  });
  const bytes = new Uint8Array(buffer);
  return { token: `${checksum(bytes)}:${name}`, name, bytes };
}

/** An element's recent files, so that undo and a change of view find them again. */
export class FileShelf {
  private files: LoadedFile[] = [];

  find(token: string): LoadedFile | undefined {
    return this.files.find((file) => file.token === token);
  }

  all(): readonly LoadedFile[] {
    return this.files;
  }

  add(file: LoadedFile): void {
    let total = 0;
    this.files = [file, ...this.files.filter(({ token }) => token !== file.token)].filter(
      ({ bytes }, index) => (total += bytes.length) <= 2 * limits.fileBytes && index < mostFiles,
    );
  }
}
