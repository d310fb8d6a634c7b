// Arranges the parts of one element and keeps them drawn. It draws only after a change.
import type { Appearance, Frame } from "../core.js";
import { printAsReport } from "../export/report.js";
import { namesIn } from "../parts.js";
import { isTyping, listenForDrops, listenForPastes, takeFile, takeFiles } from "../state/intake.js";
import type { Model } from "../state/model.js";
import { Player } from "../state/player.js";
import { Cancelled } from "../worker/thread.js";
import { Bar, type BarHost } from "./bar.js";
import { fillDetails } from "./details.js";
import { arrange, chooseFile, make, refill, save, update } from "./dom.js";
import { type DrawerHost, Drawers } from "./drawers.js";
import { Header, type HeaderHost } from "./header.js";
import { Panel, type PanelHost } from "./panel.js";
import { leaveWheelToPage, Side } from "./scrolling.js";
import { Stage } from "./stage.js";
import { Status } from "./status.js";
import { readoutTexts } from "./summary.js";
import { cited } from "./text.js";
import { Verdict } from "./verdict.js";

const narrowBelow = 620;
const quickFigure = 50; // milliseconds that a change waits, to be drawn along with its figure
const staleAfter = 300; // milliseconds that a figure may lag behind the settings unmarked

export interface Setting {
  /** The element itself. */
  host: HTMLElement;
  /** The address that "Share" links to. */
  page: string;
  /** That of the front door, or "" if there is none. */
  home: string;
  /** In index.html the keys and pastes of the whole window are the calculator's own. */
  ownsWindow: boolean;
}

export class Screen implements PanelHost, DrawerHost, HeaderHost, BarHost {
  appearance: Appearance = { scale: 1, dark: false, narrow: false };
  readonly page: string;
  readonly home: string;
  readonly ownsWindow: boolean;
  showsHelp = false;
  // The empty title stops the host's title attribute from showing as a tooltip everywhere.
  readonly root = make("div", { class: "lab", role: "group", title: "", tabindex: "-1" });
  /** It has a height only if the element has one of its own. */
  readonly gauge = make("div", { class: "gauge" });
  private readonly heading = make("p", { class: "title" });
  private readonly top = make("div", { class: "top" });
  private readonly main = make("div", { class: "main" });
  private readonly board = make("div", { class: "board" });
  private readonly details = make("div", {
    class: "details scroller",
    tabindex: "0",
    role: "group",
    "aria-label": "Details",
    hidden: "",
  });
  private readonly footnote = make("p", { class: "footnote" });
  private readonly controls = new Panel("controls", this);
  private readonly side = new Side();
  private readonly stage = new Stage(this);
  private readonly bar = new Bar(this);
  private readonly drawers = new Drawers(this);
  private readonly header: Header;
  private readonly verdict: Verdict;
  private readonly status: Status;
  private readonly player: Player;
  private readonly lifetime = new AbortController();
  private readonly sizes = new ResizeObserver(() => this.soon());
  private readonly prefersDark = matchMedia("(prefers-color-scheme: dark)");
  private readonly repaint = (): void => this.soon(true);
  private due = true; // every plot is to be painted, as its images may have changed
  private lost = false; // and so are the controls
  private nextFrame = 0;
  private waiting?: number;
  private retry?: number;
  private speech?: number;
  private ageing?: number;
  private aged = false;
  private byReader = false;
  private visible = false;
  private arranged = "";
  private controlsShown = "";
  private zoom = "";
  private shared = false;

  constructor(
    readonly model: Model,
    { host, page, home, ownsWindow }: Setting,
  ) {
    this.page = page;
    this.home = home;
    this.ownsWindow = ownsWindow;
    const { signal } = this.lifetime;
    const load = (file: File): void => this.load(file);
    this.header = new Header(this);
    this.verdict = new Verdict(model, () => this.toggleDetails());
    this.status = new Status(model, load);
    this.player = new Player(model, this, signal);
    listenForDrops(
      host,
      this.root,
      (files) =>
        files.length === 1 && files[0] ? load(files[0]) : this.guard(takeFiles(model, files)),
      signal,
    );
    if (ownsWindow) printAsReport(model, this.root, signal);
    leaveWheelToPage(this.root, ownsWindow && parent === window);
    listenForPastes(() => ownsWindow || host.matches(":focus-within"), load, signal);
    (ownsWindow ? document.documentElement : this.root).addEventListener(
      "keydown",
      (event) => this.onKey(event),
      { signal },
    );
    this.prefersDark.addEventListener("change", this.repaint, { signal });
    this.watchPixelRatio();
    for (const element of [this.root, this.stage.element, this.stage.dialog, this.controls.element])
      this.sizes.observe(element);
    model.runtime.renderer.onLoss.add(this.repaint);
  }

