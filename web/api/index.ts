import factory from "wasm:zernike";
import { bytesAt, start } from "./module.js";
import { unpack } from "./readers/index.js";
import type { Zernike } from "./types/index.js";

export { type ErrorCode, ZernikeError } from "./error.js";
export { limits } from "./limits.js";
export type * from "./types/index.js";

let code: Promise<WebAssembly.Module> | undefined;

/** Starts an instance of the library, in a page, a worker or Node. The download is shared. */
export async function load(): Promise<Zernike> {
  code ??= bytesAt(new URL("./zernike.wasm", import.meta.url)).then(WebAssembly.compile);
  code.catch(() => (code = undefined));
  return start<Zernike>(factory, await code, { unpack });
}
