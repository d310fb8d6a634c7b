// Cuts Inter down to the characters that the calculator can draw.
import { readdirSync, readFileSync } from "node:fs";
import subsetFont from "subset-font";

function between(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** Latin-1 for file names, and whatever else the sources of the core and the shell hold. */
function characters(): string {
  const sources = ["core/src", "shell"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.[ch]pp$/.test(name))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8").replace(/\/\/ .*/g, "")),
  );
  return [...new Set(between(0x20, 0x7e) + between(0xc0, 0xff) + sources.join(""))].join("");
}

export async function subsetFonts(): Promise<Record<"regular" | "bold", Buffer>> {
  const text = characters();
  // Dear ImGui uses neither hints nor OpenType layout.
  const options = { targetFormat: "sfnt", noHinting: true, keepFeatures: [] } as const;
  const subset = (weight: string): Promise<Buffer> =>
    subsetFont(readFileSync(`node_modules/inter-ui/web/Inter-${weight}.woff2`), text, options);
  return { regular: await subset("Regular"), bold: await subset("SemiBold") };
}
