// Arranges the panels of one element and keeps them drawn. It draws only after a change.
import type { Appearance, Frame } from "../core.js";
import { arrange, chooseFile, make, save } from "./dom.js";
import { type DrawerHost, Drawers } from "./drawers.js";
import { isTyping, listenForDrops, listenForPastes, takeFile, takeFiles } from "../state/intake.js";
import { printAsReport } from "../export/report.js";
import type { Model } from "../state/model.js";
import { Panel, type PanelHost } from "./panel.js";
import { Status } from "./status.js";
import { readoutTexts } from "./summary.js";
import { Cancelled } from "../worker/thread.js";

const narrowBelow = 720;

export interface Setting {
  /** The element itself. */
  host: HTMLElement;
  /** The address that "Share" links to. */
  page: string;
  /** In index.html the keys and pastes of the whole window are the calculator's own. */
  ownsWindow: boolean;
}

/** Three to a row where there is room, but the first of a few get a half each: they matter most. */
function shareRows(pictures: HTMLElement[]): void {
  const small = pictures.filter(({ classList }) => !classList.contains("wide"));
  const hasGallery = small.some(({ classList }) => classList.contains("gallery-panel"));
  const halves =
    small.length === 5 ? 2 : small.length > 5 || (small.length === 3 && !hasGallery) ? 0 : 4;
  small.forEach(({ classList }, index) => classList.toggle("third", index >= halves));
}

export class Screen implements PanelHost, DrawerHost {
  appearance: Appearance = { scale: 1, dark: false, narrow: false };
  readonly page: string;
  readonly ownsWindow: boolean;
  // The empty title stops the host's title attribute from showing as a tooltip everywhere.
  readonly root = make("div", { class: "lab", role: "group", title: "", tabindex: "-1" });
  private readonly heading = make("p", { class: "title" });
  private readonly top = make("div", { class: "top" });
  private readonly side = make("div", { class: "side" });
  private readonly main = make("div", { class: "main" });
  private readonly stage = make("div", { class: "stage" });
  private readonly tables = make("div", { class: "tables" });
  private readonly status: Status;
  private readonly drawers = new Drawers(this);
  private readonly panels = new Map<string, Panel>();
  private readonly lifetime = new AbortController();
  private readonly sizes = new ResizeObserver(() => this.soon());
  private readonly prefersDark = matchMedia("(prefers-color-scheme: dark)");
  private readonly repaint = (): void => this.soon(true);
  private stale = true; // every panel is due
  private lost = false; // and even an unchanged one must be painted
  private nextFrame = 0;
  private retry?: number;
  private speech?: number;
  private byReader = false;
  private visible = false;
  private frozen = false;

  constructor(
    readonly model: Model,
    { host, page, ownsWindow }: Setting,
  ) {
    this.page = page;
    this.ownsWindow = ownsWindow;
    this.status = new Status(model, (file) => this.load(file));
    const { signal } = this.lifetime;
    const load = (file: File): void => this.load(file);
    listenForDrops(
      host,
      this.root,
      (files) =>
        files.length === 1 && files[0] ? load(files[0]) : this.guard(takeFiles(model, files)),
      signal,
    );
    if (ownsWindow) printAsReport(model, this.root, signal);
    listenForPastes(() => ownsWindow || host.matches(":focus-within"), load, signal);
    (ownsWindow ? document.documentElement : this.root).addEventListener(
      "keydown",
      (event) => this.onKey(event),
      { signal },
    );
    this.prefersDark.addEventListener("change", this.repaint, { signal });
    this.watchPixelRatio();
    for (const element of [this.root, this.main]) this.sizes.observe(element);
    model.runtime.renderer.onLoss.add(this.repaint);
  }

  dispose(): void {
    this.lifetime.abort();
    this.sizes.disconnect();
    this.model.runtime.renderer.onLoss.delete(this.repaint);
    cancelAnimationFrame(this.nextFrame);
    for (const timer of [this.retry, this.speech]) clearTimeout(timer);
    for (const part of [...this.panels.values(), this.status, this.drawers]) part.dispose();
    this.root.remove();
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    if (visible) this.draw("resized");
  }

