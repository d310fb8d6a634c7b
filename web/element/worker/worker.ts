// The worker of one engine: runs one task at a time. To cancel one, the page ends the worker.
import factory from "wasm:engine";
import { ZernikeError } from "../../api/error.js";
import { isOutOfMemory, start } from "../../api/module.js";
import type { Unpack } from "../../api/readers/unpacked.js";
import type { Engine } from "../core.js";
import type { decodePicture } from "./pictures.js";
import type { FromWorker, ToWorker } from "./protocol.js";
import { Spares } from "./spares.js";

// From readers.ts, in a worker that has that script.
const readers = globalThis as { unpack?: Unpack; decodePicture?: typeof decodePicture };
let engine: Engine;
const spares = { coarse: new Spares(), fine: new Spares() };
let current = spares.fine;
let restocking: number | undefined;

function buffersIn(value: unknown): Transferable[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value ? Object.values(value).flatMap(buffersIn) : [];
}

/** The arrays of a figure are its own, so they move and are not copied. */
function post(message: FromWorker): void {
  postMessage(message, { transfer: buffersIn(message) });
}

async function run(
  { task, add, remove }: Extract<ToWorker, { task: unknown }>,
  unread: string[],
): Promise<void> {
  const started = performance.now();
  clearTimeout(restocking);
  current = task.coarse ? spares.coarse : spares.fine;
  current.begin();
  let reported = -Infinity;
  const onProgress = (fraction: number, stage: string): void => {
    if (performance.now() - reported < 50) return;
    reported = performance.now();
    post({ type: "progress", fraction, stage });
  };
  onProgress(0, ""); // also tells the page that the worker is alive
  for (const token of remove) engine.removeFile(token);
  unread.push(...add.map(({ token }) => token));
  for (const { token, name, bytes } of add) {
    const decode = task.engine === "imaging" ? readers.decodePicture : undefined;
    engine.addFile(token, name, (await decode?.(bytes)) ?? bytes);
    unread.shift();
  }
  const made =
    task.identify !== undefined
      ? { views: engine.viewsFor(task.link, task.identify) }
      : task.download === undefined
        ? { figure: engine.compute(task.link, task.coarse ?? false, onProgress) }
        : { bytes: engine.download(task.link, task.download, onProgress) };
  post({ type: "done", product: { ...made, milliseconds: performance.now() - started } });
  restocking = setTimeout(() => Object.values(spares).forEach((kind) => kind.restock()), 1);
}

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  const unread: string[] = [];
  try {
    if ("task" in data) return await run(data, unread);
    const { unpack = () => undefined } = readers;
    const copyOf = (values: Float64Array): Float64Array => current.copyOf(values);
    engine = await start(factory, await WebAssembly.compile(data.wasm), { unpack, copyOf });
    post({ type: "ready", about: engine.about() });
  } catch (error) {
    if (error instanceof ZernikeError && !isOutOfMemory(error)) {
      post({ type: "refused", code: error.code, message: error.message, unread });
    } else {
      post({ type: "broken", message: error instanceof Error ? error.message : String(error) });
    }
  }
};
