// Builds the page and serves it until it is interrupted. See scripts/serve.

import { type Bundled, bundle } from "./bundle";
import { giveUp } from "./command";
import { type Compiled, compileQuick, compileTuned } from "./compile";
import { type Site, site } from "./pack";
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

let server: Server | undefined;

async function listen(server: Server): Promise<void> {
  const address = process.env.PORT
    ? await server.listen(Number(process.env.PORT))
    : await server.listen(8080).catch(() => server.listen(0));
  console.log(`Unless is at ${address}`);
}

/** The server starts with the first site, so its address works as soon as it is printed. */
function show(latest: Site): void {
  if (server) {
    server.show(latest);
  } else {
    server = new Server(latest);
    listen(server).catch(giveUp);
  }
}

/** The two halves are rebuilt apart, so that a style never waits for the compiler. */
async function serveEachChange(): Promise<void> {
  let compiled: Compiled | undefined;
  let bundled: Bundled | undefined;

  async function update(rebuild: () => Promise<void>): Promise<void> {
    try {
      await rebuild();
      if (compiled && bundled) show(site({ ...bundled, ...compiled }, { watched: true }));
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
  show(site({ ...bundle(), ...(await compile().catch(giveUp)) }));
}
