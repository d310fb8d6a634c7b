// The WebAssembly modules of the build, run in Node to ask them what they hold.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { type Factory, start } from "../../web/api/module.js";
import type { ViewInfo } from "../../web/element/core.js";

export const wasmFolder = "build/wasm/web/bindings";

export const engines = readdirSync("shell/views").filter((name) => name !== "plotting");

export function wasmOf(name: string): Buffer<ArrayBuffer> {
  return readFileSync(`${wasmFolder}/${name}.wasm`);
}

/** Emscripten's script for a module, as CommonJS. */
export function glueOf(name: string): string {
  return readFileSync(`${wasmFolder}/${name}.js`, "utf8");
}

export async function startModule<Functions>(name: string, properties = {}): Promise<Functions> {
  const module = { exports: {} };
  new Function("module", "exports", glueOf(name))(module, module.exports);
  return start(module.exports as Factory, await WebAssembly.compile(wasmOf(name)), properties);
}

/** The views of all engines, in the order of the chooser. */
export async function readCatalogue(): Promise<ViewInfo[]> {
  const catalogue = await startModule<{ views(): ViewInfo[] }>("catalogue");
  return catalogue.views().map((view) => ({
    ...view,
    engine: engines.find((engine) => existsSync(`shell/views/${engine}/${view.name}.cpp`)) ?? "",
  }));
}
