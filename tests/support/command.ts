import { spawnSync } from "node:child_process";

export const COMMAND = process.env.UNLESS ?? "target/debug/unless";

/** Runs the built command on `input`, and returns its exit status, its JSON and its messages. */
export function unless(input: string, ...flags: string[]) {
  const done = spawnSync(COMMAND, [...flags, "-", "--json"], { input, encoding: "utf8", maxBuffer: 1 << 30 });
  if (done.error) throw done.error;
  return {
    status: done.status,
    reply: done.stdout ? JSON.parse(done.stdout) : undefined,
    messages: done.stderr,
  };
}
