import type { Figure } from "./figure.js";

export type { Axis, Cell, Figure, FigureImage, Plot, Series, Table } from "./figure.js";

/** `<zernike-lab view="psf" alpha="0.5">`. It fires "change" when the reader changes the state. */
export interface ZernikeLabElement extends HTMLElement {
  /** The first figure is drawn, which waits until the element is scrolled into view. */
  readonly ready: Promise<void>;
  /** JSON-safe, with `view` and the format's `version`. */
  getState(): Record<string, unknown>;
  /** Resolves once drawn. Rejects with a ZernikeError, and then changes nothing. */
  setState(changes: Record<string, unknown>): Promise<void>;
  /** The figure as a file. */
  export(format: "csv" | "svg" | "png"): Promise<Blob>;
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
