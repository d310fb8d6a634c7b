// Keeps the state in the URL's fragment.

// Safari allows 100 calls of replaceState in 30 seconds.
const burst = 40;
const pause = 600;

let allowance = burst;
let counted = 0;
let timer: number | undefined;
let pressed = false;
let waiting: (() => void) | undefined;
/** The link that the page last wrote or followed. */
let known = currentLink();

for (const type of ["pointerdown", "keydown", "pointerup", "pointercancel", "keyup", "blur"]) {
  addEventListener(
    type,
    () => {
      pressed = type.endsWith("down");
      writeWaitingLink();
    },
    type !== "blur", // that of the window alone
  );
}
addEventListener("pagehide", () => waiting?.());

export function currentLink(): string {
  return location.hash.slice(1);
}

/** The links of the other views visited, which a reload brings back. */
export function otherLinks(): string[] {
  const others: unknown = (history.state as { others?: unknown } | null)?.others;
  return Array.isArray(others) ? others.filter((link) => typeof link === "string") : [];
}

/** A link that waits to be written is not to follow the reader to another address. */
export function acceptAddress(): void {
  forgetLink();
  known = currentLink();
}

function forgetLink(): void {
  clearTimeout(timer);
  waiting = undefined;
}

/**
 * With `isStep`, the browser's Back button returns to the link before. A write costs the browser
 * as much as a figure does, so it waits a little while a key or a button is down, or a figure is `due`.
 */
export function writeLink(link: string, others: string[], isStep = false, due = false): void {
  forgetLink();
  if (isStep || !(pressed || due)) return writeNow(link, others, isStep);
  waiting = () => writeNow(link, others, false);
  timer = setTimeout(waiting, pressed ? pause : 100);
}

export function writeWaitingLink(): void {
  if (!pressed) waiting?.();
}

function writeNow(link: string, others: string[], isStep: boolean): void {
  forgetLink();
  // The reader has opened another link, and its hashchange event is still to come.
  if (currentLink() !== known) return;
  allowance = Math.min(burst, allowance + (performance.now() - counted) / pause);
  counted = performance.now();
  if (allowance < 1 && !isStep) {
    timer = setTimeout(() => writeLink(link, others), pause);
    return;
  }
  allowance--;
  try {
    history[isStep ? "pushState" : "replaceState"]({ others }, "", `#${link}`);
  } catch {
    // A srcdoc frame has no address of its own; the state still reaches its parent by message.
  }
  known = currentLink();
}
