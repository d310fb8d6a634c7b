// Modules that the build makes; see scripts/bundle/plugins.ts.

declare module "wasm:*" {
  const factory: import("./api/module.js").Factory;
  export default factory;
}

declare module "generated:limits" {
  const table: Record<import("./api/limits.js").LimitName, number>;
  export default table;
}

/** The worker's whole source. It starts from a blob, which works from any origin. */
declare module "generated:worker" {
  const source: string;
  export default source;
}

/** In zernike-lab.html, the binary files, gzipped and in base 64; elsewhere null. */
declare module "generated:packed" {
  const packed: Record<"wasm" | "regular" | "bold", string> | null;
  export default packed;
}

declare module "*.css" {
  const text: string;
  export default text;
}
