import type { Figure } from "./figure.js";

export type { Axis, Cell, Figure, FigureImage, Plot, Series, Table } from "./figure.js";

/** "gif" and "video" hold one sweep of the slider that the option `play` names. */
export type Format = "csv" | "svg" | "png" | "gif" | "video";

/** With any of these, a picture holds plots alone, and fills the size. */
export interface ExportOptions {
  /** The name of one plot; by default, those that lead the figure. */
  plot?: string;
  /** In pixels. */
  width?: number;
  height?: number;
  /** The size of text and lines against that on screen; by default it follows the size. */
  scale?: number;
}

/** `<zernike-lab view="psf" alpha="0.5">`. It fires "change" when the reader changes the state. */
export interface ZernikeLabElement extends HTMLElement {
  /** The first figure is drawn, which waits until the element is scrolled into view. */
  readonly ready: Promise<void>;
  /** JSON-safe, with `view` and the format's `version`. */
  getState(): Record<string, unknown>;
  /** Resolves once drawn. Rejects with a ZernikeError, and then changes nothing. */
  setState(changes: Record<string, unknown>): Promise<void>;
  /** The figure as a file. */
  export(format: Format, options?: ExportOptions): Promise<Blob>;
  /** The numbers of the figure. */
  getFigure(): Promise<Figure>;
  /** As if the file were dropped: data for the view's file parameter `key`, or a saved state. */
  loadFile(file: Blob, key?: string): Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "zernike-lab": ZernikeLabElement;
  }
}
