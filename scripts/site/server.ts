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
  private readonly http = createServer((request, response) => this.answer(request, response));
  /** The open pages, which wait to hear of a newer site. See www/src/reload.ts. */
  private readonly pages = new Set<ServerResponse>();

  constructor(private site: Site) {}

  /** Gives the site's address. Port 0 stands for any free one. */
  async listen(port: number): Promise<string> {
    await once(this.http.listen(port, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}/`;
  }

  /** Serves `site` in place of the last one. */
  show(site: Site): void {
    this.site = site;
    for (const page of this.pages) this.announce(page);
  }

  stop(): void {
    this.http.close();
    this.http.closeAllConnections();
  }

  private announce(page: ServerResponse): void {
    page.write(`data: ${this.site.name}\n\n`);
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const name = request.url?.split("?")[0].slice(1) || "index.html";
    const content = this.site.files.get(name);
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
