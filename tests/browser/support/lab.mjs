// Drives one <zernike-lab> as a reader does: by the mouse and by the names of its controls.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { newPage } from "./chromium.mjs";
import { serve } from "./site.mjs";

export class Lab {
  /** `element` is a locator of the element. */
  constructor(page, element = page.locator("zernike-lab")) {
    this.page = page;
    this.element = element;
  }

  /** Waits until the figure, or the reason why there is none, is that of the state. */
  async settle() {
    await this.element.evaluate(async (lab) => {
      await customElements.whenDefined("zernike-lab");
      await lab.getFigure().catch(() => undefined);
    });
    return this;
  }

  /** The control whose name is `name`, or else the first whose name starts so. */
  async control(role, name) {
    // As a reader would, it unfolds the expert's controls for one that is not in sight.
    for (;;) {
      const found = await this.#visibleControl(role, name);
      const folded = this.element.locator(".controls-panel [aria-expanded=false]");
      if ((await found.count()) > 0 || role === "button" || (await folded.count()) === 0)
        return found;
      await folded.first().evaluate((fold) => fold.click());
    }
  }

  async #visibleControl(role, name) {
    const exact = this.element.getByRole(role, { name, exact: true });
    const start = new RegExp(`^${name.replace(/[.*+?^${}()|[\]\\/]/g, "\\$&")}`);
    return (
      (await exact.count()) > 0 ? exact : this.element.getByRole(role, { name: start })
    ).first();
  }

  async drag(name, fraction) {
    const slider = await this.control("slider", name);
    await slider.evaluate((input) => input.scrollIntoView({ block: "end" }));
    const { x, y, width, height } = await slider.boundingBox();
    const { mouse } = this.page;
    await mouse.move(x + width / 2, y + height / 2);
    await mouse.down();
    await mouse.move(x + 8 + fraction * (width - 16), y + height / 2, { steps: 3 });
    await mouse.up();
    await this.settle();
  }

  async type(name, text) {
    const field = await this.control("textbox", name);
    await field.fill(text);
    await field.press("Enter");
    await this.settle();
  }

  /** `option` is a label or a value. */
  async choose(name, option) {
    await (await this.control("combobox", name)).selectOption(option);
    await this.settle();
  }

  /** A button or a tick box. */
  async click(name) {
    let found = await this.control("button", name);
    if ((await found.count()) === 0) found = await this.control("checkbox", name);
    await found.click();
    await this.settle();
  }

  set(changes) {
    return this.element.evaluate((lab, given) => lab.setState(given), changes);
  }

  state() {
    return this.element.evaluate((lab) => lab.getState());
  }

  drop(name, content) {
    return this.dropAll({ [name]: content });
  }

  /** `files` are contents by their names. */
  async dropAll(files) {
    await this.element.evaluate(
      async (lab, given) => {
        const before = lab.shadowRoot.querySelector("[role=alert]").textContent;
        let changed = false;
        lab.addEventListener("change", () => (changed = true), { once: true });
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of given) {
          dataTransfer.items.add(
            new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
          );
        }
        lab.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        for (let tries = 0; !changed && tries < 3000; tries++) {
          if (lab.shadowRoot.querySelector("[role=alert]").textContent !== before) break;
          await new Promise((resume) => setTimeout(resume, 10));
        }
      },
      Object.entries(files).map(([name, content]) => [
        name,
        Buffer.from(content).toString("base64"),
      ]),
    );
    await this.settle();
    await this.settle(); // a file that is taken back brings the earlier figure again
  }

  /** One part of the figure, with its typed arrays as plain ones. */
  async #part(list, field, start) {
    const part = await this.element.evaluate(
      async (lab, [kind, key, wanted]) => {
        const parts = (await lab.getFigure())[kind];
        const plain = (value) =>
          ArrayBuffer.isView(value)
            ? [...value]
            : Array.isArray(value)
              ? value.map(plain)
              : typeof value === "object"
                ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]))
                : value;
        const found =
          parts.find((one) => one[key] === wanted) ??
          parts.find((one) => one[key].startsWith(wanted));
        return found ? plain(found) : parts.map((one) => one[key]).join(", ");
      },
      [list, field, start],
    );
    assert.equal(typeof part, "object", `no "${start}" among the ${list}: ${part}`);
    return part;
  }

  async readout(label) {
    return (await this.#part("readouts", "label", label)).value;
  }

  async series(id, index = 0) {
    return (await this.#part("plots", "id", id)).series[index];
  }

  async image(id) {
    const { left, right, top, bottom, width, height, values } = (
      await this.#part("plots", "id", id)
    ).image;
    const centres = (from, to, length) =>
      Array.from({ length }, (_, i) => from + ((to - from) * (i + 0.5)) / length);
    return { x: centres(left, right, width), y: centres(top, bottom, height), values };
  }

  table(id) {
    return this.#part("tables", "id", id);
  }

  notes() {
    return this.element.evaluate(async (lab) =>
      (await lab.getFigure()).notes.map(({ text }) => text),
    );
  }

  error() {
    return this.element.locator(".banner [role=alert]").textContent();
  }

  panel(id) {
    return this.element.locator(`[data-panel$="/${id}"], [data-panel="${id}"]`).first();
  }

  /** Makes the plot the main one, unless it is on stage. */
  async show(id) {
    if ((await this.panel(id).count()) === 0) await this.set({ plot: id });
    return this.panel(id);
  }

  async picture(id) {
    return (await this.show(id)).screenshot();
  }

  async openDrawer(name) {
    await this.click(name);
    await this.element.locator(".drawer:visible").waitFor();
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(name)]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}

/** index.html at `fragment`, with its first figure drawn. `options` are those of a Playwright context. */
export async function openLab(t, fragment, options = {}) {
  const { origin } = await serve(t);
  const page = await newPage(t, [origin], options);
  await page.goto(`${origin}/#${fragment}`);
  return new Lab(page).settle();
}
