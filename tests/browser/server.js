// A plain static server for a folder, mounted at a sub-path.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const MOUNT = "/course/week-3/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

/**
 * `overrides` maps a file's name to other content, or to null for a missing file. `quirks` makes it a worse
 * server: `headers` for every file, other `types`, and a `folder` that "redirects" to its index or is "forbidden".
 */
export async function serve(folder) {
  const [overrides, quirks] = [new Map(), { headers: {}, types: {}, folder: undefined }];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    if (path === MOUNT && quirks.folder === "redirects") return response.writeHead(302, { location: "index.html" }).end();
    if (path === MOUNT && quirks.folder === "forbidden") return response.writeHead(403).end();
    const name = path.slice(MOUNT.length) || "index.html";
    const body = overrides.has(name) ? overrides.get(name) : await readFile(join(folder, name)).catch(() => null);
    if (!path.startsWith(MOUNT) || body === null) return response.writeHead(404).end();
    const type = quirks.types[extname(name)] ?? TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, ...quirks.headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${MOUNT}`, overrides, quirks, close };
}
