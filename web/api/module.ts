// Starts a WebAssembly module, and turns what it defined (web/bindings/api.hpp) into functions.
import { type ErrorCode, ZernikeError } from "./error.js";
import { host } from "./host.js";

type Outcome =
  | { done: true; value?: unknown }
  | { thrown: unknown }
  | { code: ErrorCode | "out-of-memory"; message: string };

interface Bindings {
  functionNames(): string[];
  invoke(index: number, values: unknown[]): Outcome;
}

export type Factory = (options: {
  host: typeof host;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}) => Promise<Bindings>;

/** To a caller it is one more limit; the cause tells a worker that it should be started afresh. */
export function isOutOfMemory(error: ZernikeError): boolean {
  return error.cause === "out-of-memory";
}

function valueOf(outcome: Outcome): unknown {
  if ("done" in outcome) return outcome.value;
  if ("thrown" in outcome) throw outcome.thrown;
  const { code, message } = outcome;
  if (code !== "out-of-memory") throw new ZernikeError(code, message);
  throw Object.assign(new ZernikeError("limit", message), { cause: code });
}

/** The module reads `properties` with val::module_property. */
export async function start<Functions>(
  factory: Factory,
  code: WebAssembly.Module,
  properties: object,
): Promise<Functions> {
  const bindings = await new Promise<Bindings>((resolve, reject) => {
    factory({
      ...properties,
      host,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(code, imports).then(done).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
  return Object.fromEntries(
    bindings
      .functionNames()
      .map((name, index) => [
        name,
        (...values: unknown[]) => valueOf(bindings.invoke(index, values)),
      ]),
  ) as Functions;
}

/** The bytes at an address: from the network, or from the disk in Node. */
export async function bytesAt(url: URL): Promise<ArrayBuffer> {
  if (url.protocol === "file:" && "process" in globalThis) {
    const name = "node:fs/promises"; // in a variable, so that bundlers leave it alone
    const files = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      readFile(url: URL): Promise<Uint8Array>;
    };
    return new Uint8Array(await files.readFile(url)).buffer;
  }
  // Vite's development server moves a package's scripts to .vite/deps, and leaves its other files.
  const response = await fetch(
    url.href.replace("/node_modules/.vite/deps/", "/node_modules/zernike-lab/dist/"),
  );
  if (!response.ok) throw new Error(`${url.href} could not be loaded (HTTP ${response.status})`);
  return response.arrayBuffer();
}
