import { plain } from "../figure.js";
import { make, refill } from "../screen/dom.js";

/** `options` are values with their labels. The choice stays if it is still among them. */
export function offer(
  select: HTMLSelectElement,
  options: string[][],
  wanted = select.value,
): HTMLSelectElement {
  refill(select, options, () =>
    options.map(([value = "", label = value]) => make("option", { value }, plain(label))),
  );
  if (options.some(([value]) => value === wanted)) select.value = wanted;
  return select;
}

export function labelled(text: string, field: HTMLElement): HTMLElement {
  return make("label", {}, text, field);
}

export function row(...children: (Node | string)[]): HTMLElement {
  return make("div", { class: "row" }, ...children);
}
