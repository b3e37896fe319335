// Turns the Rust into the page's two wasm modules, and runs the engine on the first lesson.

import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { run } from "./command";
import { startEngine } from "./engine";

export interface Module {
  wasm: Buffer;
  /** Defines the function that starts the module: `app.default` for the page, `wasm_bindgen` for the worker. */
  script: string;
}

export interface Compiled {
  app: Module;
  worker: Module;
  /** The first lesson's answers, as JSON. See src/web/opening.rs. */
  opening: string;
}

type Program = "app" | "worker";
/** See Cargo.toml. */
type Profile = "quick" | "page" | "web";

const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "nontrapping-float-to-int",
  "reference-types",
  "multivalue",
  "sign-ext",
  "mutable-globals",
];

/** Where cargo puts a profile's modules. */
const built = (profile: Profile) => `target/web/wasm32-unknown-unknown/${profile}`;
/** Where wasm-bindgen puts them, each with its script. */
const bound = (profile: Profile) => `target/web/bound/${profile}`;

/** What wasm-bindgen last read at each path. An edit to a view leaves the worker as it was, which saves a run. */
const lastBound = new Map<string, Buffer>();

async function bind(program: Program, profile: Profile): Promise<void> {
  const path = `${built(profile)}/${program}.wasm`;
  const wasm = readFileSync(path);
  if (lastBound.get(path)?.equals(wasm)) return;
  const target = program === "app" ? "web" : "no-modules";
  await run("wasm-bindgen", "--target", target, "--no-typescript", "--out-dir", bound(profile), path);
  lastBound.set(path, wasm);
}

function readModule(program: Program, profile: Profile): Module {
  const wasm = readFileSync(`${bound(profile)}/${program}_bg.wasm`);
  const source = readFileSync(`${bound(profile)}/${program}.js`, "utf8");
  if (program === "worker") return { wasm, script: transformSync(source, { minify: true }).code };
  // The page's script is an ES module. As a plain script it can share a file with the TypeScript.
  const { code } = transformSync(source, {
    format: "iife",
    globalName: "app",
    minify: true,
    define: { "import.meta.url": "location.href" },
  });
  return { wasm, script: code };
}

function withOpening(app: Module, worker: Module): Compiled {
  const answers = startEngine(worker.script, worker.wasm).ask("opening");
  const opening = JSON.stringify(answers, (_, value) => {
    if (typeof value === "bigint") return Number(value);
    return value instanceof Map ? Object.fromEntries(value) : value;
  });
  return { app, worker, opening };
}

/** Compiles the library once for both modules, and after an edit only the part that changed. */
export async function compileQuick(): Promise<Compiled> {
  await run("scripts/site/cargo", "build", "--profile", "quick", "--bin", "app", "--bin", "worker");
  await Promise.all([bind("app", "quick"), bind("worker", "quick")]);
  return withOpening(readModule("app", "quick"), readModule("worker", "quick"));
}

/** `passes` are wasm-opt's. */
async function tunedModule(program: Program, profile: Profile, passes: string[]): Promise<Module> {
  await run("scripts/site/cargo", "build", "--profile", profile, "--bin", program);
  await bind(program, profile);
  const path = `${bound(profile)}/${program}_bg.wasm`;
  await run("wasm-opt", ...passes, ...WASM_FEATURES.map((name) => `--enable-${name}`), path, "-o", path);
  return readModule(program, profile);
}

/** Compiles the page for size and the worker for speed. */
export async function compileTuned(): Promise<Compiled> {
  const [app, worker] = await Promise.all([
    // Functions with like names have like code, which compresses better side by side.
    tunedModule("app", "page", ["--reorder-functions-by-name", "--strip-debug"]),
    tunedModule("worker", "web", ["-O1"]),
  ]);
  return withOpening(app, worker);
}
