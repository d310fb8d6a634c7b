// Under the plots: which one is the main, the ways to other views, and the fold of the details.
import { plain } from "../figure.js";
import { leadingParts, partsOf } from "../parts.js";
import type { Model } from "../state/model.js";
import { button, iconButton, make, refill, update } from "./dom.js";
import { menuLabel, rich } from "./text.js";
import { leavesView } from "./verdict.js";

export interface BarHost {
  readonly model: Model;
  download(fileName: string): void;
  toggleDetails(): void;
}

function menu(
  name: string,
  options: string[][],
  choose: (value: string) => void,
): HTMLSelectElement {
  const select = make(
    "select",
    { "aria-label": name },
    ...options.map(([value = "", label = ""]) => make("option", { value }, menuLabel(label))),
  );
  select.addEventListener("change", () => choose(select.value));
  return select;
}

export class Bar {
  private readonly chips = make("div", {
    class: "chips",
    role: "group",
    "aria-label": "Main plot",
  });
  private readonly stepper = make("div", { class: "stepper" });
  private readonly actions = make("div", { class: "actions" });
  readonly details = button("Details", () => this.host.toggleDetails());
  readonly element = make(
    "div",
    { class: "bar" },
    this.chips,
    this.stepper,
    this.actions,
    this.details,
  );
  private fitted = 0;

  constructor(private readonly host: BarHost) {
    update(this.details, {
      class: "quiet fold",
      title: "All notes and numbers, the formula and the conventions",
    });
  }

  update(): void {
    const { model } = this.host;
    const { figure, info } = model;
    const parts = figure ? partsOf(figure, "") : [];
    const options =
      parts.length < 2
        ? []
        : [...parts.map(({ name, title }) => [name, title.replace(/: .*/, "")]), ["all", "All"]];
    const current =
      info.plot === "all" ? "all" : ((figure && leadingParts(figure, info.plot)[0]?.name) ?? "");
    // The first is the default, and so needs no word in the link.
    const show = (name = ""): void =>
      void model
        .glance(`plot=${name === options[0]?.[0] ? "" : name}`, true)
        .catch(() => undefined);
    const step = (by: number) => (): void => {
      const select = this.stepper.querySelector("select");
      show(options.at(((select?.selectedIndex ?? 0) + by) % options.length)?.[0]);
    };
    let changed = refill(this.chips, options, () =>
      options.map(([value = "", label = ""]) => {
        const chip = button("", () => show(value));
        chip.removeAttribute("aria-label");
        update(chip, { class: "quiet", value });
        chip.append(...rich(label));
        return chip;
      }),
    );
    refill(this.stepper, options, () =>
      options.length === 0
        ? []
        : [
            iconButton("Previous plot", "m10 3-5 5 5 5", step(-1)),
            menu("Plot", options, show),
            iconButton("Next plot", "m6 3 5 5-5 5", step(1)),
          ],
    );
    for (const chip of this.chips.children)
      update(chip, { "aria-pressed": `${chip.getAttribute("value") === current}` });
    for (const select of this.stepper.querySelectorAll("select")) select.value = current;

    const leaving = info.lock ? [] : (figure?.actions.filter(leavesView) ?? []);
    const labels = [...leaving, ...(figure?.downloads ?? [])].map(({ label }) => label);
    changed =
      refill(this.actions, labels, () => {
        const others = menu(
          "More actions",
          [["", "More…"], ...labels.map((label) => [label, label])],
          (label) => {
            others.value = "";
            this.act(label);
          },
        );
        return [...labels.map((label) => button(plain(label), () => this.act(label))), others];
      }) || changed;
    if (changed || this.fitted !== this.element.clientWidth) this.fit();
  }

  private act(label: string): void {
    const { model } = this.host;
    const action = model.figure?.actions.find((one) => one.label === label);
    const download = model.figure?.downloads.find((one) => one.label === label);
    if (action) model.follow(action.sets);
    if (download) this.host.download(download.fileName);
  }

  /** For want of room the chips become a menu, and then the buttons do, from the last. */
  private fit(): void {
    const { element, chips, stepper } = this;
    this.fitted = element.clientWidth;
    const overflows = (): boolean => element.scrollWidth > element.clientWidth;
    const buttons = [...this.actions.querySelectorAll("button")];
    const others = this.actions.lastElementChild as HTMLElement;
    for (const part of [chips, ...buttons]) part.hidden = false;
    stepper.hidden = others.hidden = true;
    if (overflows()) [chips.hidden, stepper.hidden] = [true, false];
    for (const last of buttons.reverse())
      if (overflows()) [last.hidden, others.hidden] = [true, false];
  }
}
