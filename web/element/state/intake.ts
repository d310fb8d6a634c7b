// Files that arrive by drop, chooser or paste.
import { ZernikeError } from "../../api/error.js";
import { limits } from "../../api/limits.js";
import { readFile } from "./files.js";
import type { Model } from "./model.js";
import { isStateFile, openStateFile } from "./state_file.js";

/** A saved state, or data for the parameter `key`, or for the one that fits if `key` is empty. */
export async function takeFile(
  model: Model,
  file: Blob,
  key: string,
  byReader: boolean,
): Promise<void> {
  // Base 64 makes a state a third larger than the file in it.
  if ((await isStateFile(file)) && file.size <= 1.4 * limits.fileBytes)
    return openStateFile(model, file, byReader);
  const loaded = await readFile(file);
  try {
    await model.useFile(loaded, key, byReader);
  } catch (error) {
    throw error instanceof ZernikeError && error.code === "unreadable-file"
      ? new ZernikeError(error.code, `${loaded.name} was not loaded: ${error.message}`)
      : error;
  }
}

export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches("textarea, input[type=text]");
}

export function listenForDrops(
  target: HTMLElement,
  marked: HTMLElement,
  load: (file: File) => void,
  signal: AbortSignal,
): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  target.addEventListener(
    "dragover",
    (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      marked.classList.add("dropping");
    },
    { signal },
  );
  target.addEventListener("dragleave", () => marked.classList.remove("dropping"), { signal });
  target.addEventListener(
    "drop",
    (event) => {
      marked.classList.remove("dropping");
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      load(file);
    },
    { signal },
  );
}

/** A paste goes to the document, not to the focus, unless that is a text field. */
export function listenForPastes(
  isMine: () => boolean,
  load: (file: File) => void,
  signal: AbortSignal,
): void {
  document.addEventListener(
    "paste",
    (event) => {
      if (!isMine() || isTyping(event)) return;
      const text = event.clipboardData?.getData("text/plain");
      // A spreadsheet offers a picture of the cells beside their text.
      const file = [...(event.clipboardData?.files ?? [])].find(
        ({ type }) => !text || type !== "image/png",
      );
      if (!file && !text) return;
      event.preventDefault();
      load(file ?? new File([text ?? ""], "pasted.txt"));
    },
    { signal },
  );
}
