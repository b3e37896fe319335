// Highlighting and completion for the task language.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

/** The names that the task itself uses. */
export interface Names {
  predicates: [name: string, arity: number][];
  constants: string[];
}

interface Nesting {
  comments: number;
}

const DIRECTIVES = [
  "#example",
  "#closed_world",
  "#pos",
  "#neg",
  "#set",
  "#modeh",
  "#modeha",
  "#modeb",
  "#modec",
  "#modeo",
  "#brave_ordering",
  "#cautious_ordering",
  "#weight",
  "#maxv",
  "#maxp",
  "#minhl",
  "#maxhl",
  "#max_penalty",
  "#bias",
  "#constant",
  "#const",
  "#show",
  "#defined",
  "#count",
  "#sum",
  "#min",
  "#max",
  "#minimize",
  "#maximize",
];

const TOKENS: [pattern: RegExp, style: string | null][] = [
  [/^%.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [/^#\w+\+?/, "keyword"],
  [/^not\b(?!')/, "keyword"],
  [/^\d+(?:\.\d+)?/, "number"],
  [/^_*[A-Z][\w']*/, "variableName"],
  [/^[\w']+/, null],
  [/^:[-~]/, "operator"],
];

function token(stream: StringStream, nesting: Nesting): string | null {
  if (stream.match("%*")) {
    nesting.comments += 1;
    return "comment";
  }
  if (nesting.comments > 0) {
    if (stream.match("*%")) nesting.comments -= 1;
    else stream.next();
    return "comment";
  }
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (!found) stream.next();
  return found?.[1] ?? null;
}

export const highlighting: Extension = [
  StreamLanguage.define<Nesting>({
    startState: () => ({ comments: 0 }),
    token,
    languageData: { commentTokens: { line: "%" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "comment" },
      { tag: tags.keyword, class: "keyword" },
      { tag: tags.variableName, class: "variable" },
      { tag: [tags.number, tags.string], class: "value" },
      { tag: tags.operator, class: "neck" },
    ]),
  ),
];

export function complete(context: CompletionContext, names: Names): CompletionResult | null {
  const word = context.matchBefore(/[#\w]\w*/);
  if (!word || context.matchBefore(/%.*/)) return null;
  const options: Completion[] = word.text.startsWith("#")
    ? DIRECTIVES.map((label) => ({ label }))
    : [
        ...names.predicates.map(([label, arity]) => ({ label, detail: `/${arity}`, boost: 1 })),
        ...names.constants.map((label) => ({ label })),
      ];
  const longer = options.filter(({ label }) => label !== word.text && label.startsWith(word.text));
  return { from: word.from, options: longer };
}
