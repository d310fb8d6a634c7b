// One worker, the files it holds, and a watch on whether it is alive.
import { ZernikeError } from "../../api/error.js";
import type { Progress } from "../../api/types/common.js";
import type { About } from "../core.js";
import type { FromWorker, LoadedFile, Product, Task, ToWorker } from "./protocol.js";

/** The worker crashed, ran out of memory or fell silent. */
export class WorkerDied extends Error {}

export class Cancelled extends Error {}

// A browser that ends a worker sends no event, so silence has to count.
const secondsToAnswer = 5;
const secondsOfSilence = 300;
const spareFiles = 2;

/** What a worker is made of. Its scripts run in their order. */
export interface Program {
  scripts: ArrayBuffer[];
  wasm: ArrayBuffer;
}

export class Thread {
  private readonly address: string;
  private readonly worker: Worker;
  private readonly ready: Promise<unknown>;
  private held: string[] = [];
  private waiting?: {
    resolve(product?: Product): void;
    reject(error: Error): void;
    onProgress?: Progress;
  };
  private watch?: number;
  ended = false;

  constructor(
    { scripts, wasm }: Program,
    private readonly learn: (about: About[]) => void,
  ) {
    this.address = URL.createObjectURL(new Blob(scripts, { type: "text/javascript" }));
    this.worker = new Worker(this.address, { name: "zernike-lab" });
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.hear(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(
        new WorkerDied(event.message || "the page's security policy may forbid blob: workers"),
      );
    };
    this.ready = this.ask({ wasm }, secondsOfSilence);
    this.ready.catch(() => undefined);
  }

  async run(task: Task, files: LoadedFile[], onProgress: Progress): Promise<Product> {
    await this.ready;
    const needed = files.map(({ token }) => token);
    const add = files.filter(({ token }) => !this.held.includes(token));
    const spare = this.held.filter((token) => !needed.includes(token));
    const remove = spare.splice(spareFiles);
    this.held = [...needed, ...spare];
    return (await this.ask({ task, add, remove }, secondsToAnswer, onProgress)) as Product;
  }

  end(reason: Error = new Cancelled()): void {
    this.ended = true;
    this.worker.terminate();
    URL.revokeObjectURL(this.address);
    this.worker.onmessage = null;
    clearTimeout(this.watch);
    this.waiting?.reject(reason);
  }

  private ask(
    message: ToWorker,
    seconds: number,
    onProgress?: Progress,
  ): Promise<Product | undefined> {
    if (this.ended) return Promise.reject(new Cancelled());
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject, onProgress };
      this.worker.postMessage(message);
      this.expect(seconds);
    });
  }

  private expect(seconds: number): void {
    this.watch = setTimeout(() => this.end(new WorkerDied("it stopped answering")), 1000 * seconds);
  }

  private hear(message: FromWorker): void {
    clearTimeout(this.watch);
    if (message.type === "progress") {
      this.expect(secondsOfSilence);
      this.waiting?.onProgress?.(message.fraction, message.stage);
    } else if (message.type === "broken") {
      this.end(new WorkerDied(message.message));
    } else if (message.type === "refused") {
      this.held = this.held.filter((token) => !message.unread.includes(token));
      this.waiting?.reject(new ZernikeError(message.code, message.message));
    } else {
      if (message.type === "ready") this.learn(message.about);
      this.waiting?.resolve(message.type === "done" ? message.product : undefined);
    }
  }
}
