// The grounder and the solver together, against clingo. PROGRAMS and SEED make a longer or another run.

import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { clingo } from "../support/clingo";
import { unless } from "../support/command";
import { Random } from "../support/random";
import { program } from "./programs";

const MOST = 3000;
const canonical = (atoms) => [...new Set(atoms)].sort().join(" ");
const paid = (cost) => (cost ?? []).filter((each) => each !== 0);

/** clingo's optimal answer sets and their cost, or nothing if there are too many to compare. */
function expected(text) {
  const result = clingo(text, MOST, ["--opt-mode=enum", "--eq=0"]);
  assert.notEqual(result.Result, "ERROR", `${text}\n${result.Error}`);
  const all = result.Call[0].Witnesses ?? [];
  if (all.length === MOST) return undefined;
  const order = (a, b) => (a.Costs ?? []).map((cost, i) => cost - b.Costs[i]).find((gap) => gap !== 0) ?? 0;
  const best = all.filter(
    (each) =>
      order(
        each,
        all.reduce((a, b) => (order(a, b) <= 0 ? a : b)),
      ) === 0,
  );
  // clingo lists some answer sets more than once. Only `#show` can make two that differ look alike.
  const sets = new Map(
    best.map((each, n) => [text.includes("#show") ? n : canonical(each.Value), each.Value]),
  );
  return { sets: [...sets.values()], cost: paid(best[0]?.Costs) };
}

/**
 * The same program in words that avoid two of the faults of clingo that docs/programs.md describes. A head's local
 * variable gets a name of its own, and `atoms` are declared, which changes no answer set.
 */
function restated(text, atoms) {
  const renamed = text.replace(/^(?!:).*?(?= :- |$)/gm, (head) => head.replaceAll("L", "H"));
  return [renamed, ...[...new Set(atoms)].map((atom) => `#external ${atom}.`)].join("\n");
}

const tally = { restated: 0 };

/** Returns false if the two were not compared. */
function agree(text, withConsequences) {
  const { status, reply, messages } = unless(text, "solve", "-n", String(MOST));
  if (status === 2 && /head cycle|non-monotone/.test(messages)) return false;
  assert.ok(status === 0 || status === 1, `${text}\n${messages}`);
  const sets = reply.models.map((model) => canonical(model.atoms)).sort();
  let wanted = expected(text);
  if (wanted && text.startsWith("% seed") && !isDeepStrictEqual(sets, wanted.sets.map(canonical).sort())) {
    wanted = expected(
      restated(
        text,
        reply.models.flatMap((model) => model.atoms),
      ),
    );
    tally.restated += 1;
  }
  if (!wanted) return false;
  assert.deepEqual(sets, wanted.sets.map(canonical).sort(), text);
  assert.deepEqual(paid(reply.cost), wanted.cost, text);
  if (withConsequences && sets.length > 0) {
    const some = wanted.sets.flat();
    const all = some.filter((atom) => wanted.sets.every((set) => set.includes(atom)));
    for (const [mode, atoms] of Object.entries({ brave: some, cautious: all })) {
      const [model] = unless(text, "solve", "--enum-mode", mode).reply.models;
      assert.equal(canonical(model.atoms), canonical(atoms), `${mode}: ${text}`);
    }
  }
  return true;
}

test("each sample program has clingo's answer sets", () => {
  for (const name of readdirSync("tests/programs")) {
    assert.ok(agree(readFileSync(`tests/programs/${name}`, "utf8"), true), name);
  }
});

test("random programs have clingo's answer sets, costs and consequences", (t) => {
  const [count, first] = [Number(process.env.PROGRAMS ?? 600), Number(process.env.SEED ?? 0)];
  const disagreements: string[] = [];
  let compared = 0;
  for (let seed = first; seed < first + count; seed += 1) {
    try {
      compared += Number(agree(`% seed ${seed}\n${program(new Random(seed * 7919 + 1))}`, seed % 5 === 0));
    } catch (fault) {
      disagreements.push(String(fault));
    }
  }
  t.diagnostic(`${compared} programs agree, and ${tally.restated} were restated for clingo`);
  assert.equal(disagreements.length, 0, disagreements.join("\n\n"));
  assert.ok(compared > 0.8 * count, `only ${compared} of ${count} were compared`);
});

test("clingo runs each lesson's theory beside its background, and derives the examples", () => {
  for (const name of readdirSync("www/gallery")) {
    const task = readFileSync(`www/gallery/${name}`, "utf8");
    const examples = [...task.matchAll(/^#example ([^=\n]*)\.$/gm)].map(
      ([, literal]) => `:- not ${literal}.`,
    );
    if (examples.length === 0 || task.includes("learner, live") || !/#mode|#closed|learner, fo/.test(task))
      continue;
    const background = task.replace(/^#(example|closed_world|set|mode).*$/gm, "");
    const whole = [background, unless(task, "learn").reply.theory, ...examples].join("\n");
    assert.equal(clingo(whole).Result, "SATISFIABLE", whole);
  }
});

test("clingo gives each saved meta-program of ASPAL's the cost that is its score", () => {
  const path = join(mkdtempSync(join(tmpdir(), "unless-")), "meta.lp");
  for (const name of ["aspal", "xhail-misses", "inspire", "iled"]) {
    const task = readFileSync(`www/gallery/${name}.las`, "utf8");
    const { reply } = unless(task, "learn", "--learner", "aspal", "--meta-program", path);
    const solved = clingo(readFileSync(path, "utf8"), 0);
    assert.deepEqual("Models" in solved && solved.Models.Costs, [reply.score], name);
  }
  rmSync(dirname(path), { recursive: true });
});
