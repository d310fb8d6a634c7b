// What scrolls within the element, and when.
import { button, make } from "./dom.js";

/**
 * In somebody else's page the wheel belongs to that page. Once the reader has pressed or tabbed into
 * the element it is "used", and a zoomed plot takes the wheel. Until the pointer leaves again it is
 * "engaged", and what is too long for it scrolls.
 */
export function leaveWheelToPage(root: HTMLElement, isAlone: boolean): void {
  const engage = (): void => root.classList.add("used", "engaged");
  if (isAlone) return engage();
  for (const type of ["pointerdown", "focusin"]) root.addEventListener(type, engage);
  root.addEventListener("pointerleave", () => root.classList.remove("engaged"));
}

/** The column of controls, with a button that says when there are more below. */
export class Side {
  readonly content = make("div", { class: "scroller" });
  private readonly more = button("", () => this.page());
  readonly element = make("div", { class: "side" }, this.content, this.more);

  constructor() {
    // The keyboard scrolls by moving the focus.
    Object.assign(this.more, { className: "quiet", tabIndex: -1, ariaHidden: "true" });
    this.content.addEventListener("scroll", () => this.update(), { passive: true });
  }

  update(): void {
    this.more.hidden = this.content.scrollHeight <= this.element.clientHeight + 1;
    const label = this.atEnd() ? "Back to the top" : "More controls";
    if (this.more.textContent !== label) this.more.textContent = label;
  }

  private atEnd(): boolean {
    const { scrollTop, scrollHeight, clientHeight } = this.content;
    return scrollTop + clientHeight >= scrollHeight - 4;
  }

  private page(): void {
    const { content } = this;
    content.scrollTo({ top: this.atEnd() ? 0 : content.scrollTop + 0.8 * content.clientHeight });
  }
}
