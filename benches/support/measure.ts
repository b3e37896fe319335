// Runs a program under GNU time, for its wall-clock seconds and its peak memory.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Cost {
  seconds: number;
  megabytes: number;
}

export interface Measured<Reply> extends Cost {
  reply: Reply;
}

const folder = mkdtempSync(join(tmpdir(), "unless-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The path of a file that lasts as long as this process. */
export function scratch(name: string, text = ""): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function once<Reply>(command: string[]): Measured<Reply> {
  const start = performance.now();
  const done = spawnSync("time", ["--format=%M", ...command], { encoding: "utf8", maxBuffer: 1 << 30 });
  const seconds = (performance.now() - start) / 1000;
  if (!done.stdout) throw new Error(`${command.join(" ")}: ${done.error ?? done.stderr}`);
  const kilobytes = Number(done.stderr.trimEnd().split("\n").at(-1));
  return { seconds, megabytes: kilobytes / 1024, reply: JSON.parse(done.stdout) };
}

/** The fastest of some runs of a command that prints JSON. It is repeated until it has had two seconds, or five runs. */
export function measure<Reply>(...command: string[]): Measured<Reply> {
  const runs = [once<Reply>(command)];
  while (runs.length < 5 && runs.length * runs[0].seconds < 2) runs.push(once(command));
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

export function unless<Reply>(...words: string[]): Measured<Reply> {
  return measure(process.env.UNLESS ?? "target/release/unless", ...words, "--json");
}

export function shown({ seconds, megabytes }: Cost): string {
  return `${seconds.toFixed(2).padStart(6)} s ${megabytes.toFixed(0).padStart(5)} MB`;
}
