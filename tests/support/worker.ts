// The built worker under Node.

import { readdirSync, readFileSync } from "node:fs";
import { startEngine } from "../../scripts/site/engine";

function built(ending: string): Buffer {
  return readFileSync(
    `dist/${readdirSync("dist").find((name) => name.startsWith("worker-") && name.endsWith(ending))}`,
  );
}

export function input(name: string, text: string) {
  return { files: [{ name, text }], constants: [], settings: [] };
}

export function startWorker() {
  // The script's last statement would fetch the wasm.
  const script = built(".js")
    .toString()
    .replace(/wasm_bindgen\(\{module_or_path:"[^"]*"\}\).*$/, "");
  return startEngine(script, built(".wasm"));
}