  stateChanged(byReader: boolean): void {
    this.byReader = byReader;
    if (this.visible) this.draw("controls");
    else this.stale = true;
  }

  figureChanged(): void {
    this.stale = true;
    this.status.restartClock();
    this.drawers.update(!this.byReader);
    this.draw("resized");
    clearTimeout(this.speech);
    const { figure } = this.model;
    if (!this.byReader || !figure) return;
    const warnings = figure.notes.filter(({ tone }) => tone === "warning").map(({ text }) => text);
    this.speech = setTimeout(
      () => this.status.announce([...warnings, ...readoutTexts(figure, 4).slice(0, 3)].join(". ")),
      700,
    );
  }

  statusChanged(): void {
    this.status.update();
    const failed = this.model.failure !== undefined;
    if (this.root.classList.contains("failed") !== failed) this.drawers.update(true);
    this.root.classList.toggle("failed", failed);
    this.root.toggleAttribute("data-busy", this.model.progress !== undefined);
  }

  handled(requests: Frame["requests"]): void {
    const { model } = this;
    model.sync(true);
    if (this.frozen && !this.dragging()) this.draw("all");
    for (const { name, argument } of requests) {
      if (name === "problem") model.complain(argument);
      if (name === "announce") this.status.announce(argument);
      if (name === "refresh") this.draw("all");
      if (name === "drawer") this.openDrawer(argument === this.drawers.name ? "" : argument);
      if (name === "paste") this.openDrawer("paste", argument);
      if (name === "choose-file") chooseFile(this.root, (file) => this.load(file, argument));
      if (name === "download")
        this.guard(model.download(argument).then((bytes) => save(new Blob([bytes]), argument)));
    }
  }

  paintFailed(): void {
    this.status.fault =
      "The browser has taken WebGL away. The figure returns when it is back; your settings are kept.";
    this.status.update();
    this.retry ??= setTimeout(() => {
      this.retry = undefined;
      this.soon(true);
    }, 1000);
  }

  load(file: File, key = ""): void {
    const taking = takeFile(this.model, file, key, true);
    this.guard(taking);
    taking.catch((error: Error) => {
      if (error !== this.model.failure) this.status.offerViews(file);
    });
  }

  guard(task: Promise<unknown>): void {
    task.catch((error: Error) => {
      if (error !== this.model.failure || this.model.progress) {
        if (!(error instanceof Cancelled) && !this.lifetime.signal.aborted)
          this.model.complain(error.message);
      }
    });
  }

