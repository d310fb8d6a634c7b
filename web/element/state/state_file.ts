// A saved state: JSON with the state and, in base 64, the files it uses.
import { ZernikeError } from "../../api/error.js";
import { decodeUnicode } from "../../api/unicode.js";
import { fromBase64 } from "../assets.js";
import { nameInToken } from "./files.js";
import type { Model } from "./model.js";

const format = "zernike-lab-state";
const version = 1;

function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  const step = 3 * 4096; // whole groups of three, so that the parts join without padding
  for (let i = 0; i < bytes.length; i += step)
    parts.push(btoa(String.fromCharCode(...bytes.subarray(i, i + step))));
  return parts.join("");
}

export function stateFileOf(model: Model): Blob {
  const files = Object.fromEntries(model.files.map(({ token, bytes }) => [token, toBase64(bytes)]));
  const state = model.runtime.core.getState(model.handle);
  return new Blob([JSON.stringify({ format, version, state, files }, null, 1)], {
    type: "application/json",
  });
}

async function textOf(file: Blob): Promise<string> {
  return decodeUnicode(new Uint8Array(await file.arrayBuffer()));
}

export async function isStateFile(file: Blob): Promise<boolean> {
  if (!(file instanceof Blob)) return false;
  const start = await textOf(file.slice(0, 400)).catch(() => "");
  if (!/^\s*\{/.test(start)) return false;
  // An editor may have sorted the keys, which puts the files in front.
  return start.includes(format) || /^\s*\{\s*"(files|state|version)"/.test(start);
}

export async function openStateFile(model: Model, file: Blob, byReader: boolean): Promise<void> {
  const refuse = (reason: string): never => {
    throw new ZernikeError("unreadable-file", `The saved state cannot be opened: ${reason}`);
  };
  let saved: {
    format?: unknown;
    version?: unknown;
    state?: { view?: unknown };
    files?: Record<string, string>;
  } = {};
  try {
    saved = JSON.parse(await textOf(file)) as typeof saved;
    for (const [token, text] of Object.entries(saved.files ?? {})) {
      model.shelf.add({ token, name: nameInToken(token), bytes: fromBase64(text) });
    }
  } catch (error) {
    refuse(`it is cut short or damaged (${(error as Error).message})`);
  }
  if (saved.format !== format || !saved.state)
    refuse(`it is JSON, but its "format" is not "${format}"`);
  if (saved.version !== version)
    refuse(`it has version ${String(saved.version)}, and this release reads ${version}`);
  if (byReader && model.info.lock && saved.state?.view !== model.info.view) {
    refuse(
      `it is of the view ${String(saved.state?.view)}, and this figure is locked to ${model.info.view}`,
    );
  }
  // What an earlier release did not save is at its default, not as the element happens to have it.
  const { core } = model.runtime;
  const blank = core.create();
  core.openLink(blank, `view=${encodeURIComponent(String(saved.state?.view ?? model.info.view))}`);
  const defaults = core.getState(blank);
  core.destroy(blank);
  await model.setState({ ...defaults, ...saved.state }, byReader);
}
