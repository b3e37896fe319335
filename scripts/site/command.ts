// Runs other commands, and ends this one.

import { spawn } from "node:child_process";

/** The command's messages go straight to the terminal. */
export function run(command: string, ...words: string[]): Promise<void> {
  return new Promise((succeed, fail) => {
    spawn(command, words, { stdio: "inherit" })
      .on("error", fail)
      .on("exit", (status) => (status === 0 ? succeed() : fail(new Error(`${command} failed.`))));
  });
}

/** Ends without a stack trace, which would push the compiler's own messages out of sight. */
export function giveUp(error: unknown): never {
  console.error(String(error));
  process.exit(1);
}