  openDrawer(name: string, key?: string): void {
    if (this.drawers.element.matches(":focus-within")) this.root.focus({ preventScroll: true });
    this.drawers.open(name, key);
    this.draw("controls");
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Escape" && this.drawers.name) this.openDrawer("");
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    // A field with uncommitted text, and the fields of the drawers, keep the browser's own undo.
    if (
      isTyping(event) &&
      !(event.composedPath()[0] as Element).matches(".control > :not([data-edited])")
    )
      return;
    event.preventDefault();
    this.model.step(key === "y" || event.shiftKey ? "redo" : "undo");
  }

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.watchPixelRatio();
      this.soon(true);
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      once: true,
      signal: this.lifetime.signal,
    });
  }

  private soon(afresh = false): void {
    this.stale ||= afresh;
    this.lost ||= afresh;
    this.nextFrame ||= requestAnimationFrame(() => {
      this.nextFrame = 0;
      if (this.visible) this.draw("resized");
    });
  }

  private updateAppearance(): void {
    const { info, view } = this.model;
    const appearance = {
      scale: Math.min(Math.max(devicePixelRatio, 0.5), 3),
      dark: info.theme === "dark" || (info.theme === "auto" && this.prefersDark.matches),
      narrow: this.root.clientWidth < narrowBelow,
    };
    this.stale ||= JSON.stringify(appearance) !== JSON.stringify(this.appearance);
    this.appearance = appearance;
    const few = info.controls !== "" && info.controls.split(",").length <= 3;
    const stacked = appearance.narrow || info.controls === "none" || (info.panel !== "" && few);
    const looks = {
      dark: appearance.dark,
      narrow: appearance.narrow,
      stacked,
      compact: info.panel !== "",
      waiting: !this.model.figure,
      low: this.root.clientHeight < 620,
    };
    for (const [name, on] of Object.entries(looks)) this.root.classList.toggle(name, on);
    this.root.setAttribute("aria-label", info.title || `Zernike Lab: ${view.title}`);
    if (this.heading.textContent !== info.title) this.heading.textContent = info.title;
  }

  /** The order in the page is the order on the screen, and so that of the Tab key. */
  private arrangePanels(): void {
    const { runtime, handle } = this.model;
    const entries = runtime.core.panels(handle, this.appearance.narrow, this.drawers.name);
    for (const [name, panel] of this.panels) {
      if (entries.some((entry) => entry.name === name)) continue;
      panel.dispose();
      this.panels.delete(name);
    }
    const elements = entries.map(({ name, wide }) => {
      const panel = this.panels.get(name) ?? new Panel(name, this);
      this.panels.set(name, panel);
      panel.element.classList.toggle("wide", wide);
      return { kind: name.split("/")[0] ?? name, element: panel.element };
    });
    const of = (...kinds: string[]): HTMLElement[] =>
      elements.filter(({ kind }) => kinds.includes(kind)).map(({ element }) => element);
    const pictures = of("tabs", "plot", "gallery");
    const { classList } = this.root;
    const status = this.status.element;
    shareRows(pictures);
    arrange(this.top, [this.heading, ...(classList.contains("compact") ? [] : of("header"))]);
    arrange(this.tables, of("table"));
    const drawers = [this.drawers.element, this.drawers.summary];
    const tools = classList.contains("compact") ? [...of("header"), ...drawers] : [];
    const above = tools.length > 0 ? [] : drawers;
    if (classList.contains("stacked")) {
      arrange(this.stage, [...pictures, status]);
      arrange(this.main, [
        ...above,
        ...of("intro"),
        this.stage,
        ...of("notes"),
        ...of("controls"),
        ...of("results"),
        this.tables,
        ...of("conventions"),
        ...tools,
      ]);
      arrange(this.root, [this.top, this.main]);
    } else {
      arrange(this.stage, pictures);
      arrange(this.side, of("controls"));
      arrange(this.main, [
        status,
        ...above,
        ...of("intro", "notes", "results"),
        this.stage,
        this.tables,
        ...of("conventions"),
        ...tools,
      ]);
      arrange(this.root, [this.top, this.side, this.main]);
    }
  }

  private dragging(): boolean {
    return [...this.panels.values()].some(
      ({ held, element }) => held && this.main.contains(element),
    );
  }

  /** Besides `which`, it draws whatever is stale or has a new width. */
  private draw(which: "all" | "controls" | "resized"): void {
    if (this.lifetime.signal.aborted) return;
    this.updateAppearance();
    // Under a drag nothing may move, so what stands above it keeps its height until the release.
    this.frozen = this.dragging();
    for (const name of ["notes", "results"]) {
      const element = this.panels.get(name)?.element;
      if (element) element.style.height = this.frozen ? `${element.offsetHeight}px` : "";
    }
    if (!this.frozen) this.arrangePanels();
    const { stale } = this;
    this.stale = false;
    this.status.fault = "";
    const due = [...this.panels.values()].filter(
      (panel) =>
        panel.measure() ||
        stale ||
        which === "all" ||
        (which === "controls" && !panel.name.includes("/")),
    );
    for (const panel of due) panel.draw(stale && (panel.name.includes("/") || this.lost));
    this.lost = false;
    // Only an element with a set height scrolls by itself: otherwise its plot sticks to the window.
    const { root, main } = this;
    root.classList.toggle("bounded", main.offsetTop + main.offsetHeight > root.clientHeight + 1);
    this.statusChanged();
  }
}
