// The functions of lab.wasm and of the engines, which web/bindings/lab/ and engine/ define.
import type { Progress } from "../api/types/common.js";
import type { Figure, FigureImage } from "./figure.js";

export interface ParameterInfo {
  key: string;
  label: string;
  unit: string;
  kind: "real" | "integer" | "toggle" | "choice" | "list" | "table" | "text" | "file";
  /** These two are for the manual; the page's catalogue leaves them out. */
  help?: string;
  allowed?: string;
  columns: { key: string; initial: number; range: { most: number } }[];
  /** As in a link. */
  initial: string;
}

/** The words on a view, which arrive with its engine. */
export interface About {
  name: string;
  formula: string;
  notice: string;
  /** For each parameter. */
  help: string[];
}

export interface ViewInfo extends Partial<About> {
  name: string;
  /** The module that computes it. */
  engine: string;
  title: string;
  group: string;
  purpose: string;
  coarseFirst: boolean;
  /** It can tell which views suit a file. */
  identifies: boolean;
  parameters: ParameterInfo[];
  presets: { label: string; sets: string }[];
}

export interface JobInfo {
  link: string;
  /** Changes unless only display-only parameters do. */
  jobKey: string;
  /** The tokens of the files in use, by parameter. */
  files: Record<string, string>;
}

/** The author's options; docs/embedding.md explains them. */
export interface Options {
  title: string;
  theme: "auto" | "light" | "dark";
  lock: boolean;
  controls: string;
  panel: string;
  plot: string;
  zoom: string;
  play: string;
  pin: string;
}

export interface StateInfo extends JobInfo, Options {
  revision: number;
  view: string;
  canUndo: boolean;
  canRedo: boolean;
  pinned?: JobInfo;
}

export interface SliderInfo {
  /** As the options `play` and `controls` name it. */
  name: string;
  label: string;
  value: number;
  /** Along its track. */
  fraction: number;
}

/** shell/render/sheet.hpp explains the fields. */
export interface Sheet {
  panels: string[];
  width: number;
  height?: number;
  columns?: number;
  around?: Figure;
  title?: string;
  formula?: string;
  footnote?: string;
  description?: string;
  bare?: boolean;
  dark?: boolean;
}

/** shell/ui/frame.hpp explains this and the next. */
export interface Control {
  role:
    | "button"
    | "checkbox"
    | "slider"
    | "field"
    | "select"
    | "segments"
    | "plot"
    | "handle"
    | "probe"
    | "mark";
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

/** Its vertices, indices and pixels lie in the module's memory, and hold until its next call. */
export interface Frame {
  width: number;
  height: number;
  cursor: string;
  redraw: boolean;
  /** A command is a clip rectangle (left, top, right, bottom), a texture, a first index, a count. */
  lists: { vertices: Int32Array; indices: Int32Array; commands: Float64Array[] }[];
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
  shifted?: boolean;
  touched?: boolean;
}

export interface FrameEvent {
  magnify?: number;
  control?: string;
  value?: string;
  skipsImages?: boolean;
}

interface Sessions {
  options(): ParameterInfo[];
  create(): number;
  destroy(handle: number): void;
  inspect(handle: number): StateInfo;
  getState(handle: number): Record<string, unknown>;
  /** This, glance and giveFile open an attempt; see shell/state/session.hpp. */
  setState(handle: number, changes: unknown): void;
  otherLinks(handle: number): string[];
  /** These two keep the valid values, and return a line for each other one. */
  openLink(handle: number, link: string): string[];
  amend(handle: number, link: string): string[];
  /** A button of the figure. */
  follow(handle: number, link: string): void;
  /** A change that is no step to undo. */
  glance(handle: number, link: string): void;
  pinOf(handle: number): string;
  sliders(handle: number): SliderInfo[];
  /** The change that puts a slider at a fraction of its track, as in a link. */
  slideLink(handle: number, slider: string, fraction: number): string;
  settings(handle: number, pinned: boolean): { label: string; value: string }[];
  giveFile(handle: number, key: string, token: string, byReader: boolean, view: string): void;
  confirm(handle: number, count: number): void;
  /** "keep" and "revoke" close the newest attempt. */
  history(handle: number, step: "undo" | "redo" | "forget" | "keep" | "revoke"): void;
}

interface Drawing {
  setFonts(regular: Uint8Array, bold: Uint8Array): void;
  /** A figure that is "covered" is not shown, but widens the scales while they are held. */
  show(handle: number, figure: Figure | undefined, role: "live" | "pinned" | "covered"): void;
  /** Fits the scales afresh, and holds them while a slider is named. */
  setPlaying(handle: number, slider: string): void;
  setHelp(handle: number, texts: string[]): void;
  frame(
    handle: number,
    panel: string,
    input: { width: number; height: number; maximised: boolean } & Appearance &
      PointerState &
      FrameEvent,
  ): Frame;
  forget(handle: number, panel: string): void;
  atlas(scale: number): Raster;
  raster(image: FigureImage): Raster;
  picture(handle: number, sheet: Sheet, scale: number): Frame;
  svg(handle: number, sheet: Sheet, encode: (raster: Raster) => string): string;
}

export type Core = Sessions & Drawing;

export interface Engine {
  addFile(token: string, name: string, bytes: Uint8Array): void;
  removeFile(token: string): void;
  about(): About[];
  compute(link: string, coarse: boolean, onProgress: Progress): Figure;
  viewsFor(link: string, token: string): string[];
  download(link: string, fileName: string, onProgress: Progress): Uint8Array<ArrayBuffer>;
}
