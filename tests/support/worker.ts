// The built worker under Node, behind a stand-in for its global scope.

import { readdirSync, readFileSync } from "node:fs";

function built(ending: string): Buffer {
  return readFileSync(
    `dist/${readdirSync("dist").find((name) => name.startsWith("worker-") && name.endsWith(ending))}`,
  );
}

export function input(name: string, text: string) {
  return { files: [{ name, text }], constants: [], settings: [] };
}

export function startWorker() {
  let listener = (_: { data: unknown }): void => {};
  let reply: { Done?: unknown } = {};
  Object.assign(globalThis, {
    addEventListener(_: string, heard: typeof listener) {
      listener = heard;
    },
    postMessage(message: typeof reply) {
      reply = message;
    },
  });
  // The script's last statement would fetch the wasm.
  const script = built(".js")
    .toString()
    .replace(/wasm_bindgen\(\{module_or_path:"[^"]*"\}\).*$/, "");
  const { memory } = new Function(`${script}; return wasm_bindgen;`)().initSync({ module: built(".wasm") });
  return {
    megabytes: (): number => memory.buffer.byteLength / 2 ** 20,
    ask<Response>(data: unknown): Response {
      listener({ data });
      return reply.Done as Response;
    },
  };
}
