// Loads the engines as they are needed, and shares their workers among the elements. An engine gets
// a second worker only if a long job holds the first.
import { isPicture, packedFormatOf } from "../../api/readers/signatures.js";
import type { Progress } from "../../api/types/common.js";
import type { About } from "../core.js";
import type { LoadedFile, Product, Task } from "./protocol.js";
import { Cancelled, type Program, Thread } from "./thread.js";

const mostThreads = 2; // for each engine
const patience = 1000; // milliseconds in the queue before another worker starts

export interface Job {
  result: Promise<Product>;
  cancel(): void;
}

interface Entry {
  owner: object;
  engine: string;
  withReaders: boolean;
  /** Unset while it loads. */
  program?: Program;
  run(thread: Thread): Promise<void>;
}

interface Seat {
  thread: Thread;
  engine: string;
  withReaders: boolean;
  busySince?: number;
  /** Its last user, whose remembered results it holds. */
  owner?: WeakRef<object>;
}

export class Jobs {
  private seats: Seat[] = [];
  private queue: Entry[] = [];
  private timer?: number;
  private readonly outgrown = new Set<string>();

  constructor(
    private readonly loadAsset: (name: string) => Promise<ArrayBuffer>,
    private readonly learn: (about: About[]) => void = () => undefined,
  ) {}

  /** A failure here is reported by the first job that needs the engine. */
  prefetch(engine: string): void {
    this.load(engine, false).catch(() => undefined);
  }

  /** An engine that lacks a part of its view makes way for its full version, for good. */
  submit(owner: object, task: Task, files: LoadedFile[], onProgress: Progress): Job {
    const start = (): Job => {
      const engine = this.outgrown.has(task.engine) ? `${task.engine}-full` : task.engine;
      return this.enqueue(owner, { ...task, engine }, files, onProgress);
    };
    let job = start();
    const result = job.result.catch((error: Error & { code?: unknown }) => {
      if (error.code !== "needs-full-engine") throw error;
      this.outgrown.add(task.engine);
      return (job = start()).result;
    });
    return { result, cancel: () => job.cancel() };
  }

  private enqueue(owner: object, task: Task, files: LoadedFile[], onProgress: Progress): Job {
    let cancel = (): void => undefined;
    const result = new Promise<Product>((resolve, reject) => {
      const entry: Entry = {
        owner,
        engine: task.engine,
        withReaders: files.some(({ bytes }) => packedFormatOf(bytes) ?? isPicture(bytes)),
        run(thread) {
          cancel = () => thread.end();
          return thread
            .run(task, files, onProgress)
            .finally(() => (cancel = () => undefined))
            .then(resolve, reject);
        },
      };
      const withdraw = (reason: Error): void => {
        this.queue = this.queue.filter((other) => other !== entry);
        reject(reason);
      };
      cancel = () => withdraw(new Cancelled());
      this.queue.push(entry);
      this.load(entry.engine, entry.withReaders)
        .then((program) => {
          entry.program = program;
          this.dispatch();
        })
        .catch(withdraw);
    });
    return { result, cancel: () => cancel() };
  }

  /** Ends the workers. They start again when needed. */
  close(): void {
    for (const { thread } of this.seats.splice(0)) thread.end();
  }

  private async load(engine: string, withReaders: boolean): Promise<Program> {
    const scripts = [...(withReaders ? ["readers.js"] : []), `engines/${engine}.js`];
    const [wasm, ...loaded] = await Promise.all([
      this.loadAsset(`engines/${engine}.wasm`),
      ...scripts.map((name) => this.loadAsset(name)),
    ]).catch(({ message }: Error) => {
      throw new DOMException(
        `The part of the calculator that this view needs did not load (${message}). Check the connection.`,
        "NetworkError",
      );
    });
    return { wasm, scripts: loaded };
  }

  private freeSeat({ owner, engine, withReaders }: Entry, program: Program): Seat | undefined {
    const isFree = (seat: Seat): boolean => seat.busySince === undefined;
    // A running worker cannot take in another script, so one that lacks the readers makes way.
    for (const seat of this.seats) {
      if (seat.engine === engine && isFree(seat) && withReaders && !seat.withReaders)
        seat.thread.end();
    }
    this.seats = this.seats.filter(({ thread }) => !thread.ended);
    const seats = this.seats.filter((seat) => seat.engine === engine);
    const free = seats.filter(isFree);
    if (free.length > 0) return free.find((seat) => seat.owner?.deref() === owner) ?? free[0];
    const held = seats.every(({ busySince = 0 }) => performance.now() - busySince >= patience);
    if (!held || seats.length === mostThreads) return undefined;
    const seat = { thread: new Thread(program, this.learn), engine, withReaders };
    this.seats.push(seat);
    return seat;
  }

  private dispatch(): void {
    clearTimeout(this.timer);
    for (const entry of this.queue) {
      const seat = entry.program && this.freeSeat(entry, entry.program);
      if (!seat) continue;
      this.queue = this.queue.filter((other) => other !== entry);
      seat.busySince = performance.now();
      seat.owner = new WeakRef(entry.owner);
      void entry.run(seat.thread).then(() => {
        seat.busySince = undefined;
        this.dispatch();
      });
    }
    if (this.queue.some(({ program }) => program))
      this.timer = setTimeout(() => this.dispatch(), patience / 2);
  }
}
