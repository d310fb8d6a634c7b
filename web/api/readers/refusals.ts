import { ZernikeError } from "../error.js";

export function unreadable(message: string): never {
  throw new ZernikeError("unreadable-file", message);
}

export function cutShort(bytes: Uint8Array, what: string, end: number): never {
  unreadable(
    `the file is cut short: it ends at offset ${bytes.length}, but ${what} runs to ${end}`,
  );
}

export function damaged(what: string): never {
  unreadable(`${what} is damaged or cut short; copy or save the file again`);
}

/** A name from a file, short enough for a message. */
export function quoted(name: string): string {
  return `"${name.length > 80 ? `…${name.slice(-80)}` : name}"`;
}

/** The first few of `items`, for a message. */
export function listed(items: string[]): string {
  const shown = 6;
  const rest = items.length > shown ? ` and ${items.length - shown} more` : "";
  return items.slice(0, shown).join(", ") + rest;
}
