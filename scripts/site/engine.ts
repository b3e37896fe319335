// The page's worker under Node, behind a stand-in for its global scope.

/** `script` defines `wasm_bindgen`, and does not start it. */
export function startEngine(script: string, wasm: Buffer) {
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
  const { memory } = new Function(`${script}; return wasm_bindgen;`)().initSync({ module: wasm });
  return {
    megabytes: (): number => memory.buffer.byteLength / 2 ** 20,
    ask<Response>(data: unknown): Response {
      listener({ data });
      return reply.Done as Response;
    },
  };
}
