// Feeds a panel from Pointer Events. The wheel and a vertical swipe are left to the page unless the
// reader has chosen to zoom.
import type { PointerState } from "../core.js";

const slop = 6; // pixels that a finger moves before it means something

export interface PointerTarget {
  /** A move, which may wait for the next animation frame. */
  hover(pointer: PointerState): void;
  /** A press, a release or a zoom, which may not. */
  act(pointer: PointerState, magnify?: number): void;
}

interface Point {
  x: number;
  y: number;
}

export function followPointer(surface: HTMLElement, target: PointerTarget): void {
  const fingers = new Map<number, Point>();
  let undecided: Point | undefined; // a finger that may yet scroll the page
  let pressed = false;

  let anchor: DOMRect | undefined; // where the panel was at the press: a drag ignores its moves

  const at = (event: MouseEvent): Point & PointerState => {
    // A slide deck may have scaled the element with a CSS transform.
    const box = (anchor = (pressed && anchor) || surface.getBoundingClientRect());
    const zoom = box.width / surface.offsetWidth || 1;
    return {
      x: (event.clientX - box.left) / zoom,
      y: (event.clientY - box.top) / zoom,
      shifted: event.shiftKey,
      touched: event instanceof PointerEvent && event.pointerType === "touch",
    };
  };
  const over = (event: Event, selector: string): boolean =>
    (event.target as Element).closest(selector) !== null;
  const press = (point: Point): void => {
    undecided = undefined;
    target.act(point);
    target.act({ ...point, pressed: (pressed = true) });
  };
  const release = (point?: Point): void => {
    undecided = undefined;
    pressed = false;
    target.act({ ...point });
  };
  const pinch = (): { middle: Point; span: number } | undefined => {
    const [a, b] = fingers.values();
    return (
      a &&
      b && {
        middle: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 },
        span: Math.hypot(a.x - b.x, a.y - b.y),
      }
    );
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || over(event, "button, input, select")) return;
    const point = at(event);
    if (event.pointerType === "touch") fingers.set(event.pointerId, point);
    if (fingers.size > 1) return release();
    // Captured, the release is heard even outside the window.
    if (event.isTrusted) (event.target as Element).setPointerCapture(event.pointerId);
    if (
      event.pointerType === "touch" &&
      !over(event, ".handle, [data-mode=zoomed], [data-mode=drawing]")
    )
      undecided = point;
    else press(point);
  });

  surface.addEventListener("pointermove", (event) => {
    const point = at(event);
    const before = pinch();
    if (fingers.has(event.pointerId)) fingers.set(event.pointerId, point);
    const after = pinch();
    if (before && after) {
      if (before.span > 0 && after.span > 0) target.act(after.middle, after.span / before.span);
    } else if (undecided) {
      const across = Math.abs(point.x - undecided.x);
      if (across < slop || across < Math.abs(point.y - undecided.y)) return;
      press(undecided);
      target.hover({ ...point, pressed });
    } else if (pressed && event.buttons === 0) {
      release(point);
    } else {
      target.hover({ ...point, pressed });
    }
  });

  surface.addEventListener("pointerup", (event) => {
    fingers.delete(event.pointerId);
    if (undecided) press(undecided);
    if (pressed) {
      target.act({ ...at(event), pressed });
      release(at(event));
    }
    // A finger leaves a plot's readout on show, and nothing else.
    if (event.pointerType === "touch" && !over(event, ".plot")) release();
  });

  surface.addEventListener("pointercancel", (event) => {
    fingers.delete(event.pointerId);
    release();
  });

  surface.addEventListener("pointerleave", (event) => {
    if (!pressed && event.pointerType !== "touch") target.hover({});
  });

  // Listeners that may prevent scrolling slow it, so only plots have them.
  if (!surface.hasAttribute("part")) return;
  surface.addEventListener(
    "wheel",
    (event) => {
      if (
        !over(event, event.ctrlKey || event.metaKey ? ".plot, .handle" : ".used [data-mode=zoomed]")
      )
        return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      target.act(at(event), Math.exp(-Math.max(-40, Math.min(40, pixels)) / 150));
    },
    { passive: false },
  );
  surface.addEventListener(
    "touchmove",
    (event) => {
      if (fingers.size > 1 && event.cancelable) event.preventDefault();
    },
    { passive: false },
  );
}
