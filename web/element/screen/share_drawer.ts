// "Share": the author's options, which shape the snippets and leave this calculator as it is.
import { button, copy, make } from "./dom.js";
import { plain } from "../figure.js";
import type { Model } from "../state/model.js";
import { type Snippets, snippetsOf, withOptions } from "../export/snippets.js";

const names: Record<keyof Snippets, string> = {
  link: "Link",
  iframe: "Iframe snippet",
  element: "Element snippet",
  script: "JavaScript",
};

/** Tick boxes for the option `controls` or `panel`; all ticked is the empty value. */
function picker(
  legend: string,
  items: [string, string][],
  chosen: string,
  none: string,
): { element: HTMLElement; value(): string } {
  const boxes = items.map(([value]) => {
    const checked = chosen === "" || chosen.split(/[, ]+/).includes(value);
    return Object.assign(make("input", { type: "checkbox", value }), { checked });
  });
  const setAll = (checked: boolean) => (pressed: HTMLElement) => {
    for (const box of boxes) box.checked = checked;
    pressed.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const labels = boxes.map((box, i) => make("label", {}, box, plain(items[i]?.[1] ?? "")));
  const buttons = [
    button("All", setAll(true), `All: ${legend}`),
    button("None", setAll(false), `None: ${legend}`),
  ];
  return {
    element: make(
      "details",
      {},
      make("summary", {}, legend),
      make("div", { class: "row" }, ...buttons, ...labels),
    ),
    value() {
      const ticked = boxes.filter(({ checked }) => checked).map(({ value }) => value);
      return ticked.length === boxes.length ? "" : ticked.join() || none;
    },
  };
}

export class ShareDrawer {
  readonly element = make("div", { class: "share" });
  private readonly title = make("input", { type: "text", maxlength: "100" });
  private readonly theme = make(
    "select",
    {},
    ...["auto", "light", "dark"].map((name) => make("option", {}, name)),
  );
  private readonly lock = make("input", { type: "checkbox" });
  private readonly pickers = make("div");
  private readonly note = make("p");
  private readonly areas = new Map<keyof Snippets, HTMLTextAreaElement>();
  private chosen = { controls: () => "", panel: () => "" };
  private offered = "";

  constructor(
    private readonly model: Model,
    private readonly page: string,
  ) {
    this.title.value = model.info.title;
    this.theme.value = model.info.theme;
    this.lock.checked = model.info.lock;
    const outputs = (Object.keys(names) as (keyof Snippets)[]).map((key) => {
      const area = make("textarea", {
        readonly: "",
        rows: "3",
        spellcheck: "false",
        "aria-label": names[key],
      });
      this.areas.set(key, area);
      const copier = button("Copy", (pressed) => copy(area.value, pressed), `Copy: ${names[key]}`);
      return make(
        "div",
        {},
        make("div", { class: "row spread" }, make("strong", {}, names[key]), copier),
        area,
      );
    });
    const options = [
      make("label", {}, "Title", this.title),
      make("label", {}, "Theme", this.theme),
      make("label", {}, this.lock, "Lock the view"),
    ];
    this.element.append(
      make("div", { class: "row" }, ...options),
      this.pickers,
      this.note,
      make("div", { class: "outputs" }, ...outputs),
    );
    this.element.addEventListener("input", () => this.update());
  }

  private updatePickers(): void {
    const { view, figure, info } = this.model;
    const parts = figure ? [...figure.plots, ...figure.galleries, ...figure.tables] : [];
    const offered = [view.name, ...parts.map(({ id }) => id)].join();
    if (offered === this.offered) return;
    const sameView = this.offered.split(",")[0] === view.name;
    this.offered = offered;
    const parameters = view.parameters.map(({ key, label }): [string, string] => [key, label]);
    const panels = parts.map(({ id, title }): [string, string] => [id, title]);
    const controls = picker(
      "Controls to show",
      [["presets", "Presets"], ...parameters],
      sameView ? this.chosen.controls() : info.controls,
      "none",
    );
    const panel = picker(
      "Plots and tables to show",
      [...panels, ["readouts", "Numbers"], ["conventions", "Conventions"]],
      info.panel,
      "",
    );
    this.chosen = { controls: controls.value, panel: panel.value };
    this.pickers.replaceChildren(controls.element, panel.element);
  }

  update(): void {
    this.updatePickers();
    const { info, view, figure, files } = this.model;
    const [controls, panel] = [this.chosen.controls(), this.chosen.panel()];
    const snippets = snippetsOf({
      page: this.page,
      fragment: withOptions(info.link, {
        title: this.title.value,
        theme: this.theme.value === "auto" ? "" : this.theme.value,
        lock: this.lock.checked ? "true" : "",
        controls,
        panel,
      }),
      title: this.title.value || `Zernike Lab: ${view.title}`,
      height: panel ? 600 : 760,
      script: figure?.script ?? "",
      usesFile: files.length > 0,
    });
    for (const [key, area] of this.areas) area.value = snippets[key];
    this.note.textContent =
      files.length > 0
        ? "A link does not carry your file. To pass it on, use Export, then Save state."
        : "";
  }
}
