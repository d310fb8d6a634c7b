// The modules that web/generated.d.ts declares.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

export const wasmFolder = "build/wasm/web/bindings";

export interface Limit {
  name: string;
  most: number;
  meaning: string;
}

export function readLimits(): Limit[] {
  const header = readFileSync("core/include/zernike/limits.hpp", "utf8");
  return [...header.matchAll(/Limit \w+\{\s*"(\w+)",\s*([\d.e]+),\s*"([^"]+)"\}/g)].map(
    ([, name = "", most, meaning = ""]) => ({ name, most: Number(most), meaning }),
  );
}

/** `values` become the modules "generated:<key>". */
export function generatedModules(values: Record<string, unknown> = {}): Plugin {
  const limits = Object.fromEntries(readLimits().map(({ name, most }) => [name, most]));
  const all: Record<string, unknown> = { limits, ...values };
  return {
    name: "generated",
    setup(build) {
      build.onResolve({ filter: /^wasm:/ }, ({ path }) => ({
        path: resolve(wasmFolder, `${path.slice("wasm:".length)}.js`),
      }));
      build.onResolve({ filter: /^generated:/ }, ({ path }) => ({ path, namespace: "generated" }));
      build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
        contents: `export default ${JSON.stringify(all[path.slice("generated:".length)])}`,
      }));
    },
  };
}
