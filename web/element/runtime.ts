// What all elements of a page share: one module that draws, one WebGL context, and the workers.
import views from "generated:catalogue";
import factory from "wasm:lab";
import { start } from "../api/module.js";
import { loadAsset } from "./assets.js";
import type { Core, ViewInfo } from "./core.js";
import { Renderer } from "./screen/renderer.js";
import { Jobs } from "./worker/jobs.js";

export interface Runtime {
  core: Core;
  views: ViewInfo[];
  /** The keys of the author's options. */
  optionKeys: string[];
  jobs: Jobs;
  renderer: Renderer;
}

const jobs = new Jobs(loadAsset, (learnt) => {
  for (const about of learnt)
    Object.assign(views.find(({ name }) => name === about.name) ?? {}, about);
});
let loading: Promise<Runtime> | undefined;
let loaded: Runtime | undefined;

async function create(): Promise<Runtime> {
  const [code, regular, bold] = await Promise.all([
    loadAsset("lab.wasm").then(WebAssembly.compile),
    loadAsset("regular.ttf"),
    loadAsset("bold.ttf"),
  ]);
  const core = await start<Core>(factory, code, { catalogue: views, unpack: () => undefined });
  core.setFonts(new Uint8Array(regular), new Uint8Array(bold));
  // The HTML around the canvases is set in the same type.
  document.fonts.add(new FontFace("Zernike Inter", regular));
  document.fonts.add(new FontFace("Zernike Inter", bold, { weight: "600" }));
  return (loaded = {
    core,
    views,
    optionKeys: core.options().map(({ key }) => key),
    jobs,
    renderer: new Renderer((scale) => core.atlas(scale)),
  });
}

/** The engine of the view that `link` names starts to load beside it. */
export function loadRuntime(link: string): Promise<Runtime> {
  loading ??= create();
  loading.catch(() => (loading = undefined));
  const wanted = new URLSearchParams(link).get("view");
  const view = views.find(({ name }) => name === wanted) ?? views[0];
  if (view) jobs.prefetch(view.engine);
  return loading;
}

export function runtimeIfLoaded(): Runtime | undefined {
  return loaded;
}
