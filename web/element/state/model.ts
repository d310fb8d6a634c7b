// One element's state, files and figure, without any DOM.
import { ZernikeError } from "../../api/error.js";
import type { StateInfo, ViewInfo } from "../core.js";
import type { Figure } from "../figure.js";
import { type FileShelf, nameInToken } from "./files.js";
import type { LoadedFile } from "../worker/protocol.js";
import type { Runtime } from "../runtime.js";
import { type Request, Scheduler } from "../worker/scheduler.js";

export interface ModelListener {
  stateChanged(byReader: boolean, newView: boolean): void;
  figureChanged(): void;
  statusChanged(): void;
}

const live = new Set<Model>();

export class Model {
  readonly handle: number;
  info: StateInfo;
  /** It may lag behind the state while `progress` or `failure` is set. */
  figure?: Figure;
  progress?: { share: number; stage: string };
  /** Why the state has no figure. */
  failure?: Error;
  /** What was last turned down, such as a bad value or file; the state is as before it. */
  problem = "";

  private readonly scheduler: Scheduler;
  private requested = "";
  private waiting: { resolve(): void; reject(error: Error): void }[] = [];
  private resting = true;

  constructor(
    readonly runtime: Runtime,
    readonly shelf: FileShelf,
    private readonly listener: ModelListener,
  ) {
    live.add(this);
    this.handle = runtime.core.create();
    this.info = runtime.core.inspect(this.handle);
    this.scheduler = new Scheduler(runtime.jobs, {
      figure: (figure, request, final, milliseconds) =>
        this.receive(figure, request, final, milliseconds),
      failure: (error) => this.finish(error),
      progress: (share, stage) => this.report({ share, stage }),
      restarted: (reason) =>
        this.complain(
          `The computation stopped (${reason}) and was restarted. Your settings and data are kept.`,
        ),
    });
  }

  get view(): ViewInfo {
    return this.runtime.views.find(({ name }) => name === this.info.view) as ViewInfo;
  }

  get files(): LoadedFile[] {
    return Object.values(this.info.files).flatMap((token) => this.findFile(token) ?? []);
  }

  dispose(): void {
    live.delete(this);
    this.scheduler.cancel();
    this.runtime.core.destroy(this.handle);
    for (const { reject } of this.waiting.splice(0)) {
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
    if (now.view !== before.view) this.figure = undefined;
    if (this.figure && now.panel !== before.panel) this.show(this.figure);
    if (!this.resting || this.progress) this.compute();
    this.listener.stateChanged(byReader, now.view !== before.view);
  }

  complain(message: string): void {
    this.problem = message;
    this.listener.statusChanged();
  }

  /** Resolves when the figure is that of the state, and rejects if there is none. */
  settled(): Promise<void> {
    this.compute();
    if (this.progress)
      return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
    return this.failure ? Promise.reject(this.failure) : Promise.resolve();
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

  /** A file that cannot be read is taken back, so that what was loaded stays. */
  useFile(file: LoadedFile, key: string, byReader: boolean): Promise<void> {
    const give = (): void => {
      this.runtime.core.giveFile(this.handle, key, file.token);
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
    const { requested } = this;
    return this.scheduler.download(this.request(), name).finally(() => {
      if (this.requested === requested && !this.failure) this.finish();
    });
  }

  cancel(): void {
    this.scheduler.cancel();
    this.finish(new DOMException("Cancelled. Change a setting, or try again.", "AbortError"));
  }

  retry(): void {
    this.requested = "";
    this.compute();
  }

  private async attempt(
    change: () => void,
    byReader: boolean,
    takesBack: (error: ZernikeError) => boolean,
  ): Promise<void> {
    const before = this.info.revision;
    change();
    this.sync(byReader);
    const { revision } = this.info;
    try {
      await this.settled();
    } catch (error) {
      if (
        error instanceof ZernikeError &&
        takesBack(error) &&
        revision !== before &&
        revision === this.info.revision
      ) {
        this.runtime.core.history(this.handle, "retract");
        this.sync(byReader);
      }
      throw error;
    }
  }

  /** Another element of the page may hold it, when a state is copied across. */
  private findFile(token: string): LoadedFile | undefined {
    const file = [this, ...live].map(({ shelf }) => shelf.find(token)).find(Boolean);
    if (file) this.shelf.add(file);
    return file;
  }

  private request(): Request {
    const { view, link, jobKey } = this.info;
    const own = link
      .split("&")
      .filter((pair) => !this.runtime.optionKeys.includes(pair.split("=")[0] ?? ""));
    return {
      view,
      link: own.join("&"),
      jobKey,
      files: this.files,
      coarseFirst: this.view.coarseFirst,
    };
  }

  private compute(): void {
    const request = this.request();
    if (request.link === this.requested) return;
    this.requested = request.link;
    this.scheduler.request(request);
    if (!this.progress) this.report({ share: 0, stage: "" });
  }

  private report(progress: Model["progress"]): void {
    this.progress = progress;
    this.listener.statusChanged();
  }

  private show(figure: Figure): void {
    this.figure = figure;
    const missing = this.runtime.core.show(this.handle, figure);
    if (missing) this.problem = `The option ${missing}.`;
  }

  private receive(figure: Figure, request: Request, final: boolean, milliseconds: number): void {
    if (request.view !== this.info.view || !live.has(this)) return;
    this.failure = undefined;
    this.show(figure);
    // For profilers and scripts/bench-page; cleared at once, so that entries do not pile up.
    performance.measure("zernike-lab:compute", {
      end: performance.now(),
      duration: Math.min(milliseconds, performance.now()),
      detail: { final },
    });
    performance.clearMeasures("zernike-lab:compute");
    if (final) this.progress = undefined;
    this.listener.figureChanged();
    if (final) this.finish();
  }

  private finish(failure?: Error): void {
    this.failure = failure;
    this.report(undefined);
    for (const { resolve, reject } of this.waiting.splice(0)) {
      if (failure) reject(failure);
      else resolve();
    }
  }
}
