import assert from "node:assert/strict";
import axe from "axe-core";
import { visit } from "./page";

/** Each is a lesson, or none to stay, and then buttons to press. */
const VIEWS = [
  ["", "Next step", "Next step"],
  ["", "ab0(X) :- penguin(X).", "Previous step", "Previous step", "Previous step"],
  ["", "Answer sets"],
  ["", "Compare"],
  ["", "Gallery"],
  ["", "Settings"],
  ["", "Tasks"],
  ["", "Help"],
  ["", "What each can do"],
  ["", "Share", "Steps", "Predict each choice", "First step", "Next step", "Next step"],
  ["", "Predict each choice", "Present"],
  ["1. Facts and rules", "Check"],
  ["Colouring a graph", "Last step"],
  ["", "Answer sets"],
  ["Which of these are solutions?"],
  ["Sudoku", "Next step"],
  ["Wings and limbs", "Regions"],
  ["", "Well-founded"],
  ["Iris flowers", "Next step", "Next step", "Next step"],
  ["", "Data"],
  ["", "Accuracy", "Cross-validate"],
  ["", "Predict"],
];

visit(
  "axe finds nothing in any main view, light or dark, and each fits a phone",
  async ({ page, button, lesson }) => {
    await page.evaluate(axe.source);
    const faults: string[] = [];
    for (const [title, ...presses] of VIEWS) {
      if (title) await lesson(title);
      for (const name of presses) await button(name).click();
      await page.waitForFunction(() => !document.querySelector(".running"));
      for (const [colorScheme, width] of [
        ["dark", 360],
        ["light", 1440],
      ] as const) {
        await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
        if (await page.evaluate("!document.fullscreenElement"))
          await page.setViewportSize({ width, height: 900 });
        const { violations } = await page.evaluate<axe.AxeResults>(
          "axe.run({ resultTypes: ['violations'] })",
        );
        const where = `${title} ${presses.at(-1)}, ${colorScheme}`;
        faults.push(
          ...violations.map(
            ({ id, nodes }) => `${where}: ${id}, ${nodes[0].target}, ${nodes[0].failureSummary}`,
          ),
        );
        if (await page.evaluate("document.documentElement.scrollWidth > innerWidth"))
          faults.push(`${where}: too wide`);
      }
      await page.keyboard.press("Escape");
    }
    assert.deepEqual(faults, []);
  },
);

visit(
  "the keyboard alone reaches a candidate, and the sentence is a live region",
  async ({ page, shows }) => {
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    const wanted = () =>
      page.evaluate("document.activeElement.matches('.trace td button[aria-pressed=false]')");
    for (let presses = 0; presses < 80 && !(await wanted()); presses += 1) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await shows("Trace", "It keeps no positive");
    assert.match(await page.locator(".trace [aria-live=polite]").innerText(), /bird\(X\) is best/);
  },
);
