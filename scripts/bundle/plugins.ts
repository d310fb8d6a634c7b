// The modules that web/generated.d.ts declares.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { minify } from "terser";
import { glueOf } from "./modules.js";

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

/** `sources` holds expressions by the name of their module; `engine` is what "wasm:engine" means. */
export function generatedModules(sources: Record<string, string> = {}, engine = ""): Plugin {
  const limits = Object.fromEntries(readLimits().map(({ name, ...limit }) => [name, limit]));
  const all: Record<string, string> = { limits: JSON.stringify(limits), ...sources };
  return {
    name: "generated",
    setup(build) {
      build.onResolve({ filter: /^(wasm|generated):/ }, ({ path }) => {
        const [namespace, name] = path.split(":");
        return { namespace, path: name === "engine" ? engine : name };
      });
      build.onLoad({ filter: /./, namespace: "wasm" }, async ({ path }) => ({
        // Emscripten leaves in functions that nothing calls, and esbuild drops no nested ones.
        contents: (await minify(glueOf(path), { compress: { passes: 2 }, mangle: false })).code,
      }));
      build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
        contents: `export default ${all[path]}`,
      }));
    },
  };
}