  get drawer(): string {
    return this.drawers.name;
  }

  dispose(): void {
    this.lifetime.abort();
    this.sizes.disconnect();
    this.model.runtime.renderer.onLoss.delete(this.repaint);
    cancelAnimationFrame(this.nextFrame);
    for (const timer of [this.waiting, this.retry, this.speech, this.ageing]) clearTimeout(timer);
    for (const part of [this.controls, ...this.stage.panels.values(), this.status, this.drawers])
      part.dispose();
    this.root.remove();
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.player.update(visible);
    if (visible) this.draw();
  }

  stateChanged(byReader: boolean, newView: boolean): void {
    this.byReader = byReader;
    this.player.update();
    if (this.model.staleness === "files") this.drawers.update(true);
    const follows = this.model.progress && !newView && this.model.info.zoom === this.zoom;
    if (!this.visible) this.due = true;
    else if (follows) this.waiting ??= setTimeout(() => this.draw(), quickFigure);
    else this.draw();
  }

  figureChanged(): void {
    // A pinned figure and a sweep widen the scales, so a plot may change though its data stay.
    const shares = this.model.info.pin !== "" || this.model.playing;
    this.due ||= shares || this.shared;
    this.shared = shares;
    this.status.restartClock();
    clearTimeout(this.ageing);
    [this.ageing, this.aged] = [undefined, false];
    this.drawers.update(!this.byReader && !this.model.playing);
    // In a drag the worker gets its next job first, and computes while this figure is drawn.
    if (this.model.progress && this.dragging()) this.soon();
    else this.draw();
    clearTimeout(this.speech);
    const { figure, playing } = this.model;
    if (!this.byReader || !figure || playing) return;
    const warnings = figure.notes.filter(({ tone }) => tone === "warning").map(({ text }) => text);
    this.speech = setTimeout(
      () => this.status.announce([...warnings, ...readoutTexts(figure, 4).slice(0, 3)].join(". ")),
      700,
    );
  }

  statusChanged(): void {
    const { failure, progress, staleness } = this.model;
    if (this.waiting !== undefined && !progress) return this.draw();
    const { classList } = this.root;
    this.status.update();
    if (staleness && progress) {
      this.ageing ??= setTimeout(() => {
        this.aged = true;
        this.statusChanged();
      }, staleAfter);
    }
    const stale = failure !== undefined || staleness === "files" || (staleness !== "" && this.aged);
    if (classList.contains("failed") !== (failure !== undefined)) this.drawers.update(true);
    classList.toggle("failed", failure !== undefined);
    this.root.toggleAttribute("data-busy", progress !== undefined);
    if (stale === classList.contains("stale")) return;
    classList.toggle("stale", stale);
    this.verdict.update(stale && this.model.figure !== undefined);
  }

  playChanged(): void {
    this.due = true;
    if (this.visible) this.draw();
  }

  redraw(): void {
    this.arranged = "";
    this.draw();
  }

