// Modules that the build makes; see scripts/bundle/plugins.ts.

declare module "wasm:*" {
  const factory: import("./api/module.js").Factory;
  export default factory;
}

declare module "generated:limits" {
  const table: Record<import("./api/limits.js").LimitName, { most: number; meaning: string }>;
  export default table;
}

/** Every view, in the order of the chooser. */
declare module "generated:catalogue" {
  const views: import("./element/core.js").ViewInfo[];
  export default views;
}

/** The address of each file that the element may load; in zernike-lab.html, its gzip in base 64. */
declare module "generated:assets" {
  const assets: Record<string, URL | string>;
  export default assets;
}

declare module "*.css" {
  const text: string;
  export default text;
}
