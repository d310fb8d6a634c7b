// One element's state, files and figure, without any DOM.
import { ZernikeError } from "../../api/error.js";
import type { JobInfo, StateInfo, ViewInfo } from "../core.js";
import type { Figure } from "../figure.js";
import { missingPart } from "../parts.js";
import { Pinned } from "./pinned.js";
import { type FileShelf, nameInToken } from "./files.js";
import type { LoadedFile, Product, Task } from "../worker/protocol.js";
import type { Runtime } from "../runtime.js";
import { type FigureKind, type Request, Scheduler } from "../worker/scheduler.js";

export interface ModelListener {
  stateChanged(byReader: boolean, newView: boolean): void;
  figureChanged(): void;
  statusChanged(): void;
}

interface Activity {
  fraction: number;
  stage: string;
}

interface Waiter {
  resolve(): void;
  reject(error: Error): void;
}

/** A change whose caller waits to hear whether it stays; the core holds what it takes to revoke it. */
interface Attempt extends Waiter {
  /** The request that it led to. */
  link: string;
  isRevokedBy(error: ZernikeError): boolean;
  byReader: boolean;
}

const live = new Set<Model>();

export class Model {
  readonly handle: number;
  info: StateInfo;
  /** It may lag behind the state while `progress` or `failure` is set. */
  figure?: Figure;
  /** Why the state has no figure. */
  failure?: Error;
  /** What was last refused, such as a bad value or file; the state is as before it. */
  problem = "";
  readonly pinned: Pinned;
  /** While a slider plays, a coarse picture between the fine ones would flicker. */
  playing = false;
  /** Set while the reader changes something in a panel. */
  cause?: Request["cause"];
  /** The slider of this view that played last, which a sweep takes if none plays. */
  lastPlayed = "";

  /** The request that `figure` answers. */
  private shown?: Request;
  private readonly scheduler: Scheduler;
  private requested = "";
  private computing?: Activity;
  private readonly aside = new Set<Activity>();
  private readonly attempts: Attempt[] = [];
  private readonly waiting: Waiter[] = [];
  private resting = true;

  constructor(
    readonly runtime: Runtime,
    readonly shelf: FileShelf,
    private readonly listener: ModelListener,
  ) {
    live.add(this);
    this.handle = runtime.core.create();
    this.info = runtime.core.inspect(this.handle);
    this.pinned = new Pinned(runtime.jobs, (failure) => {
      runtime.core.show(this.handle, this.pinned.figure, "pinned");
      this.listener.figureChanged();
      if (failure) this.complain(`There is no pinned figure: ${failure.message}`);
    });
    this.scheduler = new Scheduler(runtime.jobs, {
      figure: (figure, request, kind, milliseconds) =>
        this.receive(figure, request, kind, milliseconds),
      failure: (error) => this.fail(error),
      progress: (fraction, stage) => this.report({ fraction, stage }),
      restarted: (reason) =>
        this.complain(
          `The computation stopped (${reason}) and was restarted. Your settings and data are kept.`,
        ),
    });
  }

  get view(): ViewInfo {
    return this.runtime.views.find(({ name }) => name === this.info.view) as ViewInfo;
  }

  /** Of the figure while that is being computed, and else of a job beside it. */
  get progress(): Activity | undefined {
    return this.computing ?? [...this.aside][0];
  }

  /** Those of the state and of its pinned figure. */
  get files(): LoadedFile[] {
    const { info } = this;
    return [...new Set([info, info.pinned ?? info].flatMap((job) => this.filesOf(job)))];
  }

  /** How the figure falls short of the state: it is of other "files", of other "settings", or "". */
  get staleness(): "files" | "settings" | "" {
    const { figure, shown, info } = this;
    if (!figure || !shown) return "";
    if (shown.files.map(({ token }) => token).join() !== Object.values(info.files).join())
      return "files";
    return shown.link === this.ownLink(info) ? "" : "settings";
  }

  dispose(): void {
    live.delete(this);
    this.scheduler.cancel();
    this.pinned.dispose();
    this.runtime.core.destroy(this.handle);
    for (const { reject } of [...this.attempts.splice(0), ...this.waiting.splice(0)]) {
      reject(new DOMException("The element was removed from the page.", "AbortError"));
    }
    if (live.size > 0) return;
    this.runtime.jobs.close();
    this.runtime.renderer.close();
  }

  /** While it rests, it computes only what somebody waits for. */
  rest(resting: boolean): void {
    this.resting = resting;
    if (!resting) this.compute();
  }

