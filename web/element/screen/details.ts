// What folds away under the plots: every note and number, the formula and the conventions.
import { shownParts } from "../parts.js";
import type { Model } from "../state/model.js";
import { make, refill } from "./dom.js";
import { cited, readoutValue, rich } from "./text.js";
import { marks } from "./verdict.js";

export function fillDetails(element: HTMLElement, { figure: whole, info, view }: Model): void {
  const figure = whole && shownParts(whole, info.panel);
  const { notes = [], readouts = [], caption = "", conventions = "" } = figure ?? {};
  const { formula = "", notice = "" } = view;
  refill(element, [notes, readouts, caption, conventions, formula], () => [
    make("p", {}, ...rich(caption)),
    ...notes.map(({ tone, text }) =>
      make("p", { "data-tone": tone }, ...cited(marks[tone] + text)),
    ),
    make(
      "dl",
      {},
      ...readouts.map((one) =>
        make(
          "div",
          {},
          make("dt", {}, ...cited(one.label)),
          make("dd", {}, make("b", {}, ...rich(readoutValue(one, 6))), " ", ...rich(one.unit)),
        ),
      ),
    ),
    // Two spaces part two formulas.
    ...formula.split("  ").map((line) => make("p", { class: "formula" }, ...rich(line))),
    make("p", {}, ...rich(notice)),
    make("p", { class: "footnote" }, ...cited(conventions)),
  ]);
}
