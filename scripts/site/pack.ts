// Puts the compiled and the bundled parts together, as a site or as one file, each with its security policy.

import { createHash } from "node:crypto";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { type Bundled, bundleFile } from "./bundle";
import type { Compiled } from "./compile";

export type Parts = Bundled & Compiled;

export interface Site {
  /** Differs whenever the page or a file that it loads does. */
  name: string;
  files: Map<string, string | Buffer>;
}

const sha256 = (content: string | Buffer) => createHash("sha256").update(content);
const fingerprint = (content: string | Buffer) => sha256(content).digest("hex").slice(0, 16);

/** index.html with `head` added. Each of `policy` is added to one that allows nothing. */
function page({ html, opening }: Parts, policy: string[], head: string[]): string {
  const rules = ["default-src 'none'", "base-uri 'none'", "form-action 'none'", ...policy].join("; ");
  const lines = [
    `<meta http-equiv="Content-Security-Policy" content="${rules}" />`,
    `<script type="application/json" id="opening">${opening.replaceAll("<", "\\u003c")}</script>`,
    ...head,
  ];
  return html.replace("</head>", () => `  ${lines.join("\n    ")}\n  </head>`);
}

/**
 * Names each file that the page loads after its contents. A site that is `watched` reloads itself when the server has
 * a newer one. Any other has a service worker, which keeps a copy for use offline.
 */
export function site(parts: Parts, { watched = false } = {}): Site {
  const files: Site["files"] = new Map();
  function publish(name: string, content: string | Buffer): string {
    const named = name.replace(/\.\w+$/, `-${fingerprint(content)}${extname(name)}`);
    files.set(named, content);
    return named;
  }

  const appWasm = publish("app.wasm", parts.app.wasm);
  const workerWasm = publish("worker.wasm", parts.worker.wasm);
  const startApp = `app.default({module_or_path:"./${appWasm}"}).catch(unless.failedToStart);`;
  const startWorker = `wasm_bindgen({module_or_path:"./${workerWasm}"}).catch(reportError);`;
  const policy = [
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "worker-src 'self'",
  ];
  const index = page(parts, policy, [
    `<meta name="worker" content="${publish("worker.js", parts.worker.script + startWorker)}" />`,
    watched ? `<script src="reload.js" defer></script>` : `<meta name="offline" content="offline.js" />`,
    `<link rel="icon" href="${publish("icon.svg", parts.icon)}" />`,
    `<link rel="stylesheet" href="${publish("page.css", parts.style)}" />`,
    `<link rel="preload" href="${appWasm}" as="fetch" crossorigin />`,
    `<script src="${publish("app.js", parts.script + parts.app.script + startApp)}" defer></script>`,
  ]);

  const name = fingerprint(index);
  const define = { BUILD: JSON.stringify({ name, files: [...files.keys()] }) };
  if (watched) {
    files.set("reload.js", bundleFile("www/src/reload.ts", { define }));
  } else {
    files.set("offline.js", bundleFile("www/offline/offline.ts", { define }));
  }
  files.set("index.html", index);
  return { name, files };
}

/** Code for a promise of the bytes of `wasm`. */
function embedded(wasm: Buffer): string {
  const base64 = gzipSync(wasm, { level: 9 }).toString("base64");
  const bytes = `Uint8Array.from(atob("${base64}"),(c)=>c.charCodeAt(0))`;
  return `new Response(new Blob([${bytes}]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()`;
}

/** The whole page as one file that works from disk, with `licences` in a comment at its end. */
export function singleFile(parts: Parts, licences: string): string {
  const worker = `${parts.worker.script}wasm_bindgen({module_or_path:${embedded(parts.worker.wasm)}});`;
  const workerAddress = `URL.createObjectURL(new Blob([${JSON.stringify(worker)}],{type:"text/javascript"}))`;
  const code = [
    parts.script,
    parts.app.script,
    `document.querySelector("meta[name=worker]").content=${workerAddress};\n`,
    `(async()=>app.default({module_or_path:${embedded(parts.app.wasm)}}))().catch(unless.failedToStart);`,
  ];
  // Either of these would change where the browser takes the script to end.
  const script = code.join("").replaceAll(/<(\/script|!--)/gi, "\\x3C$1");
  const policy = [
    `script-src 'sha256-${sha256(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "worker-src blob:",
  ];
  const html = page(parts, policy, [
    `<meta name="worker" content="" />`,
    `<link rel="icon" href="data:image/svg+xml;base64,${parts.icon.toString("base64")}" />`,
    `<style>${parts.style}</style>`,
    `<script type="module">${script}</script>`,
  ]);
  return `${html}<!--\n${licences.replaceAll(/--+>|<!--/g, "--")}\n-->\n`;
}
