// Messages, and the progress of a long job.
import { button, make } from "./dom.js";
import { plain } from "../figure.js";
import type { Model } from "../state/model.js";

/** Messages of the core start with the name of an argument, and end without a stop. */
function sentence(message: string): string {
  return plain(/[.?!]$/.test(message) ? message : `${message}.`);
}

export class Status {
  private readonly alert = make("p", { role: "alert" });
  private readonly dismiss = button("Dismiss", () => this.model.complain(""));
  private readonly undo = button("Undo", () => this.model.step("undo"), "Undo the last change");
  private readonly retry = button("Try again", () => this.model.retry());
  private readonly views = make("select", { "aria-label": "Open the file in another view" });
  private refused?: { file: File; problem: string };
  private readonly banner = make(
    "div",
    { class: "banner" },
    this.alert,
    this.views,
    this.dismiss,
    this.undo,
    this.retry,
  );
  private readonly stage = make("span");
  private readonly bar = make("progress", { "aria-label": "Progress" });
  private readonly busy = make(
    "div",
    { class: "busy" },
    this.stage,
    this.bar,
    button("Cancel", () => this.model.cancel()),
  );
  private readonly live = make("p", { class: "unseen", role: "status" });
  readonly element = make("div", { class: "status" }, this.banner, this.busy, this.live);
  private delay?: number;
  /** Trouble with the screen itself, which outranks the model's messages. */
  fault = "";

  constructor(
    private readonly model: Model,
    load: (file: File) => void,
  ) {
    this.busy.hidden = true;
    this.views.addEventListener("change", () => {
      const { refused } = this;
      model.applyLink("amend", `view=${this.views.value}`, true);
      if (refused) load(refused.file);
    });
  }

  /** Beside the message on a file that was refused, the other views that read files. */
  offerViews(file: File): void {
    const { problem, info, runtime } = this.model;
    if (info.lock || problem === "") return;
    const readers = runtime.views.filter(
      ({ name, parameters }) =>
        name !== info.view && parameters.some(({ kind }) => kind === "file"),
    );
    this.views.replaceChildren(
      make("option", { value: "" }, "Open it in…"),
      ...readers.map(({ name, title }) => make("option", { value: name }, title)),
    );
    this.refused = { file, problem };
    this.update();
  }

  dispose(): void {
    clearTimeout(this.delay);
  }

  announce(text: string): void {
    this.live.textContent = plain(text);
  }

  /** A figure has arrived, so a job is long only if it goes on from now. */
  restartClock(): void {
    clearTimeout(this.delay);
    this.delay = undefined;
  }

  update(): void {
    const { problem, failure, progress } = this.model;
    const failed = progress ? undefined : failure;
    const text = [this.fault, problem, failed?.message ?? ""]
      .filter(Boolean)
      .map(sentence)
      .join(" ");
    if (this.alert.textContent !== text) this.alert.textContent = text;
    this.banner.classList.toggle("empty", text === "");
    this.dismiss.hidden = problem === "";
    if (this.refused?.problem !== problem) this.refused = undefined;
    this.views.hidden = !this.refused;
    this.retry.hidden = !(failed instanceof DOMException);
    this.undo.hidden = !failed || !this.retry.hidden || !this.model.info.canUndo;

    if (!progress) {
      this.restartClock();
      this.busy.hidden = true;
      return;
    }
    this.delay ??= setTimeout(() => (this.busy.hidden = false), 400);
    this.stage.textContent = plain(progress.stage) || "Computing";
    if (progress.fraction > 0) this.bar.value = progress.fraction;
    else this.bar.removeAttribute("value");
  }
}
