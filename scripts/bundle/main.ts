// Turns the WebAssembly build and web/ into dist/. Run by scripts/build.
import { copyFileSync, mkdirSync } from "node:fs";
import { build } from "esbuild";
import { generatedModules, wasmFolder } from "./plugins.js";

mkdirSync("dist", { recursive: true });
await build({
  entryPoints: ["web/api/index.ts"],
  outfile: "dist/index.js",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  plugins: [generatedModules()],
});
copyFileSync(`${wasmFolder}/zernike.wasm`, "dist/zernike.wasm");
