// A loopback server for dist/ and for pages that a test writes.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const dist = fileURLToPath(new URL("../../../dist", import.meta.url));

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves `folder` under `prefix`, and `pages` by their paths. It closes with the test. */
export async function serve(t, { folder = dist, prefix = "/", pages = {}, headers = {} } = {}) {
  const requests = [];
  const server = createServer(async ({ url }, response) => {
    const path = url.replace(/\/$/, "/index.html");
    requests.push(path);
    try {
      if (!(path in pages) && !path.startsWith(prefix)) throw new Error("not here");
      const body = pages[path] ?? (await readFile(join(folder, path.slice(prefix.length))));
      response.writeHead(200, {
        "content-type": types[extname(path)] ?? "application/octet-stream",
        ...headers,
      });
      response.end(body);
    } catch {
      response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

export function html(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title>
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <body style="margin: 0"><main><h1>Course</h1>${body}</main>`;
}
