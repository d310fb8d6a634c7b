// Turns the WebAssembly build and web/ into dist/. Run by scripts/build.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions, type Format, type Plugin } from "esbuild";
import { catalogueOf } from "./catalogue.js";
import { subsetFonts } from "./fonts.js";
import { engines, readCatalogue, wasmOf } from "./modules.js";
import { notices } from "./notices.js";
import { generatedModules } from "./plugins.js";
import { sitePages } from "./site.js";
import { thumbnails } from "./thumbnails.js";

const inputs: string[] = [];

const cssAsText: Plugin = {
  name: "css-as-text",
  setup: (builder) =>
    builder.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        write: false,
      });
      return { contents: outputFiles[0]?.text, loader: "text" };
    }),
};

/** The scripts by their names. */
async function bundleAll(
  options: BuildOptions,
  generated: Plugin,
): Promise<Record<string, string>> {
  const { outputFiles, metafile } = await build({
    bundle: true,
    minify: true,
    charset: "utf8",
    target: "es2022",
    legalComments: "none",
    outdir: "dist",
    plugins: [generated, cssAsText],
    ...options,
    write: false,
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
}

async function bundle(
  entry: string,
  generated = generatedModules(),
  format: Format = "esm",
): Promise<string> {
  return Object.values(await bundleAll({ entryPoints: [entry], format }, generated))[0] ?? "";
}

function write(name: string, content: string | Uint8Array): void {
  mkdirSync(dirname(`dist/${name}`), { recursive: true });
  writeFileSync(`dist/${name}`, content);
}

/** The files that the element loads as it needs them, by their paths in dist/. */
async function makeAssets({
  regular,
  bold,
}: Record<"regular" | "bold", Uint8Array>): Promise<Record<string, string | Uint8Array>> {
  const assets: Record<string, string | Uint8Array> = {
    "lab.wasm": wasmOf("lab"),
    "regular.ttf": regular,
    "bold.ttf": bold,
    "readers.js": await bundle("web/element/worker/readers.ts", generatedModules(), "iife"),
  };
  for (const engine of [...engines, "optics-full"]) {
    assets[`engines/${engine}.wasm`] = wasmOf(engine);
    assets[`engines/${engine}.js`] = await bundle(
      "web/element/worker/worker.ts",
      generatedModules({}, engine),
      "iife",
    );
  }
  return assets;
}

async function writeCalculator(): Promise<void> {
  const [fonts, views] = [await subsetFonts(), await readCatalogue()];
  const assets = Object.entries(await makeAssets(fonts));
  for (const [name, content] of assets) write(name, content);

  const catalogue = catalogueOf(views);
  const withAssets = (
    expression: (name: string, content: string | Uint8Array) => string,
    held = assets,
  ): Plugin => {
    const entries = held.map(([name, content]) => `"${name}": ${expression(name, content)}`);
    return generatedModules({ catalogue, assets: `{ ${entries.join()} }` });
  };
  // Each address is written out in this form so that bundlers find the file and copy it.
  const beside = withAssets((name) => `new URL("./${name}", import.meta.url)`);
  const entryPoints = { element: "web/element/index.ts", page: "web/page/index.ts" };
  const scripts = await bundleAll(
    { entryPoints, format: "esm", splitting: true, chunkNames: "part-[hash]" },
    beside,
  );
  const files = { ...scripts, ...(await sitePages()), ...(await thumbnails(views, fonts)) };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const page = readFileSync("index.html", "utf8");
  const preloads = ["lab.wasm", "regular.ttf", "bold.ttf"].map(
    (name) => `<link rel="preload" href="${name}" as="fetch" crossorigin />`,
  );
  for (const [, name] of scripts["page.js"]?.matchAll(/(?:from|import)"\.\/([^"]+)"/g) ?? [])
    preloads.push(`<link rel="modulepreload" href="${name}" />`);
  write("index.html", page.replace("<!-- preload -->", preloads.join("\n    ")));

  // Nothing is downloaded later here, so a full engine takes the place of its basic one.
  const whole = [...new Map(assets.map(([name, content]) => [name.replace("-full", ""), content]))];
  const script = await bundle(
    "web/page/index.ts",
    withAssets((_, content) => `"${gzipSync(content, { level: 9 }).toString("base64")}"`, whole),
  );
  const licences = notices(inputs);
  write("THIRD-PARTY-NOTICES.txt", licences);
  const inline = `<script type="module">${script.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>`;
  write(
    "zernike-lab.html",
    page
      .replace(" data-door", "")
      .replace(
        /<script\s[^]*<\/script>/,
        () => `${inline}\n<!--\n${licences.replace(/--+/g, "-")}-->`,
      ),
  );
}

function writeTypes(): void {
  execSync(
    "npx --no-install tsc -p tsconfig.json --noEmit false --declaration --emitDeclarationOnly --noCheck --outDir dist/types",
  );
  rmSync("dist/types/page", { recursive: true });
  write(
    "index.d.ts",
    'export * from "./types/api/index.js";\nexport type { ZernikeLabElement } from "./types/element/types.js";\n',
  );
  write("element.d.ts", 'export * from "./types/element/index.js";\n');
}

const apiOnly = process.argv.includes("--api");
if (!apiOnly) rmSync("dist", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
write("index.js", await bundle("web/api/index.ts"));
write("zernike.wasm", wasmOf("zernike"));
if (!apiOnly) {
  await writeCalculator();
  writeTypes();
  write("LICENSE", readFileSync("LICENSE"));
  // dist/ is a package in its own right too, with the same entries as the project's.
  const project = readFileSync("package.json", "utf8").replaceAll("./dist/", "./");
  const { name, version, description, license, type, engines, types, exports } = JSON.parse(
    project,
  ) as Record<string, unknown>;
  write(
    "package.json",
    JSON.stringify({ name, version, description, license, type, engines, types, exports }, null, 2),
  );
}
