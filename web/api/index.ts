import factory from "wasm:zernike";
import { readableBytes } from "./file_bytes.js";
import { host } from "./host.js";
import { bytesAt, functionsOf, start } from "./module.js";
import type { Zernike } from "./types/index.js";

export { type ErrorCode, ZernikeError } from "./error.js";
export { limits } from "./limits.js";
export type * from "./types/index.js";

let code: Promise<WebAssembly.Module> | undefined;

/** Starts an instance of the library, in a page, a worker or Node. The download is shared. */
export async function load(): Promise<Zernike> {
  code ??= bytesAt(new URL("./zernike.wasm", import.meta.url)).then(WebAssembly.compile);
  code.catch(() => (code = undefined));
  return functionsOf(await start(factory, await code), (value) =>
    host.isBytes(value) ? readableBytes(value) : value,
  ) as Zernike;
}
