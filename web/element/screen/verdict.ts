// What stands above the plots: a few numbers, and one line with the buttons that answer it.
import type { Figure, Note, Readout } from "../figure.js";
import { plain } from "../figure.js";
import { headlinesOf, namesIn, shownParts } from "../parts.js";
import type { Model } from "../state/model.js";
import { button, make, refill, update } from "./dom.js";
import { readoutValue, rich } from "./text.js";

export const leavesView = ({ sets }: { sets: string }): boolean => /(^|&)view=/.test(sets);

export const marks = { plain: "", good: "✓ ", warning: "⚠ " };

/** A warning comes before a verdict, and that before a description. */
function leadingNote({ notes, caption }: Figure, describes: boolean): Note | undefined {
  const warnings = notes.filter(({ tone }) => tone === "warning");
  const captioned =
    describes && caption ? { tone: "plain" as const, text: caption, leads: false } : undefined;
  return (
    warnings[0] ??
    notes.find(({ tone, leads }) => leads || tone === "good") ??
    captioned ??
    notes[0]
  );
}

function cellOf(readout: Readout, pinned?: Readout): HTMLElement {
  const value = readoutValue(readout, 4);
  // A small frame has no room for the same number in a second unit.
  const [unit = "", also = ""] = readout.unit.split(/(?= = )/);
  return make(
    "div",
    { title: plain(`${readout.label}: ${value} ${readout.unit}`) },
    make("dt", {}, make("span", {}, ...rich(readout.label))),
    make(
      "dd",
      {},
      make("b", {}, ...rich(value)),
      " ",
      ...rich(unit),
      make("span", { class: "also" }, ...rich(also)),
    ),
    pinned ? make("dd", { class: "before" }, "A: ", ...rich(readoutValue(pinned, 4))) : "",
  );
}

export class Verdict {
  readonly numbers = make("dl", { class: "numbers" });
  private readonly text = make("p");
  private readonly badge = make("span", { class: "badge" }, "Simulated");
  private readonly more: HTMLElement;
  private readonly answers = make("div", { class: "answers" });
  private readonly line = make("div", { class: "line" });
  readonly element = make("div", { class: "verdict" }, this.line);

  constructor(
    private readonly model: Model,
    showDetails: () => void,
  ) {
    this.more = button("", showDetails);
    this.more.className = "quiet";
    this.text.addEventListener(
      "click",
      () => this.text.scrollHeight > this.text.clientHeight + 2 && showDetails(),
    );
    this.line.append(this.badge, this.text, this.more, this.answers);
  }

  /** While `still`, the boxes keep the sizes they have, whatever comes to stand in them. */
  hold(still: boolean): void {
    const { numbers, element } = this;
    const columns = getComputedStyle(numbers).gridTemplateColumns;
    for (const part of [numbers, element])
      part.style.height = still ? `${part.offsetHeight}px` : "";
    numbers.style.gridTemplateColumns = still ? columns : "";
  }

  /** A `stale` verdict is of other data or settings, so it is not shown at all. */
  update(stale: boolean): void {
    const { model } = this;
    const { info, figure: whole, pinned } = model;
    const figure = whole && shownParts(whole, info.panel);
    const all = namesIn(info.panel).includes("readouts");
    const readouts = !figure ? [] : all ? figure.readouts : headlinesOf(figure);
    const pairs = readouts.map(
      (one) => [one, pinned.figure?.readouts.find(({ label }) => label === one.label)] as const,
    );
    refill(this.numbers, pairs, () => pairs.map((pair) => cellOf(...pair)));
    this.numbers.classList.toggle("all", all);

    const describes = info.panel === "" && Object.keys(info.files).length === 0;
    const outdated = model.failure
      ? "These are the earlier results."
      : "Computing. These are the earlier results.";
    const note = stale
      ? { tone: "plain" as const, text: outdated }
      : figure && leadingNote(figure, describes);
    const others = stale || !figure ? [] : figure.notes.filter((other) => other !== note);
    const warnings = others.filter(({ tone }) => tone === "warning").length;
    this.element.dataset.tone = note?.tone ?? "none";
    refill(this.text, note, () => (note ? rich(marks[note.tone] + note.text) : []));
    this.text.title = plain(note?.text ?? "");
    this.badge.hidden = stale || !figure?.simulated;
    this.more.hidden = others.length === 0;
    refill(this.more, [others.length, warnings], () => [
      `${warnings > 0 ? marks.warning : ""}+${others.length}`,
    ]);
    const name = `${others.length} more ${others.length > 1 ? "notes" : "note"}${warnings > 0 ? ", with a warning" : ""}`;
    update(this.more, { "aria-label": name, title: name });

    // Looked up at the click, so that a button outlives a change in what it sets.
    const labels = stale
      ? []
      : (figure?.actions.filter((action) => !leavesView(action)).map(({ label }) => label) ?? []);
    const follow = (label: string) => (): void =>
      model.follow(model.figure?.actions.find((one) => one.label === label)?.sets ?? "");
    refill(this.answers, labels, () => labels.map((label) => button(plain(label), follow(label))));
  }
}
