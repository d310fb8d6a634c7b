// Serves dist/ on the loopback address. Run by scripts/serve.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".wasm": "application/wasm",
  ".ttf": "font/ttf",
  ".woff2": "font/woff2",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

const server = createServer(async ({ url = "/" }, response) => {
  try {
    const path = normalize(
      decodeURIComponent(url.split("?")[0] ?? "/").replace(/\/$/, "/index.html"),
    );
    if (path.includes("..")) throw new Error("outside dist/");
    const body = await readFile(join("dist", path));
    response.writeHead(200, {
      "content-type": types[extname(path)] ?? "text/plain; charset=utf-8",
      "access-control-allow-origin": "*", // so that a page on another port can embed the element
      "cache-control": "no-cache",
    });
    response.end(body);
  } catch {
    response.writeHead(404).end("Not found\n");
  }
});

const asked = process.argv[2] ?? process.env.PORT;
const port = Number(asked ?? 8000);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`The port must be an integer from 0 to 65535; got ${asked}.`);
  process.exit(2);
}
server.on("listening", () => {
  const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`Zernike Lab is at ${home}\nCtrl+C stops the server.`);
});
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && asked === undefined) return void server.listen(0, "127.0.0.1");
  console.error(`Cannot listen on port ${port}: ${error.message}`);
  process.exit(1);
});
server.listen(port, "127.0.0.1");
