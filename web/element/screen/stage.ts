// The plots, tables and galleries on show: of the live figure, and of the pinned one.
import type { Figure } from "../figure.js";
import type { Part } from "../parts.js";
import type { Model } from "../state/model.js";
import { type Arrangement, arrangementOf } from "./arrangement.js";
import { arrange, make, refill } from "./dom.js";
import { Panel, type PanelHost } from "./panel.js";
import { fillPyramid } from "./pyramid.js";
import { tableContent } from "./table.js";
import { rich } from "./text.js";

/** For the pinned figure and for the live one, the settings in which it differs from the other. */
export function differences({ runtime: { core }, handle }: Model): string[] {
  const both = [true, false].map((pinned) =>
    core.settings(handle, pinned).map(({ label, value }) => `${label}: ${value || "none"}`),
  );
  return both.map((own, i) => own.filter((line) => !both[1 - i]?.includes(line)).join(" · "));
}

class Group {
  readonly label = make("p", { class: "tag" });
  readonly grid = make("div", { class: "grid" });
  readonly element = make("div", { class: "group" }, this.label, this.grid);
}

export class Stage {
  readonly element = make("div", { class: "stage" });
  /** It holds a maximised plot, above the whole page. */
  readonly dialog = make("dialog", { "aria-label": "The plot, maximised" });
  readonly panels = new Map<string, Panel>();
  private readonly blocks = new Map<
    string,
    { element: HTMLElement; part: Part; pinned: boolean; of?: Figure }
  >();
  private readonly groups = { pinned: new Group(), live: new Group() };
  private maximised = "";

  constructor(private readonly host: PanelHost & { redraw(): void }) {
    this.dialog.addEventListener("close", () => this.maximise(""));
  }

  maximise(name: string): void {
    const panel = this.panels.get(name || this.maximised);
    if (name === this.maximised) return;
    this.maximised = name;
    if (name) this.dialog.showModal();
    else this.dialog.close();
    this.host.redraw();
    panel?.element
      .querySelector<HTMLElement>("[aria-label^=Maximise], [aria-label^=Restore]")
      ?.focus();
  }

  arrange(): void {
    const { figure, info } = this.host.model;
    const { element, groups } = this;
    const used = new Set<string>();
    const plan = (): Arrangement | undefined =>
      figure && arrangementOf(figure, info, element.clientWidth, element.clientHeight);
    element.style.setProperty("--height", `${Math.round(plan()?.height ?? 330)}px`);
    const arrangement = plan(); // with the height that this has given it
    const compares = info.pin !== "";
    element.classList.toggle("stack", arrangement?.stacked ?? false);
    element.classList.toggle("scroller", arrangement?.scrolls ?? false);
    for (const [role, group] of Object.entries(groups)) {
      const pinned = role === "pinned";
      const cells = pinned && !compares ? [] : (arrangement?.cells ?? []);
      const children = cells.map(({ part, area }) => {
        const name =
          part.kind === "plot" && pinned
            ? `pinned/${part.id}`
            : `${pinned ? "pinned-" : ""}${part.kind}/${part.id}`;
        used.add(name);
        const child = this.elementOf(name, part, pinned);
        child.style.gridArea = area;
        return child;
      });
      group.label.hidden = !compares;
      group.grid.style.gridTemplateColumns = arrangement?.columns ?? "";
      arrange(
        group.grid,
        children.filter(({ dataset }) => dataset.panel !== this.maximised),
      );
    }
    arrange(element, [...(compares ? [groups.pinned.element] : []), groups.live.element]);
    for (const [name, panel] of this.panels) {
      panel.maximised = name === this.maximised;
      if (used.has(name)) continue;
      panel.dispose();
      this.panels.delete(name);
    }
    for (const name of this.blocks.keys()) if (!used.has(name)) this.blocks.delete(name);
    const large = this.panels.get(this.maximised)?.element;
    arrange(this.dialog, large ? [large] : []);
    if (!large) this.maximise("");
  }

  /** The parts that are HTML. */
  fill(): void {
    const { model } = this.host;
    if (model.info.pin) {
      const [a = "", b = ""] = differences(model);
      const same = "Change a setting to compare.";
      refill(this.groups.pinned.label, a, () => [make("b", {}, "A"), ...rich(a || "Pinned")]);
      refill(this.groups.live.label, [a, b], () => [
        make("b", {}, "B"),
        ...rich(b || (a ? "Live" : same)),
      ]);
    }
    for (const block of this.blocks.values()) {
      const { element, part, pinned } = block;
      const figure = pinned ? model.pinned.figure : model.figure;
      if (figure === block.of) continue;
      block.of = figure;
      const table = figure?.tables.find(({ id }) => part.kind === "table" && id === part.id);
      const gallery = figure?.galleries.find(({ id }) => id === part.id);
      if (table) {
        const scrolled = element.lastElementChild?.scrollTop ?? 0;
        if (refill(element, table, () => tableContent(table)) && scrolled > 0)
          element.lastElementChild?.scrollTo(0, scrolled);
      } else if (gallery) {
        refill(element, gallery.title, () => [
          make("div", { class: "caption" }, make("strong", {}, gallery.title)),
          make("div", { class: "holder" }, make("div", { class: "pyramid" })),
        ]);
        fillPyramid(
          element.querySelector(".pyramid") as HTMLElement,
          model.runtime.core,
          gallery,
          false,
          (sets) => model.follow(sets),
        );
      }
    }
  }

  private elementOf(name: string, part: Part, pinned: boolean): HTMLElement {
    if (part.kind === "plot") {
      if (!this.panels.has(name)) this.panels.set(name, new Panel(name, this.host));
      return (this.panels.get(name) as Panel).element;
    }
    const element =
      this.blocks.get(name)?.element ?? make("div", { class: "panel block", "data-panel": name });
    if (!this.blocks.has(name)) this.blocks.set(name, { element, part, pinned });
    return element;
  }
}