  handled(requests: Frame["requests"]): void {
    const { model } = this;
    model.cause = this.dragging() ? "drag" : "reader";
    model.sync(true);
    model.cause = undefined;
    for (const { name, argument } of requests) {
      if (name === "problem") model.complain(argument);
      if (name === "announce") this.status.announce(argument);
      if (name === "released") this.playChanged();
      if (name === "play") this.player.press(argument);
      if (name === "maximise") this.stage.maximise(argument);
      if (name === "save") this.openDrawer("export", argument);
      if (name === "paste" || name === "pyramid") this.openDrawer(name, argument);
      if (name === "choose-file") chooseFile(this.root, (file) => this.load(file, argument));
    }
    if (this.root.classList.contains("frozen") && !this.dragging() && !model.playing) this.draw();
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

  download(fileName: string): void {
    this.guard(this.model.download(fileName).then((bytes) => save(new Blob([bytes]), fileName)));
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
    this.stage.maximise("");
    this.guard(this.drawers.open(name, key));
    this.draw();
  }

  toggleHelp(): void {
    this.showsHelp = !this.showsHelp;
    this.draw();
  }

  toggleDetails(): void {
    this.details.hidden = !this.details.hidden;
    this.redraw();
    if (!this.details.hidden) this.details.scrollIntoView({ block: "nearest" });
  }

  dragging(): boolean {
    return [this.controls, ...this.stage.panels.values()].some(({ held }) => held);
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
    this.due ||= afresh;
    this.lost ||= afresh;
    this.nextFrame ||= requestAnimationFrame(() => {
      this.nextFrame = 0;
      if (this.visible) this.draw();
    });
  }

  private updateAppearance(): void {
    const { info, view } = this.model;
    const { clientWidth: width, clientHeight: height } = this.root;
    const appearance = {
      scale: Math.min(Math.max(devicePixelRatio, 0.5), 3),
      dark: info.theme === "dark" || (info.theme === "auto" && this.prefersDark.matches),
      narrow: width < narrowBelow,
    };
    this.due ||= JSON.stringify(appearance) !== JSON.stringify(this.appearance);
    this.appearance = appearance;
    const few = info.controls !== "" && namesIn(info.controls).length <= 3;
    const bounded = this.gauge.offsetHeight > 0;
    const looks = {
      dark: appearance.dark,
      narrow: appearance.narrow,
      stacked: appearance.narrow || info.controls === "none" || (info.panel !== "" && few),
      compact: info.panel !== "",
      few,
      bounded,
      small: width < 980,
      low: bounded && height < 620,
    };
    for (const [name, on] of Object.entries(looks)) this.root.classList.toggle(name, on);
    update(this.root, { "aria-label": info.title || `Zernike Lab: ${view.title}` });
    refill(this.heading, info.title, () => [info.title]);
  }

  /** The order in the page is the order on the screen, and so that of the Tab key. */
  private arrangeParts(): void {
    const { root, verdict, drawers, stage } = this;
    const [compact, stacked] = ["compact", "stacked"].map((name) => root.classList.contains(name));
    const controls = this.model.info.controls === "none" ? [] : [this.controls.element];
    const opened = [drawers.element, drawers.summary];
    arrange(this.top, [this.heading, ...(compact ? [] : [this.header.element])]);
    arrange(this.board, [
      verdict.numbers,
      verdict.element,
      stage.element,
      ...(compact ? [] : [this.bar.element]),
      this.status.element,
    ]);
    arrange(this.side.content, stacked ? [] : controls);
    arrange(this.main, [
      ...(compact ? [] : opened),
      this.board,
      this.details,
      ...(stacked ? controls : []),
      ...(compact ? [this.footnote, this.header.element, ...opened] : []),
    ]);
    arrange(root, [this.top, ...(stacked ? [] : [this.side.element]), this.main, stage.dialog]);
  }

  private draw(): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    if (this.lifetime.signal.aborted) return;
    const { model, root, verdict } = this;
    const { info, figure, view } = model;
    // Under a drag or in play nothing may move, unless the reader or the frame asks for it.
    const setting = [
      root.clientWidth,
      root.clientHeight,
      info.view,
      info.panel,
      info.controls,
      info.plot,
      info.pin,
      info.theme,
      info.title,
      !figure,
    ].join();
    const frozen = (this.dragging() || model.playing) && setting === this.arranged;
    this.arranged = setting;
    if (frozen !== root.classList.contains("frozen")) {
      verdict.hold(frozen);
      root.classList.toggle("frozen", frozen);
    }
    this.updateAppearance();
    if (!frozen) this.arrangeParts();
    this.status.fault = "";
    this.statusChanged();
    this.header.update(info.panel !== "");
    verdict.update(root.classList.contains("stale") && figure !== undefined);
    update(this.bar.details, { "aria-expanded": `${!this.details.hidden}` });
    if (!this.details.hidden) fillDetails(this.details, model);
    const conventions = namesIn(info.panel).includes("conventions")
      ? (figure?.conventions ?? "")
      : "";
    refill(this.footnote, conventions, () => (conventions ? cited(conventions) : []));
    model.runtime.core.setHelp(model.handle, this.showsHelp ? (view.help ?? []) : []);
    // A new figure changes nothing in the controls.
    const shown = [
      info.revision,
      this.showsHelp,
      view.help?.length,
      this.player.name,
      ...Object.values(this.appearance),
    ].join();
    if (this.controls.measure() || this.lost || shown !== this.controlsShown)
      this.controls.draw(this.lost);
    this.controlsShown = shown;
    if (!frozen) {
      this.bar.update();
      this.side.update();
      this.stage.arrange();
    }
    this.stage.fill();
    const plots = [...this.stage.panels.values()].map((panel) => ({
      panel,
      resized: panel.measure(),
    }));
    const { due } = this;
    this.due = this.lost = false;
    // A zoom shows at once; other changes wait for their figure.
    const zoomed = info.zoom !== this.zoom;
    this.zoom = info.zoom;
    for (const { panel, resized } of plots) {
      const plot = figure?.plots.find(({ id }) => panel.name === `plot/${id}`);
      if (panel.take(plot) || due || resized || zoomed) panel.draw(true);
    }
  }
}
