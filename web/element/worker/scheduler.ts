// Keeps one element's figure up with its state. The newest request wins: a short job finishes
// and shows, so that the figure follows a slider, and a long one is ended.
import { ZernikeError } from "../../api/error.js";
import type { Progress } from "../../api/types/common.js";
import type { Figure } from "../figure.js";
import type { Job, Jobs } from "./jobs.js";
import type { LoadedFile, Product, Task } from "./protocol.js";
import { Cancelled, WorkerDied } from "./thread.js";

// All in milliseconds.
// Past these a coarse picture comes first. A reader is to wait two frames, and drawing takes over one.
const slowJob = { program: 100, reader: 12, drag: 12 };
const restBeforeDetail = 120;
const longestStaleJob = 500;

export interface Request {
  view: string;
  engine: string;
  link: string;
  jobKey: string;
  files: LoadedFile[];
  coarseFirst: boolean;
  /** What made the change; default a program. */
  cause?: keyof typeof slowJob;
}

/** An overtaken figure is complete, but a newer request came while it was computed. */
export type FigureKind = "coarse" | "overtaken" | "final";

export interface Listener {
  figure(figure: Figure, request: Request, kind: FigureKind, milliseconds: number): void;
  /** Only ever of the newest request. */
  failure(error: Error): void;
  progress: Progress;
  restarted(reason: string): void;
}

export class Scheduler {
  private wanted?: Request;
  private running?: { request: Request; job: Job; since: number };
  private looping = false;
  private deadline?: number;
  /** Ends the rest between a coarse picture and the fine one. */
  private wake?: () => void;
  private last?: { view: string; jobKey: string; milliseconds: number };
  private readonly aside = new Set<Job>();

  constructor(
    private readonly jobs: Jobs,
    private readonly listener: Listener,
  ) {}

  request(request: Request): void {
    this.wanted = request;
    this.wake?.();
    clearTimeout(this.deadline);
    const { running } = this;
    if (running && running.request.jobKey !== request.jobKey) {
      this.deadline = setTimeout(
        running.job.cancel,
        running.since + longestStaleJob - performance.now(),
      );
    }
    if (!this.looping) void this.loop();
  }

  cancel(): void {
    this.wanted = undefined;
    this.running?.job.cancel();
    for (const job of this.aside) job.cancel();
  }

  /** It runs beside the figure's jobs, and new requests leave it alone. */
  runAside(task: Task, files: LoadedFile[], onProgress: Progress): Promise<Product> {
    const job = this.jobs.submit(this, task, files, onProgress);
    this.aside.add(job);
    return job.result.finally(() => this.aside.delete(job));
  }

  /** A worker that dies is started again, and gets the job once more. */
  private async run(request: Request, task: Task, again = true): Promise<Product> {
    const job = this.jobs.submit(this, task, request.files, this.listener.progress);
    this.running = { request, job, since: performance.now() };
    try {
      return await job.result;
    } catch (error) {
      if (!(error instanceof WorkerDied)) throw error;
      if (!again) {
        const advice = "Your settings and data are kept; try a smaller job.";
        throw new ZernikeError(
          "limit",
          `The computation stopped twice (${error.message}). ${advice}`,
        );
      }
      this.listener.restarted(error.message);
      return await this.run(request, task, false);
    } finally {
      this.running = undefined;
    }
  }

  private async serve(request: Request): Promise<void> {
    const { view, engine, link, jobKey } = request;
    const { last } = this;
    const patience = slowJob[request.cause ?? "program"];
    const slow = last?.view !== view || (last.jobKey !== jobKey && last.milliseconds > patience);
    for (const coarse of request.coarseFirst && slow ? [true, false] : [false]) {
      const { figure, milliseconds } = await this.run(request, { engine, link, coarse });
      if (!this.wanted) return;
      if (!coarse && last?.jobKey !== jobKey) {
        this.last = { view, jobKey, milliseconds };
      }
      const kind = coarse ? "coarse" : this.wanted === request ? "final" : "overtaken";
      if (kind === "final") this.wanted = undefined;
      if (figure) this.listener.figure(figure, request, kind, milliseconds);
      // More changes may follow, and a long job would keep them waiting.
      const rests = request.cause === "drag" || (last?.milliseconds ?? 0) > slowJob.program;
      if (coarse && rests && this.wanted === request && last?.view === view) {
        await new Promise<void>((resume) => setTimeout((this.wake = resume), restBeforeDetail));
      }
      if (this.wanted !== request) return;
    }
  }

  private async loop(): Promise<void> {
    this.looping = true;
    for (let request = this.wanted; request; request = this.wanted) {
      try {
        await this.serve(request);
      } catch (error) {
        if (error instanceof Cancelled || this.wanted !== request) continue;
        this.wanted = undefined;
        this.listener.failure(error instanceof Error ? error : new Error(String(error)));
      }
    }
    this.looping = false;
  }
}
