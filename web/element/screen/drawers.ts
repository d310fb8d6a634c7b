// The drawers under the header. They are HTML, since their text is there to be selected.
import { button, chooseFile, copy, make, save } from "./dom.js";
import { exportFigure, type Format } from "../export/exports.js";
import { shownParts } from "../figure.js";
import type { Model } from "../state/model.js";
import { ShareDrawer } from "./share_drawer.js";
import { stateFileOf } from "../state/state_file.js";
import { summaryOf } from "./summary.js";

export interface DrawerHost {
  readonly model: Model;
  readonly page: string;
  readonly ownsWindow: boolean;
  load(file: File, key?: string): void;
  /** Shows the error, if the task fails. */
  guard(task: Promise<unknown>): void;
  openDrawer(name: string): void;
}

export class Drawers {
  /** Always in the page, for screen readers; the button "Text" shows it to everybody. */
  readonly summary = make("div", {
    class: "summary unseen",
    role: "group",
    "aria-label": "The figure as text",
  });
  readonly element = make("div", { class: "drawer", role: "group", hidden: "" });
  name = "";
  private share?: ShareDrawer;
  private pending?: number;

  constructor(private readonly host: DrawerHost) {}

  dispose(): void {
    clearTimeout(this.pending);
  }

  /** `key` is the parameter that pasted data go to. */
  open(name: string, key = ""): void {
    this.name = name;
    this.share = name === "share" ? new ShareDrawer(this.host.model, this.host.page) : undefined;
    const content =
      name === "export"
        ? this.exporter()
        : name === "paste"
          ? this.paster(key)
          : this.share?.element;
    this.element.replaceChildren(content ?? "");
    this.element.hidden = !content;
    this.element.setAttribute("aria-label", name);
    this.summary.className = name === "text" ? "summary drawer" : "summary unseen";
    this.summary.tabIndex = name === "text" ? 0 : -1;
    this.refresh();
    if (name === "paste") this.element.querySelector("textarea")?.focus();
  }

  /** While a slider moves, the text follows a few times a second. */
  update(atOnce: boolean): void {
    if (atOnce) this.refresh();
    else this.pending ??= setTimeout(() => this.refresh(), 250);
  }

  private refresh(): void {
    clearTimeout(this.pending);
    this.pending = undefined;
    const { view, figure, info, failure } = this.host.model;
    this.summary.replaceChildren(
      ...summaryOf(view, figure && !failure ? shownParts(figure, info.panel) : undefined),
    );
    this.share?.update();
  }

  private exporter(): HTMLElement {
    const { host } = this;
    const { model } = host;
    const fileName = (extension: string): string => `zernike-${model.info.view}.${extension}`;
    const saver = (format: Format): HTMLElement =>
      button(`Save ${format.toUpperCase()}`, () =>
        host.guard(exportFigure(model, format).then((blob) => save(blob, fileName(format)))),
      );
    const copyCsv = async (pressed: HTMLButtonElement): Promise<void> =>
      copy(await (await exportFigure(model, "csv")).text(), pressed);
    return make(
      "div",
      {},
      make(
        "div",
        { class: "row" },
        make("strong", {}, "Figure"),
        saver("csv"),
        saver("svg"),
        saver("png"),
        button("Copy CSV", (pressed) => host.guard(copyCsv(pressed))),
        host.ownsWindow
          ? button("Print report", () => host.guard(model.settled().then(() => print())))
          : "",
      ),
      make(
        "div",
        { class: "row" },
        make("strong", {}, "Settings and data"),
        button("Save state", () => save(stateFileOf(model), fileName("json"))),
        button("Open state…", () => chooseFile(this.element, (file) => host.load(file))),
      ),
    );
  }

  private paster(key: string): HTMLElement {
    const area = make("textarea", {
      rows: "6",
      spellcheck: "false",
      "aria-label": "Pasted data",
      placeholder: "Paste a table or a listing here",
    });
    const use = (): void => {
      this.host.load(new File([area.value], "pasted.txt"), key);
      this.host.openDrawer("");
    };
    return make(
      "div",
      {},
      area,
      make(
        "div",
        { class: "row" },
        button("Use these data", use),
        button("Close", () => this.host.openDrawer("")),
      ),
    );
  }
}
