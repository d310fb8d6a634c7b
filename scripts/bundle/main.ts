// Turns the WebAssembly build and web/ into dist/. Run by scripts/build.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type Format, type Plugin, transform } from "esbuild";
import { subsetFonts } from "./fonts.js";
import { engines, readCatalogue, wasmOf } from "./modules.js";
import { notices } from "./notices.js";
import { generatedModules } from "./plugins.js";

const inputs: string[] = [];

async function bundle(
  entry: string,
  generated: Plugin = generatedModules(),
  format: Format = "esm",
): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    write: false,
    metafile: true,
    format,
    target: "es2022",
    legalComments: "none",
    plugins: [
      generated,
      {
        name: "css-as-text",
        setup: (builder) =>
          builder.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
            contents: (await transform(readFileSync(path), { loader: "css", minify: true })).code,
            loader: "text",
          })),
      },
    ],
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0]?.text ?? "";
}

function write(name: string, content: string | Uint8Array): void {
  writeFileSync(`dist/${name}`, content);
}

/** The files that the element loads as it needs them, by their paths in dist/. */
async function makeAssets(): Promise<Record<string, string | Uint8Array>> {
  const { regular, bold } = await subsetFonts();
  const assets: Record<string, string | Uint8Array> = {
    "lab.wasm": wasmOf("lab"),
    "regular.ttf": regular,
    "bold.ttf": bold,
    "readers.js": await bundle("web/element/worker/readers.ts", generatedModules(), "iife"),
  };
  for (const engine of engines) {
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
  const assets = Object.entries(await makeAssets());
  mkdirSync("dist/engines");
  for (const [name, content] of assets) write(name, content);

  const catalogue = JSON.stringify(await readCatalogue(), (key, value: unknown) =>
    key === "allowed" ? undefined : value,
  );
  const withAssets = (
    expression: (name: string, content: string | Uint8Array) => string,
  ): Plugin => {
    const entries = assets.map(([name, content]) => `"${name}": ${expression(name, content)}`);
    return generatedModules({ catalogue, assets: `{ ${entries.join()} }` });
  };
  // Each address is written out in this form so that bundlers find the file and copy it.
  const beside = withAssets((name) => `new URL("./${name}", import.meta.url)`);
  write("element.js", await bundle("web/element/index.ts", beside));
  write("page.js", await bundle("web/page/index.ts", beside));
  write("lesson.html", readFileSync("web/lesson.html"));

  const page = readFileSync("index.html", "utf8");
  const preloads = ["lab.wasm", "regular.ttf", "bold.ttf"].map(
    (name) => `<link rel="preload" href="${name}" as="fetch" crossorigin />`,
  );
  write("index.html", page.replace("<!-- preload -->", preloads.join("\n    ")));

  const script = await bundle(
    "web/page/index.ts",
    withAssets((_, content) => `"${gzipSync(content, { level: 9 }).toString("base64")}"`),
  );
  const licences = notices(inputs);
  write("THIRD-PARTY-NOTICES.txt", licences);
  const inline = `<script type="module">${script.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>`;
  write(
    "zernike-lab.html",
    page.replace(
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
