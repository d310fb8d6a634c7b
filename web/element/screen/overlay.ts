// Real HTML controls, transparent, over the widgets that Dear ImGui draws. They give the keyboard,
// screen readers, the clipboard and a phone's pickers something to work on.
import type { Control } from "../core.js";
import { arrange, make, refill, update } from "./dom.js";
import { plain } from "../figure.js";
import { rich } from "./text.js";

type Send = (value: string) => void;

const plotKeys = "Arrow keys read values, plus and minus zoom, and 0 resets.";

function isIos(): boolean {
  return CSS.supports("-webkit-touch-callout", "none");
}

function createField(send: Send): HTMLInputElement {
  const input = make("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    enterkeyhint: "done",
  });
  input.addEventListener("focus", () => input.select());
  input.addEventListener("input", () => (input.dataset.edited = "true"));
  input.addEventListener("change", () => {
    if (!input.dataset.edited) return;
    delete input.dataset.edited;
    send(input.value);
  });
  input.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    delete input.dataset.edited;
    input.value = input.defaultValue;
  });
  input.addEventListener("blur", () => delete input.dataset.edited);
  return input;
}

function createPlot(send: Send): HTMLElement {
  const area = make("div", { role: "application", "aria-roledescription": "plot", tabindex: "0" });
  area.addEventListener("blur", () => send("leave"));
  area.addEventListener("keydown", (event) => {
    const key = event.key === "=" ? "+" : event.key;
    const own = area.dataset.kind === "plane" ? /^(Arrow.*|[-+0])$/ : /^(Arrow(Left|Right)|[-+0])$/;
    // After a click the arrows still scroll the page; they are the plot's once it is tabbed to.
    if (!own.test(key) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key.startsWith("Arrow") && area.dataset.clicked) return;
    event.preventDefault();
    send(key);
  });
  area.addEventListener("pointerdown", () => (area.dataset.clicked = "true"));
  area.addEventListener("blur", () => delete area.dataset.clicked);
  area.addEventListener("dblclick", () => send("0"));
  return area;
}

function create(role: Control["role"], send: Send): HTMLElement {
  if (role === "field") return createField(send);
  if (role === "plot") return createPlot(send);
  if (role === "handle" || role === "probe" || role === "mark") return make("div");
  if (role === "button") {
    const button = make("button", { type: "button" });
    button.addEventListener("click", () => send(""));
    return button;
  }
  const input =
    role === "slider" || role === "checkbox"
      ? make("input", { type: role === "slider" ? "range" : role })
      : make("select");
  input.addEventListener(role === "slider" ? "input" : "change", () => send(input.value));
  return input;
}

function fillOptions(select: HTMLSelectElement, { options, value }: Control): void {
  const signature = JSON.stringify(options);
  if (select.dataset.options !== signature) {
    select.dataset.options = signature;
    select.replaceChildren();
    let parent: HTMLElement = select;
    for (const option of options) {
      if (option.group && parent.getAttribute("label") !== option.group) {
        parent = select.appendChild(make("optgroup", { label: option.group }));
      }
      parent.append(make("option", { value: option.value }, plain(option.label)));
    }
  }
  if (select.value !== value) select.value = value;
}

function cssColour(number: string): string {
  return `#${Number(number).toString(16).padStart(6, "0")}`;
}

function probeValue({ label, value }: Control["options"][number]): HTMLElement {
  const element = make("span", { class: value ? "coloured" : "" }, ...rich(label));
  element.style.setProperty("--colour", cssColour(value));
  return element;
}

function refresh(element: HTMLElement, control: Control): void {
  const { role, value, mode } = control;
  if (role === "mark") element.style.setProperty("--colour", cssColour(value));
  if (role === "probe") refill(element, control.options, () => control.options.map(probeValue));
  if (role === "handle" || role === "probe" || role === "mark") return;
  update(element, {
    "aria-label": plain(control.label),
    "aria-description": role === "plot" ? plotKeys : plain(control.help),
    "aria-disabled": control.disabled ? "true" : "",
    "aria-expanded": mode === "open" ? "true" : mode === "folded" ? "false" : "",
  });
  if (role === "plot") element.dataset.kind = value;
  if (element instanceof HTMLSelectElement) fillOptions(element, control);
  if (!(element instanceof HTMLInputElement)) return;
  if (role === "checkbox") element.checked = value === "true";
  if (role === "slider") {
    update(element, {
      min: `${control.least}`,
      max: `${control.most}`,
      step: `${control.step}`,
      "aria-valuetext": value,
    });
    element.value = `${control.position}`;
  }
  if (role === "field") {
    // The number pad of iOS has no minus sign.
    element.inputMode = mode === "text" || (mode === "signed" && isIos()) ? "text" : "decimal";
    element.defaultValue = value;
    if (!element.dataset.edited && element.value !== value) element.value = value;
  }
}

export class Overlay {
  readonly element = make("div", { class: "overlay" });
  private boxes = new Map<string, HTMLElement>();
  private updating = false;

  constructor(
    private readonly send: (id: string, value: string) => void,
    private readonly helpOf: (id: string) => string,
  ) {}

  update(controls: Control[]): void {
    const focused = [...this.boxes.values()].findIndex((box) => box.matches(":focus-within"));
    const boxes = new Map<string, HTMLElement>();
    for (const control of controls) {
      control.help ||= this.helpOf(control.id);
      const key = `${control.role} ${control.id}`;
      const box = this.boxes.get(key) ?? this.createBox(control);
      boxes.set(key, box);
      const { x, y, width, height } = control;
      Object.assign(box.style, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
      });
      update(box, { title: plain(control.help), "data-mode": control.mode });
      refresh(box.firstElementChild as HTMLElement, control);
    }
    this.boxes = boxes;
    const list = [...boxes.values()];
    this.updating = true; // removing a focused control fires its blur
    arrange(this.element, list);
    this.updating = false;
    if (focused >= 0 && !this.element.matches(":focus-within")) {
      const heir = list[Math.min(focused, list.length - 1)]?.firstElementChild as
        HTMLElement | undefined;
      heir?.focus({ preventScroll: true });
    }
  }

  private createBox({ role, id }: Control): HTMLElement {
    const inner = create(role, (value) => this.updating || this.send(id, value));
    const box = make("div", { class: `control ${role}` }, inner);
    if (role === "probe" || role === "mark") box.setAttribute("aria-hidden", "true");
    // These two take the pointer through ImGui, so the focus is handed to them here.
    if (role === "slider" || role === "segments") {
      box.addEventListener("mousedown", (event) => {
        event.preventDefault();
        inner.focus({ preventScroll: true });
        box.dataset.clicked = "true";
      });
      for (const type of ["keydown", "focusout"])
        box.addEventListener(type, () => delete box.dataset.clicked);
    }
    return box;
  }
}
