// One panel: a canvas that Dear ImGui draws, with the HTML controls over it.
import type { Appearance, Frame, FrameEvent, PointerState } from "../core.js";
import type { Plot } from "../figure.js";
import { make } from "./dom.js";
import type { Model } from "../state/model.js";
import { Overlay } from "./overlay.js";
import { followPointer } from "./pointer.js";
import { keep } from "./renderer.js";

export interface PanelHost {
  readonly model: Model;
  readonly appearance: Appearance;
  /** The reader may have changed something. */
  handled(requests: Frame["requests"]): void;
  paintFailed(): void;
}

/** Tells two drawings apart, so that one that has not changed is not painted again. */
function fingerprint({ lists, width, height }: Frame, scale: number): string {
  let hash = 0;
  for (const { vertices: words } of lists) {
    for (let i = 0; i < words.length; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ (words[i] ?? 0), 0x2c1b3c6d);
  }
  return [hash, width, height, scale].join();
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (a instanceof Float64Array && b instanceof Float64Array) {
    let i = 0;
    while (i < a.length && Object.is(a[i], b[i])) i++;
    return i === a.length && i === b.length;
  }
  const [these, those] = [Object.entries(a), Object.entries(b)];
  return (
    these.length === those.length &&
    these.every(([key, value], i) => key === those[i]?.[0] && isSame(value, those[i][1]))
  );
}

export class Panel {
  readonly element: HTMLElement;
  private readonly canvas = make("canvas", { "aria-hidden": "true", width: "0", height: "0" });
  private readonly overlay = new Overlay(
    (control, value) => this.interact({ control, value }),
    (id) => this.helpOf(id),
  );
  private readonly surface = make("div", { class: "surface" }, this.canvas, this.overlay.element);
  private pointer: PointerState = {};
  private width = 0;
  private height = 0;
  maximised = false;
  private painted = "";
  private plot?: Plot;
  private nextFrame = 0;
  private disposed = false;

  constructor(
    readonly name: string,
    private readonly host: PanelHost,
  ) {
    const kind = name === "controls" ? name : "plot";
    this.element = make("div", { class: `panel ${kind}-panel`, "data-panel": name }, this.surface);
    if (kind === "plot") this.surface.setAttribute("part", "plot");
    this.canvas.addEventListener("contextrestored", () => this.draw(true));
    followPointer(this.surface, {
      hover: (pointer) => {
        this.pointer = pointer;
        this.nextFrame ||= requestAnimationFrame(() => this.interact());
      },
      act: (pointer, magnify) => {
        this.pointer = pointer;
        this.interact({ magnify });
      },
    });
  }

  get held(): boolean {
    return this.pointer.pressed ?? false;
  }

  dispose(): void {
    this.disposed = true;
    cancelAnimationFrame(this.nextFrame);
    this.canvas.width = 0; // frees the pixels now, not at some later collection
    this.element.remove();
    this.host.model.runtime.core.forget(this.host.model.handle, this.name);
  }

  /** Apart from drawing, so that all panels are measured in one layout. True if it changed. */
  measure(): boolean {
    const { width, height, element } = this;
    this.width = element.clientWidth;
    this.height = this.name === "controls" ? 0 : element.clientHeight;
    return this.width !== width || this.height !== height;
  }

  /** True if the plot differs from the one before, and so has to be drawn. */
  take(plot: Plot | undefined): boolean {
    const same = isSame(plot, this.plot);
    this.plot = plot;
    return !same;
  }

  /** `afresh` paints even if the shapes are the same: their images may not be. */
  draw(afresh: boolean): void {
    if (afresh) this.painted = "";
    const frame = this.frame({ skipsImages: !afresh });
    if (frame) this.present(frame, afresh);
  }

  /** The id of a control starts with the key of its parameter. */
  private helpOf(id: string): string {
    const { parameters, help = [] } = this.host.model.view;
    return help[parameters.findIndex(({ key }) => key === id.split(/[:/]/)[0])] ?? "";
  }

  private frame(event: FrameEvent = {}): Frame | undefined {
    if (this.disposed || this.width < 40) return undefined;
    const { model, appearance } = this.host;
    return model.runtime.core.frame(model.handle, this.name, {
      width: this.width,
      height: this.height,
      maximised: this.maximised,
      ...appearance,
      ...this.pointer,
      ...event,
    });
  }

  private interact(event?: FrameEvent): void {
    cancelAnimationFrame(this.nextFrame);
    this.nextFrame = 0;
    const frame = this.frame({ ...event, skipsImages: true });
    if (!frame) return;
    keep(frame);
    const { model } = this.host;
    const { revision } = model.info;
    this.host.handled(frame.requests);
    const changed = model.info.revision !== revision;
    const stepped = frame.controls.some(
      ({ id, role }) => role === "slider" && id === event?.control,
    );
    // The host draws a key's step along with its figure, which saves the browser a frame.
    if (changed && stepped && this.name === "controls") return;
    if (frame.redraw || frame.requests.length > 0 || changed) this.draw(false);
    else this.present(frame, false);
  }

  /** A frame that is not `whole` lacks its images, which are made only if it is to be painted. */
  private present(frame: Frame, whole: boolean): void {
    const { scale } = this.host.appearance;
    const print = fingerprint(frame, scale);
    if (print !== this.painted) {
      if (!whole && frame.rasters.length > 0) return this.draw(true);
      const done = this.host.model.runtime.renderer.paint(frame, this.canvas, scale);
      this.painted = done ? print : "";
      if (!done) this.host.paintFailed();
      const size = {
        width: `${this.canvas.width / scale}px`,
        height: `${this.canvas.height / scale}px`,
      };
      Object.assign(this.canvas.style, size);
      Object.assign(this.surface.style, { width: `${frame.width}px`, height: `${frame.height}px` });
    }
    this.surface.style.cursor = frame.cursor;
    this.overlay.update(frame.controls);
  }
}
