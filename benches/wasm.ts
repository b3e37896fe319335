// The page's worker beside clingo-wasm, both under Node, on programs whose whole search space must be visited.

import { clingo } from "../tests/support/clingo";
import { Random } from "../tests/support/random";
import { input, startWorker } from "../tests/support/worker";

const random = new Random(1);

function graph(nodes: number, edges: number): string {
  const pairs = Array.from({ length: edges }, () => [1 + random.below(nodes), 1 + random.below(nodes)]);
  const facts = pairs
    .filter(([a, b]) => a !== b)
    .map((pair) => `edge(${Math.min(...pair)},${Math.max(...pair)}).`);
  return `node(1..${nodes}). ${facts.join(" ")}`;
}

const CYCLE = `1 { step(A,B) : link(A,B) } 1 :- node(A). 1 { step(A,B) : link(A,B) } 1 :- node(B).
  visited(B) :- step(1,B). visited(B) :- visited(A), step(A,B). :- node(A), not visited(A).`;
const roads = Array.from(
  { length: 196 },
  (_, i) => `road(${1 + (i % 14)},${1 + Math.floor(i / 14)},${1 + random.below(99)}).`,
);

const PROGRAMS: Record<string, string> = {
  "all 10 queens": `1 { q(R,1..10) } 1 :- R = 1..10. :- q(R,C), q(S,C), R < S. :- q(R,C), q(S,D), R < S, S-R = |D-C|.`,
  pigeons: "1 { in(P,1..8) } 1 :- P = 1..9. :- in(P,H), in(Q,H), P < Q.",
  colouring: `${graph(100, 880)} 1 { c(N,1..5) } 1 :- node(N). :- edge(A,B), c(A,C), c(B,C).`,
  "all grid cycles": `node(1..42). link(A,A+1) :- node(A), A\\7 != 0. link(A,A+7) :- node(A), A <= 35.
    link(B,A) :- link(A,B). ${CYCLE}`,
  "cheapest cycle": `${roads.join(" ")} node(1..14). link(A,B) :- road(A,B,_), A != B. ${CYCLE}
    :~ step(A,B), road(A,B,W). [W,A]`,
  "vertex cover": `${graph(56, 170)} { in(N) } :- node(N). :- edge(A,B), not in(A), not in(B). :~ in(N). [1,N]`,
  closure: `${graph(1000, 6000)} path(A,B) :- edge(A,B). path(A,C) :- path(A,B), edge(B,C).`,
};

function ours(text: string, most: number) {
  const [worker, start] = [startWorker(), performance.now()];
  const { Summary } = worker.ask<{ Summary: { count: bigint; cost: bigint[] } }>({
    Count: { input: input("", text), most },
  });
  return { time: performance.now() - start, megabytes: worker.megabytes(), ...Summary };
}

let logs = 0;
for (const [name, text] of Object.entries(PROGRAMS)) {
  const optimises = text.includes(":~");
  const start = performance.now();
  const theirs = clingo(text, 0, ["--quiet=2"]);
  const time = performance.now() - start;
  const own = ours(text, optimises ? 1 : 2 ** 31);
  const [got, wanted] = optimises ? [own.cost, theirs.Models.Costs] : [own.count, theirs.Models.Number];
  if (String(got) !== String(wanted)) throw new Error(`${name}: ${got}, but clingo has ${wanted}`);
  logs += Math.log(own.time / time);
  const figures = `${own.time.toFixed(0)} ms, clingo-wasm ${time.toFixed(0)} ms, peak ${own.megabytes.toFixed(0)} MB`;
  console.log(`${name.padEnd(18)} ${(own.time / time).toFixed(2)}x  ${figures}`);
}
console.log(`${"geometric mean".padEnd(18)} ${Math.exp(logs / Object.keys(PROGRAMS).length).toFixed(2)}x`);
