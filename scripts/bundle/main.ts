// Turns the WebAssembly build and web/ into dist/. Run by scripts/build.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type Format, transform } from "esbuild";
import { subsetFonts } from "./fonts.js";
import { notices } from "./notices.js";
import { generatedModules, wasmFolder } from "./plugins.js";

const inputs: string[] = [];

async function bundle(
  entry: string,
  generated: Record<string, unknown> = {},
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
      generatedModules(generated),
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

async function writeCalculator(): Promise<void> {
  const wasm = readFileSync(`${wasmFolder}/lab.wasm`);
  const { regular, bold } = await subsetFonts();
  const binaries = { "lab.wasm": wasm, "regular.ttf": regular, "bold.ttf": bold };
  for (const [name, bytes] of Object.entries(binaries)) write(name, bytes);

  const worker = await bundle("web/element/worker/worker.ts", {}, "iife");
  write("element.js", await bundle("web/element/index.ts", { worker, packed: null }));
  write("page.js", await bundle("web/page/index.ts", { worker, packed: null }));
  write("lesson.html", readFileSync("web/lesson.html"));

  const page = readFileSync("index.html", "utf8");
  const preloads = Object.keys(binaries).map(
    (name) => `<link rel="preload" href="${name}" as="fetch" crossorigin />`,
  );
  write("index.html", page.replace("<!-- preload -->", preloads.join("\n    ")));

  const pack = (bytes: Uint8Array): string => gzipSync(bytes, { level: 9 }).toString("base64");
  const script = await bundle("web/page/index.ts", {
    worker,
    packed: { wasm: pack(wasm), regular: pack(regular), bold: pack(bold) },
  });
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
write("zernike.wasm", readFileSync(`${wasmFolder}/zernike.wasm`));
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
