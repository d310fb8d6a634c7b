// The drawers that the header opens. All but the text load when they are first opened.
import type { Options } from "../core.js";
import { shownParts } from "../parts.js";
import type { Model } from "../state/model.js";
import { iconButton, make } from "./dom.js";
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

export interface Drawer {
  readonly element: HTMLElement;
  /** The state or the figure has changed. */
  update?(): void;
}

/** The options chosen under "Share". They shape its snippets and the exports, not this element. */
export type Draft = Partial<Options>;

export class Drawers {
  /** Always in the page, for screen readers; the button "Text" shows it to everybody. */
  readonly summary = make("div", {
    class: "summary unseen",
    role: "group",
    "aria-label": "The figure as text",
  });
  readonly element = make("div", { class: "drawer", role: "group", hidden: "" });
  name = "";
  private drafted = { view: "", draft: {} as Draft };
  private content?: Drawer;
  private pending?: number;

  constructor(private readonly host: DrawerHost) {}

  dispose(): void {
    clearTimeout(this.pending);
  }

  /** `key` names what the drawer is for: the parameter that takes data or a mode, or a plot. */
  async open(name: string, key = ""): Promise<void> {
    const { element, summary, host } = this;
    this.name = name;
    this.content = undefined;
    element.replaceChildren();
    element.hidden = true;
    summary.className = name === "text" ? "summary drawer" : "summary unseen";
    summary.tabIndex = name === "text" ? 0 : -1;
    this.refresh();
    if (name === "" || name === "text") return;
    const { drawerNamed } = await import("../tools/index.js");
    if (this.name !== name || this.content) return;
    const { view } = host.model.info;
    if (this.drafted.view !== view) this.drafted = { view, draft: {} };
    this.content = drawerNamed(name, host, this.drafted.draft, key);
    const closer = iconButton("Close", "m4 4 8 8m0-8-8 8", () => host.openDrawer(""));
    element.replaceChildren(closer, this.content.element);
    element.setAttribute("aria-label", name);
    element.hidden = false;
    this.content.update?.();
    element.scrollIntoView({ block: "nearest" });
    if (key) element.querySelector<HTMLElement>("[data-first]")?.focus();
  }

  /** While a slider moves, the text follows a few times a second. */
  update(atOnce: boolean): void {
    if (this.content && this.drafted.view !== this.host.model.info.view) this.host.openDrawer("");
    if (atOnce) this.refresh();
    else this.pending ??= setTimeout(() => this.refresh(), 250);
  }

  private refresh(): void {
    clearTimeout(this.pending);
    this.pending = undefined;
    const { view, figure, info, failure, staleness } = this.host.model;
    const current = figure && !failure && staleness !== "files";
    this.summary.replaceChildren(
      ...summaryOf(view, current ? shownParts(figure, info.panel) : undefined),
    );
    this.content?.update?.();
  }
}
