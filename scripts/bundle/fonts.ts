// Cuts Inter down to the characters that the calculator can draw.
import { readdirSync, readFileSync } from "node:fs";
import subsetFont from "subset-font";

function between(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

type Fonts = Record<"regular" | "bold", Buffer>;

async function subsets(text: string, options: Parameters<typeof subsetFont>[2]): Promise<Fonts> {
  const characters = [...new Set(between(0x20, 0x7e) + text)].join("");
  const subset = (weight: string): Promise<Buffer> =>
    subsetFont(
      readFileSync(`node_modules/inter-ui/web/Inter-${weight}.woff2`),
      characters,
      options,
    );
  return { regular: await subset("Regular"), bold: await subset("SemiBold") };
}

/** Latin-1 for file names, and whatever else the sources hold. */
export function subsetFonts(): Promise<Fonts> {
  const sources = ["core/src", "shell", "web/element"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.([ch]pp|ts)$/.test(name))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8").replace(/\/[/*]\*? .*/g, "")),
  );
  // Dear ImGui uses neither hints nor OpenType layout.
  return subsets(between(0xc0, 0xff) + sources.join(""), {
    targetFormat: "sfnt",
    noHinting: true,
    keepFeatures: [],
  });
}

export function siteFonts(text: string): Promise<Fonts> {
  return subsets(text, { targetFormat: "woff2", noHinting: true, keepFeatures: ["kern"] });
}
