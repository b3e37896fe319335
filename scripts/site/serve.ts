// Builds the page and serves it until it is interrupted. See scripts/serve.

import { type Bundled, bundle } from "./bundle";
import { type Compiled, compileQuick, compileTuned } from "./compile";
import { site } from "./pack";
import { Server } from "./server";
import { watch } from "./watch";

/** The Rust, and the texts that it includes. */
const COMPILED = [
  "Cargo.toml",
  "Cargo.lock",
  "src",
  "www/course",
  "www/gallery",
  "www/glossary.txt",
  "www/tables",
];
const BUNDLED = ["index.html", "www/icon.svg", "www/src", "www/styles"];

const server = new Server();

/** The two halves are rebuilt apart, so that a style never waits for the compiler. */
async function serveEachChange(): Promise<void> {
  let compiled: Compiled | undefined;
  let bundled: Bundled | undefined;

  async function update(rebuild: () => Promise<void>): Promise<void> {
    try {
      await rebuild();
      if (compiled && bundled) server.show(site({ ...bundled, ...compiled }, { watched: true }));
    } catch (error) {
      console.error(`${error} The page stays as it was until the next save.`);
    }
  }
  async function recompile(): Promise<void> {
    compiled = await compileQuick();
  }
  async function rebundle(): Promise<void> {
    bundled = bundle();
  }

  await Promise.all([watch(COMPILED, () => update(recompile)), watch(BUNDLED, () => update(rebundle))]);
}

if (process.argv.includes("--watch")) {
  await serveEachChange();
} else {
  const compile = process.argv.includes("--release") ? compileTuned : compileQuick;
  server.show(site({ ...bundle(), ...(await compile()) }));
}
