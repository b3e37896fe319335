// The page refuses what is past a limit, and then still works. Chromium caps the memory of each worker.

import { CASES } from "../limits/cases";
import { visit } from "./page";

/** The page refuses less than the command does, and a test can hand it only so much. */
const MOST_BYTES = 24 << 20;

visit("input past each limit is refused, and the page works on", async (ui) => {
  for (const { name, text, says, target } of CASES) {
    await ui.openFile(name, text().slice(0, MOST_BYTES));
    if (says.source.includes("classes")) await ui.page.getByLabel("Target").selectOption(target ?? "");
    const refusal = ui.page.getByText(says).filter({ visible: true }).first();
    await refusal.waitFor();
    await ui.lesson("Noise");
    await ui.shows("Theory", "fly(jet).");
    await refusal.waitFor({ state: "hidden" });
  }
});

visit("the deepest terms and the longest rules that are allowed fit a worker's stack", async (ui) => {
  const conditions = Array.from({ length: 500 }, (_, n) => `q(X${n})`);
  await ui.openFile(
    "deep.lp",
    `n(0, a). n(N+1, f(X)) :- n(N, X), N < 990. q(1). long :- ${conditions}.
     w(${"(-".repeat(90)}1${")".repeat(90)}). deep :- n(990, X), n(989, Y), X > Y. last(X) :- n(990, X).
     #show long/0. #show deep/0. #show last/1.`,
  );
  await ui.shows("Answer sets", /deep.*long/s);
});
