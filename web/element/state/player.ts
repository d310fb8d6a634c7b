// Moves one slider to and fro, as fast as its figures come.
import { ZernikeError } from "../../api/error.js";
import type { Model } from "./model.js";

const sweepTime = 4000; // milliseconds from one end to the other
const longestStep = 150;

export class Player {
  /** The slider that plays, or would if the element were on screen. */
  name = "";
  private readonly calm = matchMedia("(prefers-reduced-motion: reduce)");
  /** The reader has pressed its button, which outranks a wish for less motion. */
  private asked = "";
  private visible = false;
  private run?: object;

  constructor(
    private readonly model: Model,
    private readonly host: { dragging(): boolean; playChanged(): void },
    signal: AbortSignal,
  ) {
    this.calm.addEventListener("change", () => this.update(), { signal });
    signal.addEventListener("abort", () => (this.run = undefined));
  }

  /** By the reader; "" pauses. */
  press(name: string): void {
    this.asked = name;
    this.model.glance(`play=${name}`, true).catch(() => undefined);
    this.update();
  }

  update(visible = this.visible): void {
    const { model } = this;
    const { play } = model.info;
    const name = this.calm.matches && play !== this.asked ? "" : play;
    if (name === this.name && visible === this.visible) return;
    this.name = name;
    this.visible = visible;
    model.playing = name !== "";
    model.runtime.core.setPlaying(model.handle, name);
    const run = (this.run = name && visible ? {} : undefined);
    if (run) this.loop(run).catch(() => run === this.run && this.press(""));
    this.host.playChanged();
  }

  /** Widens the scales, which are then held, to what the whole sweep needs. */
  private async survey(run: object): Promise<void> {
    const { model } = this;
    const { core } = model.runtime;
    const links = [0, 0.5, 1].map((at) => core.slideLink(model.handle, this.name, at));
    const figures = await Promise.allSettled(links.map((link) => model.figureWith(link)));
    if (run !== this.run) return;
    core.setPlaying(model.handle, this.name);
    for (const figure of figures)
      if (figure.status === "fulfilled") core.show(model.handle, figure.value, "covered");
  }

  private async loop(run: object): Promise<void> {
    const { model } = this;
    const { core } = model.runtime;
    await model.settled();
    let [position, direction, last, surveyed, refusals] = [0, 1, 0, "", 0];
    for (;;) {
      const now = await new Promise<number>(requestAnimationFrame);
      if (run !== this.run) return;
      if (model.info.link !== surveyed && !this.host.dragging()) {
        const slider = core.sliders(model.handle).find(({ name }) => name === this.name);
        if (!slider) return this.press(""); // its control no longer applies
        position = Math.min(Math.max(slider.fraction || 0, 0), 1);
        surveyed = model.info.link;
        await this.survey(run);
        last = performance.now();
        continue;
      }
      const step = Math.min(Math.max(now - last, 0), longestStep) / sweepTime;
      const next = Math.min(Math.max(position + direction * step, 0), 1);
      last = now;
      if (step > 0 && (next === 0 || next === 1)) direction = next === 0 ? 1 : -1;
      const current = model.info.link === surveyed;
      const before = model.info.link;
      const drawing = model.glance(core.slideLink(model.handle, this.name, next), false);
      if (current) surveyed = model.info.link;
      try {
        await drawing;
        [position, refusals] = [next, 0];
      } catch (error) {
        // A value that has no figure is taken back, and the sweep turns round there.
        if (!(error instanceof ZernikeError) || ++refusals > 3) throw error;
        direction = next > position ? -1 : 1;
        if (current) surveyed = before;
      }
    }
  }
}
