// The functions of lab.wasm and of the engines, which web/bindings/lab/ and engine/ define.
import type { Progress } from "../api/types/common.js";
import type { Figure } from "./figure.js";

export interface ParameterInfo {
  key: string;
  label: string;
  unit: string;
  kind: "real" | "integer" | "toggle" | "choice" | "list" | "table" | "text" | "file";
  help: string;
  /** In words, for the manual; the catalogue leaves it out. */
  allowed?: string;
  /** As in a link. */
  initial: string;
}

export interface ViewInfo {
  name: string;
  /** The module that computes it. */
  engine: string;
  title: string;
  group: string;
  purpose: string;
  formula: string;
  notice: string;
  coarseFirst: boolean;
  /** It can tell which views suit a file. */
  identifies: boolean;
  parameters: ParameterInfo[];
  presets: { label: string; sets: string }[];
}

export interface StateInfo {
  revision: number;
  view: string;
  link: string;
  /** Changes unless only display-only parameters do. */
  jobKey: string;
  /** The tokens of the files in use, by parameter. */
  files: Record<string, string>;
  title: string;
  theme: "auto" | "light" | "dark";
  lock: boolean;
  canUndo: boolean;
  controls: string;
  panel: string;
}

/** shell/ui/frame.hpp explains this and the next. */
export interface Control {
  role: "button" | "checkbox" | "slider" | "field" | "select" | "segments" | "plot" | "handle";
  id: string;
  label: string;
  x: number;
  y: number;
  width: number;
  height: number;
  value: string;
  help: string;
  options: { value: string; label: string; group: string }[];
  least: number;
  most: number;
  step: number;
  position: number;
  mode: string;
  disabled: boolean;
}

export interface Frame {
  width: number;
  height: number;
  cursor: string;
  redraw: boolean;
  /** A command is a clip rectangle (left, top, right, bottom), a texture, a first index, a count. */
  lists: { vertices: Uint8Array; indices: Uint8Array; commands: Float64Array[] }[];
  rasters: Raster[];
  controls: Control[];
  requests: { name: string; argument: string }[];
}

export interface Raster {
  width: number;
  height: number;
  pixels: Uint8Array;
  smooth: boolean;
}

export interface Appearance {
  scale: number;
  dark: boolean;
  narrow: boolean;
}

export interface PointerState {
  x?: number;
  y?: number;
  pressed?: boolean;
}

export interface FrameEvent {
  magnify?: number;
  control?: string;
  value?: string;
}

interface Sessions {
  options(): ParameterInfo[];
  create(): number;
  destroy(handle: number): void;
  inspect(handle: number): StateInfo;
  getState(handle: number): Record<string, unknown>;
  /** This and giveFile open an attempt; see shell/state/session.hpp. */
  setState(handle: number, changes: unknown): void;
  otherLinks(handle: number): string[];
  /** These two keep the valid values, and return a line for each other one. */
  openLink(handle: number, link: string): string[];
  amend(handle: number, link: string): string[];
  giveFile(handle: number, key: string, token: string, byReader: boolean, view: string): void;
  confirm(handle: number, count: number): void;
  /** "keep" and "revoke" close the newest attempt. */
  history(handle: number, step: "undo" | "redo" | "forget" | "keep" | "revoke"): void;
}

interface Drawing {
  setFonts(regular: Uint8Array, bold: Uint8Array): void;
  /** Returns a message if the option `panel` names what the figure lacks. */
  show(handle: number, figure: Figure): string;
  panels(handle: number, narrow: boolean, drawer: string): { name: string; wide: boolean }[];
  frame(
    handle: number,
    panel: string,
    input: { width: number } & Appearance & PointerState & FrameEvent,
  ): Frame;
  atlas(scale: number): Raster;
  svg(handle: number, encode: (raster: Raster) => string): string;
}

export type Core = Sessions & Drawing;

export interface Engine {
  addFile(token: string, name: string, bytes: Uint8Array): void;
  removeFile(token: string): void;
  compute(link: string, coarse: boolean, onProgress: Progress): Figure;
  viewsFor(link: string, token: string): string[];
  download(link: string, fileName: string, onProgress: Progress): Uint8Array<ArrayBuffer>;
}
