// Unless beside clingo, clingo-wasm and scikit-learn. Each argument adds a CSV table, or a folder of tasks for `las`.

import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { clingo } from "../tests/support/clingo";
import { input, startWorker } from "../tests/support/worker";
import { table } from "./support/inputs";
import { type Cost, type Measured, measure, scratch, shown, unless } from "./support/measure";
import { PROGRAMS } from "./support/programs";

interface Answer {
  count: number | bigint;
  cost?: (number | bigint)[];
}

/** Gives our run and the peer's. */
type Race = (text: string, hasCosts: boolean) => Measured<Answer>[];

function peer<Reply>(job: string, path: string): Measured<Reply> {
  const run = measure<Reply & Cost>(process.env.PYTHON ?? "python3", "benches/support/peers.py", job, path);
  return { ...run, seconds: run.reply.seconds };
}

function report(name: string, ours: Cost, theirs: Cost): number {
  const ratio = ours.seconds / theirs.seconds;
  const beside = shown(theirs).replace(/ +NaN MB/, "");
  console.log(`${name.padEnd(32)} ${ratio.toFixed(2)}x ${shown(ours)}   beside ${beside}`);
  return ratio;
}

const natively: Race = (text, hasCosts) => {
  const path = scratch("program.lp", text);
  return [unless("solve", path, "--quiet", "-n", hasCosts ? "1" : "0"), peer("solve", path)];
};

/** Our peak is the size of the worker's memory. clingo-wasm does not tell its own. */
const inWasm: Race = (text, hasCosts) => {
  const [worker, start] = [startWorker(), performance.now()];
  const request = { Count: { input: input("", text), most: hasCosts ? 1 : 2 ** 31 } };
  const reply = worker.ask<{ Summary: Answer }>(request).Summary;
  const middle = performance.now();
  const result = clingo(text, 0, ["--quiet=2"]);
  const seconds = (performance.now() - middle) / 1000;
  if (!("Models" in result)) throw new Error(result.Error);
  return [
    { seconds: (middle - start) / 1000, megabytes: worker.megabytes(), reply },
    { seconds, megabytes: Number.NaN, reply: { count: result.Models.Number, cost: result.Models.Costs } },
  ];
};

function solvers(title: string, race: Race): void {
  console.log(`\n${title}`);
  const logs = Object.entries(PROGRAMS).map(([name, text]) => {
    const hasCosts = text.includes(":~");
    const [ours, theirs] = race(text, hasCosts);
    const [got, wanted] = [ours, theirs].map(({ reply }) => String(hasCosts ? reply.cost : reply.count));
    if (got !== wanted) throw new Error(`${name}: ${got}, but clingo has ${wanted}`);
    return Math.log(report(name, ours, theirs));
  });
  const mean = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
  console.log(`${"Geometric mean".padEnd(32)} ${mean.toFixed(2)}x`);
}

function tasks(folder: string): void {
  console.log(`\nlas on the tasks in ${basename(folder)}`);
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".las"))) {
    const run = unless<{ status: string }>("learn", join(folder, name), "--time-limit", "60");
    console.log(`${name.padEnd(38)} ${shown(run)}   ${run.reply.status}`);
  }
}

const paths = process.argv.slice(2);
const folders = paths.filter((path) => statSync(path).isDirectory());
solvers("The solver beside clingo", natively);
solvers("The solver in wasm beside clingo-wasm", inWasm);
console.log("\nAll of `unless learn` beside scikit-learn's fit of one tree");
for (const path of [
  scratch("random.csv", table(50_000)),
  ...paths.filter((each) => !folders.includes(each)),
]) {
  const theirs = peer<{ target: string }>("fit", path);
  report(basename(path), unless("learn", path, "--target", theirs.reply.target), theirs);
}
folders.forEach(tasks);
