// The files that the element loads: from beside the script, or from inside it in zernike-lab.html.
import assets from "generated:assets";
import { bytesAt } from "../api/module.js";

const loading = new Map<string, Promise<ArrayBuffer>>();

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function unpacked(base64: string): Promise<ArrayBuffer> {
  const stream = new Blob([fromBase64(base64)]).stream();
  return new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** Each file is loaded once for the page, when it is first asked for. A failure is not kept. */
export function loadAsset(name: string): Promise<ArrayBuffer> {
  let bytes = loading.get(name);
  if (!bytes) {
    const source = assets[name] ?? "";
    bytes = typeof source === "string" ? unpacked(source) : bytesAt(source);
    loading.set(name, bytes);
    bytes.catch(() => loading.delete(name));
  }
  return bytes;
}
