// "Share": the author's options, which shape the snippets and leave this calculator as it is.
import { LabElement } from "../element.js";
import { type Snippets, snippetsOf, withOptions } from "../export/snippets.js";
import { plain } from "../figure.js";
import { namesIn, partsOf } from "../parts.js";
import { button, copy, make } from "../screen/dom.js";
import type { Draft, Drawer, DrawerHost } from "../screen/drawers.js";
import { labelled, offer, row } from "./fields.js";

const frame = { width: 720, height: 500 }; // what a course page gives

const names: Record<keyof Snippets, string> = {
  link: "Link",
  iframe: "Iframe snippet",
  element: "Element snippet",
  script: "JavaScript",
};

/**
 * Tick boxes for the option `controls` or `panel`. Its empty value stands for all the `items` and
 * none of the `extras`.
 */
function picker(
  legend: string,
  items: string[][],
  extras: string[][],
  chosen: string,
  choose: (value: string) => void,
): HTMLElement {
  const all = [...items, ...extras];
  const boxes = all.map(([value = ""], i) =>
    Object.assign(make("input", { type: "checkbox", value }), {
      checked: chosen === "" ? i < items.length : namesIn(chosen).includes(value),
    }),
  );
  const read = (): void => {
    const usual = boxes.every(({ checked }, i) => checked === i < items.length);
    choose(
      usual
        ? ""
        : boxes
            .filter(({ checked }) => checked)
            .map(({ value }) => value)
            .join() || "none",
    );
  };
  const setAll = (checked: boolean) => (): void => {
    boxes.forEach((box, i) => (box.checked = checked && i < items.length));
    read();
  };
  const element = make(
    "details",
    {},
    make("summary", {}, legend),
    row(
      button("All", setAll(true), `All: ${legend}`),
      button("None", setAll(false), `None: ${legend}`),
      ...boxes.map((box, i) => make("label", {}, box, plain(all[i]?.[1] ?? ""))),
    ),
  );
  element.addEventListener("input", read);
  return element;
}

export class ShareDrawer implements Drawer {
  readonly element = make("div", { class: "share" });
  private readonly title = make("input", { type: "text", maxlength: "100" });
  private readonly theme = offer(make("select"), [["auto"], ["light"], ["dark"]]);
  private readonly lock = make("input", { type: "checkbox" });
  private readonly play = make("select");
  private readonly pickers = make("div");
  private readonly note = make("p");
  private readonly areas = new Map<keyof Snippets, HTMLTextAreaElement>();
  private readonly holder = make("div", {
    class: "preview",
    role: "img",
    "aria-label": "Preview",
    inert: "",
  });
  private previewed = "";
  private offered = "";

  constructor(
    private readonly host: DrawerHost,
    private readonly draft: Draft,
  ) {
    if (!customElements.get("zernike-preview"))
      customElements.define("zernike-preview", class extends LabElement {});
    const { title, theme, lock } = { ...host.model.info, ...draft };
    this.title.value = title;
    this.theme.value = theme;
    this.lock.checked = lock;
    const outputs = (Object.keys(names) as (keyof Snippets)[]).map((key) => {
      const area = make("textarea", {
        readonly: "",
        rows: "2",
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
    const options = row(
      labelled("Title", this.title),
      labelled("Theme", this.theme),
      labelled("Plays", this.play),
      make("label", {}, this.lock, "Lock the view"),
    );
    options.addEventListener("input", () =>
      this.choose({
        title: this.title.value,
        theme: this.theme.value as Draft["theme"],
        lock: this.lock.checked,
        play: this.play.value,
      }),
    );
    const caption = make("p", { class: "footnote" }, `Preview at ${frame.width} × ${frame.height}`);
    this.element.append(
      make(
        "div",
        { class: "outputs" },
        make("div", {}, outputs[0] ?? "", this.note, options, this.pickers),
        make("div", {}, caption, this.holder),
      ),
      make("div", { class: "outputs" }, ...outputs.slice(1)),
    );
  }

  update(): void {
    const { model, page } = this.host;
    const { info, view, figure, files } = model;
    const { title, theme, lock, controls, panel, play } = { ...info, ...this.draft };
    this.updatePickers(controls, panel, play);
    const fragment = withOptions(info.link, {
      title,
      theme: theme === "auto" ? "" : theme,
      lock: lock ? "true" : "",
      controls,
      panel,
      play,
    });
    const snippets = snippetsOf({
      page,
      fragment,
      title: title || `Zernike Lab: ${view.title}`,
      height: frame.height,
      script: figure?.script ?? "",
      usesFile: files.length > 0,
    });
    for (const [key, area] of this.areas)
      if (area.value !== snippets[key]) area.value = snippets[key];
    this.note.textContent =
      files.length > 0
        ? "A link does not carry your file. To pass it on, use Export, then Save state."
        : "";
    if (!model.playing || this.previewed === "") this.preview(fragment);
  }

  private choose(options: Draft): void {
    Object.assign(this.draft, options);
    this.previewed = "";
    this.update();
  }

  /** An element like the one that the snippet makes, scaled to fit. */
  private preview(fragment: string): void {
    const { holder } = this;
    holder.style.setProperty("--scale", `${holder.clientWidth / frame.width}`);
    if (fragment === this.previewed) return;
    this.previewed = fragment;
    const values = new URLSearchParams(fragment);
    const element = holder.firstElementChild ?? document.createElement("zernike-preview");
    for (const key of element.getAttributeNames())
      if (!values.has(key)) element.removeAttribute(key);
    for (const [key, value] of values)
      if (element.getAttribute(key) !== value) element.setAttribute(key, value);
    if (!element.isConnected) holder.append(element);
  }

  private updatePickers(controls: string, panel: string, play: string): void {
    const { view, figure, runtime, handle } = this.host.model;
    const sliders = runtime.core.sliders(handle).map(({ name, label }) => [name, label]);
    offer(this.play, [["", "nothing"], ...sliders], play);
    const parts = (figure ? partsOf(figure, "") : [])
      .filter(({ id, name }) => id === name)
      .map(({ id, title }) => [id, title]);
    const modes = sliders
      .filter(([name]) => name?.includes(":"))
      .map(([name = "", label]) => [name, `${label}, as one slider`]);
    const offered = [...parts, ...modes].map(([name]) => name).join();
    if (offered === this.offered && this.pickers.hasChildNodes()) return;
    this.offered = offered;
    const parameters = view.parameters.map(({ key, label }) => [key, label]);
    this.pickers.replaceChildren(
      picker(
        "Controls to show",
        [["presets", "Presets"], ...parameters],
        modes,
        controls,
        (value) => this.choose({ controls: value }),
      ),
      picker(
        "Plots and tables to show",
        [
          ...parts,
          ["headlines", "Headline numbers"],
          ["readouts", "All numbers"],
          ["conventions", "Conventions"],
        ],
        [],
        panel,
        (value) => this.choose({ panel: value === "none" ? "" : value }),
      ),
    );
  }
}
