import clingoWasm from "clingo-wasm";

/** Runs clingo on a program, for a number of answer sets and with options. */
export const clingo = await clingoWasm.init({ singleThreaded: true });
