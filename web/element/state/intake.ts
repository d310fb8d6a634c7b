// Files that arrive by drop, chooser or paste.
import { ZernikeError } from "../../api/error.js";
import { limits } from "../../api/limits.js";
import { isPicture } from "../../api/readers/signatures.js";
import type { LoadedFile } from "../worker/protocol.js";
import { readFile } from "./files.js";
import type { Model } from "./model.js";
import { isStateFile, openStateFile } from "./state_file.js";

/** Where a file goes that was not given to one parameter: here if it suits, and else to its own view. */
async function route(model: Model, file: LoadedFile, byReader: boolean): Promise<void> {
  const here = model.view;
  const reads = here.parameters.some(({ kind }) => kind === "file");
  const identifier = model.runtime.views.find(({ identifies }) => identifies);
  // A bare table is whatever the view asks for, and asking another engine would cost its download.
  let refusal: ZernikeError | undefined;
  if (reads && (!byReader || here.engine !== identifier?.engine)) {
    try {
      return await model.useFile(file, "", byReader);
    } catch (error) {
      if (!(error instanceof ZernikeError) || error.code !== "unreadable-file") throw error;
      refusal = error;
    }
  }
  const views = await model.viewsFor(file).catch((error: Error) => {
    if (reads && error instanceof ZernikeError) return [here.name];
    if (error instanceof ZernikeError && isPicture(file.bytes)) return ["image"];
    throw error;
  });
  const view = views.includes(here.name) ? here.name : views[0];
  if (refusal && view === here.name) throw refusal;
  return model.useFile(file, "", byReader, view);
}

/** A saved state, or data for the parameter `key`, or for the view that suits it if `key` is empty. */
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
    await (key || model.info.lock
      ? model.useFile(loaded, key, byReader)
      : route(model, loaded, byReader));
  } catch (error) {
    throw error instanceof ZernikeError && error.code === "unreadable-file"
      ? new ZernikeError(error.code, `${loaded.name} was not loaded: ${error.message}`)
      : error;
  }
}

/** Of two maps the second is the reference, unless only the first is named like one. */
export async function takeFiles(model: Model, files: File[]): Promise<void> {
  const isReference = ({ name }: File): number => +/(^|[^a-z])ref(erence)?([^a-z]|$)/i.test(name);
  const [first, ...rest] = [...files].sort((a, b) => isReference(a) - isReference(b));
  if (!first) return;
  const unused = (): string => {
    const names = rest.map(({ name }) => name).join(", ");
    return `Not used: ${names}. A view takes one file, or a map and its reference; drop the others one at a time.`;
  };
  try {
    await takeFile(model, first, "", true);
    const [second] = rest;
    if (second && model.view.parameters.some(({ key }) => key === "reference")) {
      const views = await model.viewsFor(await readFile(second));
      if (views.includes(model.info.view)) {
        await takeFile(model, second, "reference", true);
        rest.shift();
      }
    }
  } catch (error) {
    if (rest.length === 0 || !(error instanceof ZernikeError)) throw error;
    throw new ZernikeError(error.code, `${error.message}. ${unused()}`);
  }
  if (rest.length > 0) model.complain(unused());
}

export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches("textarea, input[type=text]");
}

export function listenForDrops(
  target: HTMLElement,
  marked: HTMLElement,
  load: (files: File[]) => void,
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
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      load(files);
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
