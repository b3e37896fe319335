// Gathers all of the page that is not Rust.

import { readFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";

export interface Bundled {
  html: string;
  /** Defines `unless`, which the Rust calls. */
  script: string;
  style: string;
  icon: Buffer;
}

/** The file at `path` with all that it imports, minified. Prints any errors, and then throws. */
export function bundleFile(path: string, names: Pick<BuildOptions, "globalName" | "define"> = {}): string {
  try {
    const built = buildSync({ entryPoints: [path], bundle: true, minify: true, write: false, ...names });
    return built.outputFiles[0].text;
  } catch {
    throw new Error(`Could not bundle ${path}.`);
  }
}

export function bundle(): Bundled {
  return {
    html: readFileSync("index.html", "utf8"),
    script: bundleFile("www/src/bridge.ts", { globalName: "unless" }),
    style: bundleFile("www/styles/page.css"),
    icon: readFileSync("www/icon.svg"),
  };
}
