// Serves a site from memory, on this machine alone.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Site } from "./pack";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export class Server {
  private site?: Site;
  /** The open pages, which wait to hear of a newer site. See www/src/reload.ts. */
  private readonly pages = new Set<ServerResponse>();

  /** Serves `site` in place of the last one. The first call starts the server. */
  show(site: Site): void {
    const isFirst = this.site === undefined;
    this.site = site;
    for (const page of this.pages) this.announce(page);
    if (isFirst) {
      this.start().catch((error) => {
        console.error(
          `Could not serve the page: ${error.message}. Set PORT to a free port, or leave it unset.`,
        );
        process.exit(1);
      });
    }
  }

  private async start(): Promise<void> {
    const server = createServer((request, response) => this.answer(request, response));
    const listen = async (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
    if (process.env.PORT) {
      await listen(Number(process.env.PORT));
    } else {
      await listen(8080).catch(() => listen(0));
    }
    console.log(`Unless is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  }

  private announce(page: ServerResponse): void {
    page.write(`data: ${this.site?.name}\n\n`);
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const name = request.url?.split("?")[0].slice(1) || "index.html";
    const content = this.site?.files.get(name);
    if (name === "builds") {
      response.writeHead(200, { "content-type": "text/event-stream" });
      response.on("close", () => this.pages.delete(response));
      this.pages.add(response);
      this.announce(response);
    } else if (content === undefined) {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    } else {
      response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(content);
    }
  }
}
