// The pinned figure A, which is computed beside the live one.
import type { Figure } from "../figure.js";
import type { Jobs } from "../worker/jobs.js";
import { type Request, Scheduler } from "../worker/scheduler.js";

export class Pinned {
  figure?: Figure;
  /** Resolves when the figure is the one last wanted, or cannot be had. */
  done = Promise.resolve();
  private finish?: () => void;
  private wanted?: Request;
  private readonly scheduler: Scheduler;

  constructor(
    jobs: Jobs,
    private readonly changed: (failure?: Error) => void,
  ) {
    this.scheduler = new Scheduler(jobs, {
      figure: (figure, _, kind) => this.take(figure, kind === "final"),
      failure: (error) => this.take(undefined, true, error),
      progress: () => undefined,
      restarted: () => undefined,
    });
  }

  get busy(): boolean {
    return this.finish !== undefined;
  }

  /** `known` is the figure of this very request, if it is at hand. */
  want(request: Request | undefined, known?: Figure): void {
    if (request?.link === this.wanted?.link) return;
    if (request?.view !== this.wanted?.view) this.figure = undefined;
    this.wanted = request;
    if (!request || known) {
      this.scheduler.cancel();
      return this.take(request && known, true);
    }
    if (!this.finish) this.done = new Promise((resolve) => (this.finish = resolve));
    this.scheduler.request(request);
  }

  dispose(): void {
    this.scheduler.cancel();
    this.finish?.();
  }

  private take(figure: Figure | undefined, final: boolean, failure?: Error): void {
    this.figure = figure;
    if (final) this.finish?.();
    if (final) this.finish = undefined;
    this.changed(failure);
  }
}
