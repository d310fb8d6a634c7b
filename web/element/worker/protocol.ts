// The messages between the page and the worker.
import type { ErrorCode } from "../../api/error.js";
import type { About } from "../core.js";
import type { Figure } from "../figure.js";

export interface LoadedFile {
  /** "<checksum>:<name>": the value of a file parameter that holds this file. */
  token: string;
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Task {
  engine: string;
  link: string;
  coarse?: boolean;
  /** The name of a download to make in place of the figure. */
  download?: string;
  /** Or the token of a file, to name the views that suit it. */
  identify?: string;
}

export type ToWorker = { wasm: ArrayBuffer } | { task: Task; add: LoadedFile[]; remove: string[] };

export interface Product {
  figure?: Figure;
  bytes?: Uint8Array<ArrayBuffer>;
  views?: string[];
  milliseconds: number;
}

export type FromWorker =
  | { type: "ready"; about: About[] }
  | { type: "progress"; fraction: number; stage: string }
  | { type: "done"; product: Product }
  /** `unread` lists the files that it could not take in. */
  | { type: "refused"; code: ErrorCode; message: string; unread: string[] }
  | { type: "broken"; message: string };
