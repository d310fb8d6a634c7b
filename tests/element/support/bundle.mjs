// The element's TypeScript for Node, with the real lab.wasm behind it.
import { createRequire } from "node:module";
import { build } from "esbuild";

async function imported(contents, plugins = []) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    plugins,
  });
  const module = {};
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

const { generatedModules, readCatalogue, startModule } = await imported(`
  export * from "./scripts/bundle/plugins.ts";
  export * from "./scripts/bundle/modules.ts";`);

export const views = await readCatalogue();
export const core = await startModule("lab", { catalogue: views });
export const { FileShelf, Jobs, Model, Scheduler, Spares, ZernikeError, isOutOfMemory, start } =
  await imported(
    [
      "api/error",
      "api/module",
      "element/state/files",
      "element/state/model",
      "element/worker/jobs",
      "element/worker/scheduler",
      "element/worker/spares",
    ]
      .map((name) => `export * from "./web/${name}.ts";`)
      .join(""),
    [generatedModules()],
  );
