// The way home, the view chooser, and the tools.
import { plain } from "../figure.js";
import type { Model } from "../state/model.js";
import { button, icon, iconButton, make, refill, update } from "./dom.js";

export interface HeaderHost {
  readonly model: Model;
  /** The address of the front door, or "" if there is none. */
  readonly home: string;
  readonly showsHelp: boolean;
  readonly drawer: string;
  toggleHelp(): void;
  openDrawer(name: string): void;
}

const drawers = {
  Text: "The figure as text and tables that can be copied",
  Export: "Save a plot, the numbers or a sweep; save or open the state",
  Share: "A link, snippets to embed, and the JavaScript of this figure",
};

export class Header {
  readonly element = make("div", { class: "header" });
  private readonly home: HTMLElement;
  private readonly chooser = make("select", { "aria-label": "View", class: "chooser" });
  private readonly name = make("strong", { class: "name" });
  private readonly purpose = make("span", { class: "purpose" });
  private readonly undo: HTMLElement;
  private readonly redo: HTMLElement;
  private readonly pin = this.tool("Pin", "Keep this figure as A, beside the live one", () =>
    this.togglePin(),
  );
  private readonly help = this.tool("Help", "Explain each control", () => this.host.toggleHelp());
  private readonly openers = Object.entries(drawers).map(([label, help]) => {
    const name = label.toLowerCase();
    const open = (): void => this.host.openDrawer(this.host.drawer === name ? "" : name);
    return { name, element: this.tool(label, help, open) };
  });

  constructor(private readonly host: HeaderHost) {
    const { model, home } = host;
    this.home = make(
      "a",
      { class: "home", href: home, title: "Home", "aria-label": "Zernike Lab home" },
      icon("M1.5 8 8 2l6.5 6M3.5 6.5V14h3.3v-4h2.4v4h3.3V6.5"),
      make("span", {}, "Zernike Lab"),
    );
    if (home !== "#") this.home.setAttribute("target", "_blank");
    this.undo = iconButton("Undo", "M6 1.5 2 5.5l4 4M2 5.5h7.5a4.25 4.25 0 0 1 0 8.5H7", () =>
      model.step("undo"),
    );
    this.redo = iconButton("Redo", "m10 1.5 4 4-4 4m4-4H6.5a4.25 4.25 0 0 0 0 8.5H9", () =>
      model.step("redo"),
    );
    for (const { name, group, title } of model.runtime.views) {
      const label = group.replace(/^./, (first) => first.toUpperCase());
      if (this.chooser.lastElementChild?.getAttribute("label") !== label)
        this.chooser.append(make("optgroup", { label }));
      this.chooser.lastElementChild?.append(make("option", { value: name }, title));
    }
    this.chooser.addEventListener("change", () =>
      model.applyLink("amend", `view=${this.chooser.value}`, true),
    );
    const tools = [
      this.undo,
      this.redo,
      this.pin,
      this.help,
      ...this.openers.map(({ element }) => element),
    ];
    this.element.append(
      this.home,
      this.chooser,
      this.name,
      this.purpose,
      make("div", { class: "tools" }, ...tools),
    );
  }

  update(compact: boolean): void {
    const { model, home, showsHelp, drawer } = this.host;
    const { info, view } = model;
    this.home.hidden = home === "" || (home !== "#" && (info.lock || compact));
    this.chooser.hidden = info.lock;
    this.name.hidden = !info.lock || compact;
    this.purpose.hidden = this.help.hidden = compact;
    this.chooser.value = info.view;
    refill(this.name, view.title, () => [view.title]);
    refill(this.purpose, view.purpose, () => [plain(view.purpose)]);
    update(this.undo, { "aria-disabled": info.canUndo ? "" : "true" });
    update(this.redo, { "aria-disabled": info.canRedo ? "" : "true" });
    update(this.pin, { "aria-pressed": `${info.pin !== ""}` });
    update(this.help, { "aria-pressed": `${showsHelp}` });
    for (const { name, element } of this.openers)
      update(element, { "aria-pressed": `${name === drawer}` });
  }

  private tool(label: string, title: string, action: () => void): HTMLElement {
    const element = button(label, action);
    update(element, { class: "quiet", title });
    return element;
  }

  private togglePin(): void {
    const { model } = this.host;
    const pin = model.info.pin ? "" : model.runtime.core.pinOf(model.handle);
    model.applyLink("amend", new URLSearchParams({ pin }).toString(), true);
  }
}
