// What all elements of a page share: one download, one module, one WebGL context, the workers.
import factory from "wasm:lab";
import { functionsOf, start } from "../api/module.js";
import { loadAssets } from "./assets.js";
import type { Core, ViewInfo } from "./core.js";
import { Jobs } from "./worker/jobs.js";
import { Renderer } from "./screen/renderer.js";

export interface Runtime {
  core: Core;
  views: ViewInfo[];
  /** The keys of the author's options. */
  optionKeys: string[];
  jobs: Jobs;
  renderer: Renderer;
}

let loading: Promise<Runtime> | undefined;
let loaded: Runtime | undefined;

async function create(): Promise<Runtime> {
  const assets = await loadAssets();
  const core = functionsOf(await start(factory, await WebAssembly.compile(assets.wasm))) as Core;
  core.setFonts(new Uint8Array(assets.regular), new Uint8Array(assets.bold));
  return (loaded = {
    core,
    views: core.views(),
    optionKeys: core.options().map(({ key }) => key),
    jobs: new Jobs(assets.wasm),
    renderer: new Renderer((scale) => core.atlas(scale)),
  });
}

export function loadRuntime(): Promise<Runtime> {
  loading ??= create();
  loading.catch(() => (loading = undefined));
  return loading;
}

export function runtimeIfLoaded(): Runtime | undefined {
  return loaded;
}
