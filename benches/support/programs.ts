// Programs whose whole search space must be visited, so that luck counts for little.

import { Random } from "../../tests/support/random";

const random = new Random(1);
const times = (count: number, each: (place: number) => string) =>
  Array.from({ length: count }, (_, place) => each(place + 1)).join(" ");

function graph(nodes: number, edges: number): string {
  const edge = () => {
    const [a, b] = [1 + random.below(nodes), 1 + random.below(nodes)];
    return a === b ? "" : `edge(${Math.min(a, b)},${Math.max(a, b)}).`;
  };
  return `node(1..${nodes}). ${times(edges, edge)}`;
}

const CYCLE = `1 { step(A,B) : link(A,B) } 1 :- node(A). 1 { step(A,B) : link(A,B) } 1 :- node(B).
  visited(B) :- step(1,B). visited(B) :- visited(A), step(A,B). :- node(A), not visited(A).`;
const literal = () => `${random.pick("", "not ")}on(${1 + random.below(210)})`;

export const PROGRAMS: Record<string, string> = {
  "All ways to place 11 queens":
    "1 { q(R,1..11) } 1 :- R = 1..11. :- q(R,C), q(S,C), R < S. :- q(R,C), q(S,D), R < S, S-R = |D-C|.",
  "Ten pigeons in nine holes": "1 { in(P,1..9) } 1 :- P = 1..10. :- in(P,H), in(Q,H), P < Q.",
  "Graph colouring": `${graph(100, 880)} 1 { c(N,1..5) } 1 :- node(N). :- edge(A,B), c(A,C), c(B,C).`,
  "All cycles of a grid": `node(1..42). link(A,A+1) :- node(A), A\\7 != 0. link(A,A+7) :- node(A), A <= 35.
    link(B,A) :- link(A,B). ${CYCLE}`,
  "Cheapest cycle": `${times(14, (a) => times(14, (b) => `road(${a},${b},${1 + random.below(99)}).`))}
    node(1..14). link(A,B) :- road(A,B,_), A != B. ${CYCLE} :~ step(A,B), road(A,B,W). [W,A]`,
  "Vertex cover": `${graph(60, 180)} { in(N) } :- node(N). :- edge(A,B), not in(A), not in(B). :~ in(N). [1,N]`,
  "Transitive closure": `${graph(1500, 9000)} path(A,B) :- edge(A,B). path(A,C) :- path(A,B), edge(B,C).`,
  "Random 3-SAT": `{ on(1..210) }. ${times(950, () => `:- ${literal()}, ${literal()}, ${literal()}.`)}`,
  "Schur's numbers": `1 { box(N,1..4) } 1 :- N = 1..40. :- box(A,K), box(B,K), box(A+B,K), A <= B.
    used(K,N) :- box(N,K). used(K,N+1) :- used(K,N), N < 40. :- box(N,K+1), K > 0, not used(K,N).
    :- not box(1,1). :- not box(3,1). :- not box(4,3). :- not box(5,1).`,
  Knapsack: `${times(26, (item) => `item(${item},${10 + random.below(90)},${10 + random.below(90)}).`)}
    { take(I) } :- item(I,_,_). :- #sum { W,I : take(I), item(I,W,_) } > 600. :~ item(I,_,V), not take(I). [V,I]`,
  "All Latin squares of order 5": `n(1..5). 1 { at(R,C,V) : n(V) } 1 :- n(R), n(C).
    :- n(R), n(V), not 1 { at(R,C,V) : n(C) } 1. :- n(C), n(V), not 1 { at(R,C,V) : n(R) } 1.`,
};
