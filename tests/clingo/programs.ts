// Random safe programs with variables, over most of the language.

import type { Random } from "../support/random";

export function program(random: Random): string {
  const { pick, some } = { pick: random.pick.bind(random), some: random.some.bind(random) };
  const number = () => String(random.below(4));
  const value = () => pick(number(), number(), number(), number(), "a", "f(1)", "(1,2)", '"s"', "-1");
  const term = (bound) => (bound.length && random.below(4) ? pick(...bound) : value());
  const sum = (bound) =>
    pick(
      term(bound),
      term(bound),
      term(bound),
      `${term(bound)}${pick("+", "-", "*", "/", "\\")}${term(bound)}`,
    );
  // Arithmetic in a head is kept within bounds, so that grounding ends.
  const small = (bound) => pick(term(bound), term(bound), term(bound), `(${term(bound)}+1)\\3`);
  const atom = (argument) =>
    pick(
      () => `${pick("p", "p", "q", "q", "-p")}(${argument()})`,
      () => `${pick("p", "q")}(${argument()})`,
      () => `r(${argument()},${argument()})`,
      () => pick("s", "t"),
    )();
  const sign = () => pick("", "", "", "not ", "not ", "not not ");
  const comparison = () => pick("<", "<=", "=", "!=", ">=", ">");
  const binder = (name, bound) =>
    pick(
      `d(${name})`,
      `d(${name})`,
      `p(${name})`,
      `q(${name})`,
      `r(${name},_)`,
      `r(${term(bound)},${name})`,
      `d(${name}+1)`,
      `${name} = 0..2`,
    );
  const literal = (bound) =>
    pick(
      () => sign() + atom(() => sum(bound)),
      () => sign() + atom(() => term(bound)),
      () => sign() + atom(() => term(bound)),
      () => `${sum(bound)} ${comparison()} ${sum(bound)}`,
      () => `not r(${term(bound)},_)`,
      () => `${sign()}p(${pick("0..1", "1;2")})`,
    )();
  const condition = (bound) => [binder("L", bound), ...some(0, 1, () => literal([...bound, "L"]))].join(", ");
  const elements = (bound, first) =>
    some(1, 2, () => `${first([...bound, "L", "L"])} : ${condition(bound)}`).join("; ");
  const weighted = (inner) => pick(term(inner), `${term(inner)},L`, `${pick("-2", "2", "3")},L`);
  const total = (bound) =>
    `${pick("#count", "#sum", "#sum+", "#min", "#max")} { ${elements(bound, weighted)} }`;
  const set = (bound, signed) => `{ ${elements(bound, (inner) => signed() + atom(() => term(inner)))} }`;
  const guarded = (bound, inside) =>
    `${pick("", "", `${number()} ${comparison()} `)}${inside} ${comparison()} ${pick(number(), term(bound))}`;
  const item = (bound) =>
    pick(
      () => literal(bound),
      () => literal(bound),
      () => literal(bound),
      () => sign() + guarded(bound, pick(total(bound), set(bound, sign))),
      () => `${literal([...bound, "L"])} : ${condition(bound)}`,
    )();

  const rule = () => {
    const bound = [];
    const body = [];
    for (const name of ["X", "Y"].slice(0, random.below(3))) {
      body.push(binder(name, bound));
      bound.push(name);
    }
    body.push(...some(0, 2, () => item(bound)));
    const head = () => atom(() => small(bound));
    const neck = body.length ? ` :- ${body.join("; ")}.` : ".";
    return pick(
      () => head() + neck,
      () => head() + neck,
      () => head() + neck,
      () => `{ ${head()} }${neck}`,
      () => `{ ${head()}; ${head()} }${neck}`,
      () =>
        pick(
          set(bound, () => ""),
          guarded(
            bound,
            set(bound, () => ""),
          ),
        ) + neck,
      () => `${head()}; ${pick(head(), `not ${head()}`, `q(L) : ${condition(bound)}`)}${neck}`,
      () => `:- ${[...body, literal(bound)].join("; ")}.`,
      () => `u(S) :- ${[...body, `S = ${total(bound)}`].join("; ")}.`,
      () => `:~ ${[...body, literal(bound)].join("; ")}. [${sum(bound)}@${random.below(2)},${term(bound)}]`,
    )();
  };
  return [`d(1..2; ${value()}).`, `{ ${atom(number)}; ${atom(number)} }.`, ...some(1, 6, rule)].join("\n");
}
