// Tasks and tables of any size, each with a planted theory.

import { readFileSync } from "node:fs";
import { Random } from "../../tests/support/random";

export const range = (length: number) => Array.from({ length }, (_, place) => place);
export const lines = (count: number, line: (place: number) => string) =>
  `${range(count).map(line).join("\n")}\n`;

/** A default with a nested exception over some predicates, and a share of wrong labels. */
export function individuals(count: number, noise = 0, predicates = 20): string {
  const random = new Random(1);
  return lines(count, (i) => {
    const has = range(predicates).map(() => random.below(2) === 0);
    const holds = (has[0] && !(has[1] && has[2] && !has[3])) || (has[4] && has[5]);
    const facts = has.map((is, p) => (is ? `p${p}(i${i}). ` : "")).join("");
    return `${facts}#example ${holds !== random.below(100) < 100 * noise ? "" : "not "}t(i${i}).`;
  });
}

/** Two short rules over five predicates, with modes, for the learners that hand their search to the solver. */
export function moded(count: number): string {
  const random = new Random(6);
  const modes = lines(5, (p) => `#modeb(p${p}(+thing)). #modeb(not p${p}(+thing)).`);
  const individual = (i: number) => {
    const has = range(5).map(() => random.below(2) === 0);
    const facts = has.map((is, p) => (is ? `p${p}(i${i}). ` : "")).join("");
    return `thing(i${i}). ${facts}#example ${(has[0] && !has[1]) || (has[2] && has[3]) ? "" : "not "}t(i${i}).`;
  };
  return `#modeh(t(+thing)).\n${modes}${lines(count, individual)}`;
}

/** Two rules over ten atoms of a context. With noise, each example has a price. */
export function contexts(count: number, noise = 0): string {
  const random = new Random(5);
  const modes = lines(10, (atom) => `#modeb(a${atom}). ${noise ? "" : `#modeb(not a${atom}).`}`);
  const example = (number: number) => {
    const has = range(10).map(() => random.below(2) === 0);
    const holds = ((has[0] && has[1] && !has[2]) || (has[3] && !has[4])) !== random.below(100) < 100 * noise;
    const facts = has.map((is, atom) => (is ? `a${atom}. ` : "")).join("");
    return `#pos(e${number}${noise ? "@1" : ""}, ${holds ? "{goal}, {}" : "{}, {goal}"}, { ${facts}}).`;
  };
  return `#modeh(goal). #set(constraints, no).\n${modes}${lines(count, example)}`;
}

/** Numbers, which seldom repeat, as many categories, and a class with one label in twenty wrong. */
export function table(rows: number, numbers = 7): string {
  const random = new Random(4);
  const row = () => {
    const amounts = range(numbers).map(() => random.below(10_000_000) / 100);
    const kinds = range(numbers).map(() => `kind ${random.below(8)}`);
    const holds = amounts[0] > 40_000 && !(kinds[0] === "kind 0" && amounts[1] < 50_000);
    return [...amounts, ...kinds, holds !== (random.below(20) === 0)].join(",");
  };
  return `${range(2 * numbers).map((column) => `c${column}`)},class\n${lines(rows, row)}`;
}

/** Proper colourings of a graph of 50 nodes, and a quarter as many edges whose ends may not share a colour. */
export function colourings(count: number): string {
  const random = new Random(2);
  const pairs = range(160).map(() => [random.below(50), random.below(50)]);
  const edges = pairs.filter(([a, b]) => a % 4 !== b % 4);
  const colours = range(50).map((node) => node % 4);
  const positive = () => {
    for (const [node, colour] of range(500).map(() => [random.below(50), random.below(4)])) {
      const clashes = ([a, b]: number[]) => (a === node || b === node) && colours[a + b - node] === colour;
      if (!edges.some(clashes)) colours[node] = colour;
    }
    const atoms = (holds: boolean) =>
      colours.flatMap((own, node) =>
        range(4).flatMap((c) => ((c === own) === holds ? `c${c}(${node})` : [])),
      );
    return `#pos({${atoms(true)}}, {${atoms(false)}}).`;
  };
  const negative = (n: number) =>
    `#neg({${edges[n % edges.length].map((node) => `c${n % 4}(${node})`)}}, {}).`;
  return `node(0..49). #modeb(edge(var(node), var(node))). ${edges.map((edge) => `edge(${edge}).`).join(" ")}
    ${lines(4, (colour) => `#modeh(c${colour}(var(node))).`)}${lines(count / 4, negative)}${lines(count, positive)}`;
}

/** The lesson on Hamiltonian graphs without its limit on a rule's length, and with more random graphs. */
export function graphs(count: number): string {
  const random = new Random(4);
  const example = () => {
    const nodes = range(3 + random.below(3)).map((node) => node + 1);
    const edges = nodes.flatMap((a) =>
      nodes.flatMap((b) => (a !== b && random.below(5) < 3 ? `${a},${b}` : [])),
    );
    const tours = (at: number, left: number[]): boolean => {
      const onward = (next: number) =>
        edges.includes(`${at},${next}`) &&
        tours(
          next,
          left.filter((n) => n !== next),
        );
      return left.length > 0 ? left.some(onward) : edges.includes(`${at},1`);
    };
    const facts = edges.map((edge) => `edge(${edge}). `).join("");
    return `#${tours(1, nodes.slice(1)) ? "pos" : "neg"}({}, {}, { node(1..${nodes.length}). ${facts}}).`;
  };
  const lesson = readFileSync("www/gallery/hamilton.las", "utf8").replace("#set(max_rule_length, 3).", "");
  return lesson + lines(count, example);
}
