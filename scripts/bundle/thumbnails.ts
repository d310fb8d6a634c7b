// The main plot of each view at its defaults, computed and drawn by the build's own modules.
import { deflateSync } from "node:zlib";
import { crc32 } from "../../web/api/readers/checksums.js";
import type { Core, Engine, Raster, ViewInfo } from "../../web/element/core.js";
import { leadingParts } from "../../web/element/parts.js";
import { startModule } from "./modules.js";

function chunk(type: string, data: Uint8Array): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

function dataUrlOf({ width, height, pixels }: Raster): string {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]); // 8 bits of R, G, B and A
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rows = Array.from({ length: height }, (_, y) => [
    Buffer.of(0),
    pixels.subarray(4 * width * y, 4 * width * (y + 1)),
  ]);
  const png = Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(Buffer.concat(rows.flat()))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString("base64")}`;
}

/** By their paths in dist/. */
export async function thumbnails(
  catalogue: ViewInfo[],
  fonts: Record<"regular" | "bold", Uint8Array>,
): Promise<Record<string, string>> {
  const core = await startModule<Core>("lab", { catalogue });
  core.setFonts(fonts.regular, fonts.bold);
  const handle = core.create();
  const made: Record<string, string> = {};
  for (const { name, engine } of catalogue) {
    const figure = (await startModule<Engine>(engine)).compute(
      `view=${name}`,
      false,
      () => undefined,
    );
    core.openLink(handle, `view=${name}`);
    core.show(handle, figure, "live");
    const panels = leadingParts(figure, "")
      .map(({ id }) => `plot/${id}`)
      .reverse();
    const sheet = { panels, columns: panels.length, width: 288, height: 180, bare: true };
    made[`thumbnails/${name}.svg`] = core.svg(handle, sheet, dataUrlOf);
  }
  return made;
}
