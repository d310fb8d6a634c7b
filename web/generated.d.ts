// Modules that the build makes; see scripts/bundle/plugins.ts.

declare module "wasm:*" {
  const factory: import("./api/module.js").Factory;
  export default factory;
}

declare module "generated:limits" {
  const table: Record<import("./api/limits.js").LimitName, number>;
  export default table;
}
