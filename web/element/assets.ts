// Where the binary files are: beside the script, or inside it in zernike-lab.html.
import packed from "generated:packed";
import { bytesAt } from "../api/module.js";

export interface Assets {
  wasm: ArrayBuffer;
  regular: ArrayBuffer;
  bold: ArrayBuffer;
}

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

export async function loadAssets(): Promise<Assets> {
  // Each address is written out in this form so that bundlers find the file and copy it.
  const [wasm, regular, bold] = await Promise.all(
    packed
      ? ([unpacked(packed.wasm), unpacked(packed.regular), unpacked(packed.bold)] as const)
      : ([
          bytesAt(new URL("./lab.wasm", import.meta.url)),
          bytesAt(new URL("./regular.ttf", import.meta.url)),
          bytesAt(new URL("./bold.ttf", import.meta.url)),
        ] as const),
  );
  return { wasm, regular, bold };
}
