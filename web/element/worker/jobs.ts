// Shares the workers among the elements. A second one starts only if a long job holds the first.
import type { Progress } from "../../api/types/common.js";
import type { LoadedFile, Product, Task } from "./protocol.js";
import { Cancelled, Thread } from "./thread.js";

const mostThreads = 2;
const patience = 1000; // milliseconds in the queue before another worker starts

export interface Job {
  result: Promise<Product>;
  cancel(): void;
}

interface Entry {
  owner: object;
  run(thread: Thread): Promise<void>;
}

interface Seat {
  thread: Thread;
  busySince?: number;
  /** Its last user, whose remembered results it holds. */
  owner?: WeakRef<object>;
}

export class Jobs {
  private seats: Seat[] = [];
  private queue: Entry[] = [];
  private timer?: number;

  constructor(private readonly wasm: ArrayBuffer) {}

  submit(owner: object, task: Task, files: LoadedFile[], onProgress: Progress): Job {
    let cancel = (): void => undefined;
    const result = new Promise<Product>((resolve, reject) => {
      const entry: Entry = {
        owner,
        run(thread) {
          cancel = () => thread.end();
          return thread
            .run(task, files, onProgress)
            .finally(() => (cancel = () => undefined))
            .then(resolve, reject);
        },
      };
      cancel = () => {
        this.queue = this.queue.filter((other) => other !== entry);
        reject(new Cancelled());
      };
      this.queue.push(entry);
      this.dispatch();
    });
    return { result, cancel: () => cancel() };
  }

  /** Ends the workers. They start again when needed. */
  close(): void {
    for (const { thread } of this.seats.splice(0)) thread.end();
  }

  private freeSeat(owner: object): Seat | undefined {
    this.seats = this.seats.filter(({ thread }) => !thread.ended);
    const free = this.seats.filter(({ busySince }) => busySince === undefined);
    if (free.length > 0) return free.find((seat) => seat.owner?.deref() === owner) ?? free[0];
    const held = this.seats.every(({ busySince = 0 }) => performance.now() - busySince >= patience);
    if (!held || this.seats.length === mostThreads) return undefined;
    const seat = { thread: new Thread(this.wasm) };
    this.seats.push(seat);
    return seat;
  }

  private dispatch(): void {
    clearTimeout(this.timer);
    for (let entry = this.queue[0]; entry; entry = this.queue[0]) {
      const seat = this.freeSeat(entry.owner);
      if (!seat) {
        this.timer = setTimeout(() => this.dispatch(), patience / 2);
        return;
      }
      this.queue.shift();
      seat.busySince = performance.now();
      seat.owner = new WeakRef(entry.owner);
      void entry.run(seat.thread).then(() => {
        seat.busySince = undefined;
        this.dispatch();
      });
    }
  }
}
