// Starts a WebAssembly module, and turns what it defined (web/bindings/api.hpp) into functions.
import { type ErrorCode, ZernikeError } from "./error.js";
import { host } from "./host.js";

type Outcome = { value: unknown } | { thrown: unknown } | { code: ErrorCode; message: string };

export interface Bindings {
  HEAPU8: Uint8Array;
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

export function start(factory: Factory, code: WebAssembly.Module): Promise<Bindings> {
  return new Promise((resolve, reject) => {
    factory({
      host,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(code, imports).then(done).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/** `prepare` may replace each argument on its way in. */
export function functionsOf(
  bindings: Bindings,
  prepare: (value: unknown) => unknown = (value) => value,
): unknown {
  const call = (index: number, values: unknown[]): unknown => {
    const outcome = bindings.invoke(index, values.map(prepare));
    if ("value" in outcome) return outcome.value;
    throw "thrown" in outcome ? outcome.thrown : new ZernikeError(outcome.code, outcome.message);
  };
  return Object.fromEntries(
    bindings
      .functionNames()
      .map((name, index) => [name, (...values: unknown[]) => call(index, values)]),
  );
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
