// Serves the built site under a sub-path, and opens it in Chromium.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";

/** 2 GB for each worker. */
const WASM_PAGES = 2 ** 15;
const BASE = "/courses/logic/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export function findProgram(...names: string[]): string {
  const search = names.map((name) => `command -v ${name}`).join(" || ");
  return execFileSync("sh", ["-c", search], { encoding: "utf8" }).trim();
}

/** A file in `overlay` is served in place of the built one. */
export async function serve(overlay = new Map<string, string>()) {
  const sent: Buffer[] = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const name = path.slice(BASE.length) || "index.html";
    const built = path.startsWith(BASE)
      ? await readFile(join("dist", name)).catch(() => undefined)
      : undefined;
    const body = overlay.get(name) ?? built;
    sent.push(Buffer.from(body ?? ""));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`,
    sent,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export async function openSite() {
  const { address, stop } = await serve();
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  const browser = await chromium.launch({
    executablePath,
    args: [`--js-flags=--wasm-max-mem-pages=${WASM_PAGES}`],
  });
  return {
    browser,
    address,
    async close() {
      await browser.close();
      stop();
    },
  };
}