  /** Call after anything that may have changed the state. */
  sync(byReader: boolean): void {
    const before = this.info;
    const now = this.runtime.core.inspect(this.handle);
    if (now.revision === before.revision) return;
    this.info = now;
    this.problem = "";
    if (now.view !== before.view) {
      this.figure = undefined;
      this.requested = this.lastPlayed = "";
    }
    this.lastPlayed = now.play || this.lastPlayed;
    if (this.figure && now.panel !== before.panel)
      this.problem = missingPart(this.figure, now.panel);
    if (!this.resting || this.computing) this.compute();
    this.listener.stateChanged(byReader, now.view !== before.view);
  }

  complain(message: string): void {
    this.problem = message;
    this.listener.statusChanged();
  }

  /** Resolves when the figure is that of the state, and rejects if there is none. */
  async settled(): Promise<void> {
    this.compute();
    if (this.computing)
      await new Promise<void>((resolve, reject) => this.waiting.push({ resolve, reject }));
    else if (this.failure) throw this.failure;
    if (this.pinned.busy) await this.pinned.done;
  }

  /** Takes the valid values of a link, in place of the state or on top of it. */
  applyLink(how: "openLink" | "amend", link: string, byReader = false): void {
    const { core } = this.runtime;
    const problems: string[] = [];
    try {
      problems.push(...core[how](this.handle, link).map((line) => `Left out: ${line}.`));
    } catch (error) {
      if (!(error instanceof ZernikeError)) throw error;
      problems.push(`${error.message}.`);
    }
    for (const [key, token] of Object.entries(core.inspect(this.handle).files)) {
      if (this.findFile(token)) continue;
      core.amend(this.handle, `${key}=`);
      problems.push(`A link carries no files: load ${nameInToken(token)} again to see its figure.`);
    }
    const lacking = Object.values(core.inspect(this.handle).pinned?.files ?? {}).find(
      (token) => !this.findFile(token),
    );
    if (lacking) {
      core.amend(this.handle, "pin=");
      problems.push(
        `A link carries no files, so the pinned figure of ${nameInToken(lacking)} is left out.`,
      );
    }
    this.sync(byReader);
    if (problems.length > 0) this.complain(problems.slice(0, 5).join(" "));
  }

  /** All or nothing: a state that has no figure is taken back. */
  setState(changes: unknown, byReader = false): Promise<void> {
    return this.attempt(
      () => this.runtime.core.setState(this.handle, changes),
      byReader,
      () => true,
    );
  }

  /** The same for a link's worth of changes that are no step to undo. */
  glance(link: string, byReader: boolean): Promise<void> {
    return this.attempt(
      () => this.runtime.core.glance(this.handle, link),
      byReader,
      () => true,
    );
  }

  /** A button of the figure. */
  follow(sets: string): void {
    try {
      this.runtime.core.follow(this.handle, sets);
    } catch (error) {
      if (!(error instanceof ZernikeError)) throw error;
      return this.complain(error.message);
    }
    this.sync(true);
  }

  /** The figure that a state would have with the changes in `link`. It is shown nowhere. */
  async figureWith(link: string, info = this.info): Promise<Figure> {
    const { core } = this.runtime;
    const handle = core.create();
    core.openLink(handle, info.link);
    core.amend(handle, link);
    const job = core.inspect(handle);
    core.destroy(handle);
    const { engine } = this.runtime.views.find(({ name }) => name === job.view) as ViewInfo;
    return (await this.runAside({ engine, link: this.ownLink(job) }, this.filesOf(job)))
      .figure as Figure;
  }

  /** A file that cannot be read is taken back, so that what was loaded stays. */
  useFile(file: LoadedFile, key: string, byReader: boolean, view = this.info.view): Promise<void> {
    const give = (): void => {
      this.runtime.core.giveFile(this.handle, key, file.token, byReader, view);
      this.shelf.add(file);
    };
    return this.attempt(
      give,
      byReader,
      ({ code }) => code === "unreadable-file" || code === "limit",
    );
  }

  step(direction: "undo" | "redo"): void {
    this.runtime.core.history(this.handle, direction);
    this.sync(true);
  }

  async download(name: string): Promise<Uint8Array<ArrayBuffer>> {
    await this.settled();
    const { engine, link, files } = this.request();
    return (await this.runAside({ engine, link, download: name }, files)).bytes ?? new Uint8Array();
  }

  /** The views that suit a file, the best first. */
  async viewsFor(file: LoadedFile): Promise<string[]> {
    const { engine, name } = this.runtime.views.find(({ identifies }) => identifies) as ViewInfo;
    const task = { engine, link: `view=${name}`, identify: file.token };
    return (await this.runAside(task, [file])).views ?? [];
  }

  cancel(): void {
    this.scheduler.cancel();
    if (this.computing)
      this.finish(new DOMException("Cancelled. Change a setting, or try again.", "AbortError"));
  }

