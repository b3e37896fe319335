// Each part at a usual size and at ten times that: whole runs of the command, from text to checked answer.
// ONLY picks the cases whose names hold it.

import { colourings, contexts, graphs, individuals, lines, moded, table } from "./support/inputs";
import { scratch, shown, unless } from "./support/measure";

/** A name with the unit of its size, that size, the command's words, and the input. */
type Case = [string, number, string, (size: number) => string];

const SOLVE = "solve --quiet";
const TABLE = "learn --target class";
const learner = (name: string) => `learn --learner ${name}`;
const oneLine = (text: string) => text.replaceAll("\n", " ");

const CASES: Case[] = [
  ["Parser, facts", 50_000, SOLVE, (n) => lines(n, (i) => `edge(n${i},"é${i % 97}",f(${i})).`)],
  ["Parser, warnings on one line", 10_000, SOLVE, (n) => oneLine(lines(n, (i) => `p${i} :- q${i}.`))],
  [
    "Grounder, strata",
    10_000,
    SOLVE,
    (n) => `p0(1..3).${lines(n, (i) => `p${i + 1}(X) :- p${i}(X), X > 0.`)}`,
  ],
  [
    "Grounder, rules in one loop",
    10_000,
    SOLVE,
    (n) => `{ p0 }.${lines(n, (i) => `p${(i + 1) % n} :- p${i}.`)}`,
  ],
  [
    "Grounder, rules of one predicate",
    10_000,
    SOLVE,
    (n) => `{ p(0) }.${lines(n, (i) => `p(${i + 1}) :- p(${i}).`)}`,
  ],
  ["Grounder, rounds", 100_000, SOLVE, (n) => `e(X,X+1) :- X = 1..${n}. r(1). r(Y) :- r(X), e(X,Y).`],
  ["Grounder, terms of a sum", 20_000, SOLVE, (n) => `{ p(1..${n}) }. :- #sum { X\\7,X : p(X) } < ${n}.`],
  ["Grounder, choices", 20_000, SOLVE, (n) => `1 { c(X,1..3) } 1 :- X = 1..${n}. :- c(X,C), c(X+1,C).`],
  [
    "Well-founded model, negations",
    10_000,
    `${SOLVE} --semantics wfsx`,
    (n) => lines(n, (i) => `p${i} :- not p${i + 1}.`),
  ],
  ["fold-plus, rows of a table", 100_000, TABLE, table],
  ["fold-plus, columns of a table", 200, TABLE, (n) => table(2000, n / 2)],
  ["live, rows of a noisy table", 1000, `${TABLE} --learner live`, table],
  ...["foil", "fold", "fold2", "fold-plus"].map(
    (name): Case => [`${name}, individuals`, 10_000, learner(name), individuals],
  ),
  ...["fold2", "fold-plus"].map(
    (name): Case => [`${name}, noisy individuals`, 5000, learner(name), (n) => individuals(n, 0.05)],
  ),
  ["fold-plus, predicates", 50, learner("fold-plus"), (n) => individuals(1000, 0, n)],
  [
    "fold2 with a trace, noisy individuals",
    1000,
    `${learner("fold2")} --trace ${scratch("trace.json")}`,
    (n) => individuals(n, 0.05),
  ],
  ["xfold, colourings", 80, learner("xfold"), colourings],
  ["las, Hamiltonian graphs", 500, learner("las"), graphs],
  ["las, noisy examples", 1000, learner("las"), (n) => contexts(n, 0.05)],
  ...["las", "aspal", "raspal", "xhail", "inspire", "live"].map(
    (name): Case => [`${name}, individuals`, 200, learner(name), moded],
  ),
  ["iled, windows", 200, learner("iled"), contexts],
];

for (const [name, size, words, input] of CASES.filter(([name]) => name.includes(process.env.ONLY ?? ""))) {
  const [usual, tenfold] = [size, 10 * size].map((each) => {
    const path = scratch(words.includes("--target") ? "input.csv" : "input.las", input(each));
    return unless<{ status: string }>(...words.split(" "), path, "--time-limit", "60");
  });
  const [title, growth] = [`${name}: ${size.toLocaleString("en")}`, tenfold.seconds / usual.seconds];
  const figures = `${shown(usual)}   tenfold ${shown(tenfold)} ${growth.toFixed(1).padStart(6)}x`;
  console.log(`${title.padEnd(46)} ${figures}   ${tenfold.reply.status}`);
}
