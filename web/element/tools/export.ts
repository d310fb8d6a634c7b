// "Export": the figure or one plot at a chosen size, a sweep, and the state.
import { exportFigure } from "../export/exports.js";
import { shownParts } from "../parts.js";
import { button, chooseFile, copy, make, save } from "../screen/dom.js";
import type { Draft, Drawer, DrawerHost } from "../screen/drawers.js";
import { stateFileOf } from "../state/state_file.js";
import type { ExportOptions, Format } from "../types.js";
import { labelled, offer, row } from "./fields.js";

// For print the scale is 600 dpi over the 96 of a screen, which makes the labels 9 pt.
const sizes: Record<string, ExportOptions> = {
  "Slide, 16:9": { width: 1920, height: 1080 },
  "Half a slide": { width: 1200, height: 1080, scale: 3 },
  "Paper, one column (86 mm)": { width: 2032, height: 1850, scale: 6.25 },
  "Paper, full width (178 mm)": { width: 4204, height: 2100, scale: 6.25 },
};

export class ExportDrawer implements Drawer {
  readonly element: HTMLElement;
  private readonly plot = make("select", { "data-first": "" });
  private readonly size = offer(
    make("select"),
    [...Object.keys(sizes), "Other"].map((name) => [name]),
  );
  private readonly width = make("input", { type: "number", min: "200", max: "6000" });
  private readonly height = make("input", { type: "number", min: "200", max: "6000" });
  private readonly sizing = row(
    labelled("Size", this.size),
    labelled("Width", this.width),
    labelled("Height", this.height),
    "pixels",
  );
  private readonly slider = make("select");
  private readonly sweep: HTMLElement;
  private readonly note = make("p", { role: "note" });

  /** `wanted` is the plot whose own button opened the drawer, or "". */
  constructor(
    private readonly host: DrawerHost,
    private readonly draft: Draft,
    private wanted: string,
  ) {
    const { model } = host;
    const saver = (label: string, format: Format): HTMLElement =>
      button(`Save ${label}`, (pressed) => {
        if (pressed.ariaDisabled) return;
        [pressed.ariaDisabled, pressed.textContent] = ["true", "Working…"];
        host.guard(
          this.save(format).finally(
            () => ([pressed.ariaDisabled, pressed.textContent] = [null, `Save ${label}`]),
          ),
        );
      });
    const copyCsv = async (pressed: HTMLButtonElement): Promise<void> =>
      copy(await (await this.made("csv")).text(), pressed);
    this.sweep = row(
      labelled("Sweep of", this.slider),
      saver("GIF", "gif"),
      saver("video", "video"),
    );
    this.element = make(
      "div",
      {},
      row(labelled("What to save", this.plot)),
      this.sizing,
      row(
        saver("PNG", "png"),
        saver("SVG", "svg"),
        saver("CSV", "csv"),
        button("Copy CSV", (pressed) => host.guard(copyCsv(pressed))),
        host.ownsWindow
          ? button("Print report", () => host.guard(model.settled().then(() => print())))
          : "",
      ),
      this.sweep,
      this.note,
      row(
        make("strong", {}, "Settings and data"),
        button("Save state", () => save(stateFileOf(model), `zernike-${model.info.view}.json`)),
        button("Open state…", () => chooseFile(this.element, (file) => host.load(file))),
      ),
    );
    for (const side of [this.width, this.height])
      side.addEventListener("input", () => (this.size.value = "Other"));
    this.element.addEventListener("change", () => this.update());
  }

  update(): void {
    const { model } = this.host;
    const { figure, info } = model;
    const plots = figure ? shownParts(figure, this.draft.panel ?? info.panel).plots : [];
    const own =
      figure?.plots.filter(
        ({ id }) => id === (this.wanted || this.plot.value) && !plots.some((one) => one.id === id),
      ) ?? [];
    offer(
      this.plot,
      [
        ["", "The whole figure, with its numbers"],
        ...[...plots, ...own].map(({ id, title }) => [id, title]),
      ],
      this.wanted || undefined,
    );
    this.wanted = "";
    this.sizing.hidden = this.plot.value === "";
    const size = sizes[this.size.value];
    if (size) [this.width.value, this.height.value] = [`${size.width}`, `${size.height}`];
    const sliders = model.runtime.core.sliders(model.handle);
    offer(
      this.slider,
      sliders.map(({ name, label }) => [name, label]),
      this.slider.value || this.draft.play || model.lastPlayed,
    );
    this.sweep.hidden = sliders.length === 0;
    const { title = info.title, panel = info.panel, theme } = this.draft;
    const follows = title !== info.title || panel !== info.panel || theme === "dark";
    this.note.textContent = follows
      ? "Exports follow the title, the theme and the plots chosen under Share."
      : "";
  }

  private made(format: Format): Promise<Blob> {
    const plot = this.plot.value || undefined;
    const size = sizes[this.size.value] ?? {
      width: this.width.valueAsNumber,
      height: this.height.valueAsNumber,
    };
    const moves = format === "gif" || format === "video";
    const options = !plot ? {} : moves && size.scale ? { plot } : { plot, ...size };
    const look = { ...this.draft, play: this.slider.value, dark: this.draft.theme === "dark" };
    return exportFigure(this.host.model, format, options, look);
  }

  private async save(format: Format): Promise<void> {
    const name = ["zernike", this.host.model.info.view, this.plot.value].filter(Boolean).join("-");
    const blob = await this.made(format);
    save(blob, `${name}.${format === "video" ? blob.type.split("/")[1] : format}`);
  }
}