  retry(): void {
    this.requested = "";
    this.compute();
  }

  private attempt(
    change: () => void,
    byReader: boolean,
    isRevokedBy: Attempt["isRevokedBy"],
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      change();
      // It is listed before anyone hears of it: a listener may make the next change at once.
      const link = this.ownLink(this.runtime.core.inspect(this.handle));
      this.attempts.push({ resolve, reject, link, isRevokedBy, byReader });
      this.sync(byReader);
      this.compute();
      if (this.computing) return;
      if (this.failure) this.fail(this.failure);
      else this.finish();
    });
  }

  private async runAside(task: Task, files: LoadedFile[]): Promise<Product> {
    const activity = { fraction: 0, stage: "" };
    this.aside.add(activity);
    this.listener.statusChanged();
    try {
      return await this.scheduler.runAside(task, files, (fraction, stage) => {
        Object.assign(activity, { fraction, stage });
        this.listener.statusChanged();
      });
    } finally {
      this.aside.delete(activity);
      this.listener.statusChanged();
    }
  }

  private confirm(count: number): Attempt[] {
    this.runtime.core.confirm(this.handle, count);
    return this.attempts.splice(0, count);
  }

  /** The newest attempt takes the blame. Those before it are judged by the state that is left. */
  private fail(error: Error): void {
    if (!(error instanceof ZernikeError)) return this.finish(error);
    const failed = this.requested;
    for (let last = this.attempts.pop(); last; last = this.attempts.pop()) {
      this.runtime.core.history(this.handle, last.isRevokedBy(error) ? "revoke" : "keep");
      last.reject(error);
      this.sync(last.byReader);
      this.compute();
      if (this.requested !== failed) return;
    }
    this.finish(error);
  }

  /** Another element of the page may hold it, when a state is copied across. */
  private findFile(token: string): LoadedFile | undefined {
    const file = [this, ...live].map(({ shelf }) => shelf.find(token)).find(Boolean);
    if (file) this.shelf.add(file);
    return file;
  }

  private filesOf({ files }: JobInfo): LoadedFile[] {
    return Object.values(files).flatMap((token) => this.findFile(token) ?? []);
  }

  /** The link without the author's options, of which only the zoom changes a figure. */
  private ownLink({ link }: JobInfo): string {
    return link
      .split("&")
      .filter(
        (pair) =>
          pair.startsWith("zoom=") || !this.runtime.optionKeys.includes(pair.split("=")[0] ?? ""),
      )
      .join("&");
  }

  private request(job: JobInfo = this.info): Request {
    return {
      view: this.info.view,
      engine: this.view.engine,
      link: this.ownLink(job),
      jobKey: job.jobKey,
      files: this.filesOf(job),
      coarseFirst: this.view.coarseFirst && !this.playing,
      cause: this.cause,
    };
  }

  private compute(): void {
    const request = this.request();
    const pin = this.info.pinned && { ...this.request(this.info.pinned), coarseFirst: false };
    this.pinned.want(
      pin,
      pin?.link === this.shown?.link && !this.computing ? this.figure : undefined,
    );
    if (request.link === this.requested) return;
    this.requested = request.link;
    this.scheduler.request(request);
    if (!this.computing) this.report({ fraction: 0, stage: "" });
  }

  private report(computing: Activity | undefined): void {
    this.computing = computing;
    this.listener.statusChanged();
  }

  private receive(figure: Figure, request: Request, kind: FigureKind, milliseconds: number): void {
    if (request.view !== this.info.view || !live.has(this)) return;
    const final = kind === "final";
    this.failure = undefined;
    this.figure = figure;
    this.shown = request;
    this.runtime.core.show(this.handle, figure, "live");
    this.problem = missingPart(figure, this.info.panel) || this.problem;
    // For profilers and scripts/bench-page; cleared at once, so that entries do not pile up.
    performance.measure("zernike-lab:compute", {
      end: performance.now(),
      duration: Math.min(milliseconds, performance.now()),
      detail: { final },
    });
    performance.clearMeasures("zernike-lab:compute");
    if (final) this.computing = undefined;
    this.listener.figureChanged();
    if (final) this.finish();
    if (kind !== "overtaken") return;
    const drawn = this.attempts.map(({ link }) => link).lastIndexOf(request.link) + 1;
    for (const { resolve } of this.confirm(drawn)) resolve();
  }

  private finish(failure?: Error): void {
    this.failure = failure;
    const waiting = [...this.confirm(this.attempts.length), ...this.waiting.splice(0)];
    this.report(undefined);
    for (const { resolve, reject } of waiting) {
      if (failure) reject(failure);
      else resolve();
    }
  }
}
