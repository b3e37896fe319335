import assert from "node:assert/strict";
import { visit } from "./page";

visit(
  "a choice is taken over, set beside the learner's own, and undone",
  async ({ page, button, lesson, shows }) => {
    await lesson("FOIL");
    await shows("Theory", "not penguin(X)");
    await page.getByRole("slider").fill("3");
    await button("Take bird(X)").click();
    await shows("Trace", /bird\(X\) is your choice/);
    await shows("Trace", /With your choices.*bird\(X\).*Left to itself/s);
    await button("Undo the choice at step 3").click();
    await shows("Trace", /step 3 of.*(is best|ties with)/s);
    assert.equal(await page.getByRole("group", { name: "Your choices" }).count(), 0);
  },
);

visit(
  "predict mode hides a choice and the theory until one is picked",
  async ({ page, button, region, shows }) => {
    await button("Predict each choice").click();
    await page.getByRole("slider").fill("3");
    await shows("Trace", "Which literal comes next?");
    assert.doesNotMatch(
      (await region("Trace").innerText()) + (await region("Theory").innerText()),
      /0\.83|:- bird/,
    );
    await page
      .getByRole("group", { name: "Your prediction" })
      .getByRole("button", { name: "penguin(X)" })
      .click();
    await shows("Trace", /bird\(X\) is best.*Your penguin\(X\) keeps 0 positive.*0 of 1 so far/s);
  },
);

visit(
  "runs are compared, with where they part and whom they disagree on",
  async ({ page, button, lesson, shows }) => {
    await lesson("Noise");
    await button("Compare").click();
    await shows("Compare", "The two theories agree");
    await page.getByLabel("Options of run 2").fill("max_body=1");
    await page.keyboard.press("Enter");
    await shows("Compare", /Only the theory of fold derives fly\(\w+\).*Where the traces part/s);
    await page.getByLabel("Options of run 2").fill("colour=red");
    await page.keyboard.press("Enter");
    await shows("Compare", "There is no setting colour");
  },
);

visit(
  "an exercise is marked, has a hint, and explains its terms",
  async ({ page, button, box, lesson, shows }) => {
    await lesson("1. Facts and rules");
    await box("Your answer").fill("mortal(X) :- greek(X).");
    await page.keyboard.press("Control+Enter");
    await shows("Exercise", /Not yet.*mortal\(zeus\)/);
    await page.getByText("Hint", { exact: true }).click();
    await page.getByText("that Zeus lacks").waitFor();
    assert.match((await page.locator("dfn").first().getAttribute("aria-description")) ?? "", /\w+ \w+/);
    await box("Your answer").fill("mortal(X) :- human(X).");
    await button("Check").click();
    await page.getByRole("button", { name: "Go on:" }).click();
    await shows("Exercise", "Lesson 2 of 10");
    await page.reload();
    await lesson("1. Facts and rules ✓");
  },
);

visit("Present enlarges the step and follows a clicker", async ({ page, button, box, shows }) => {
  const size = () =>
    page.locator(".step .sentence").evaluate((each) => Number.parseFloat(getComputedStyle(each).fontSize));
  const usual = await size();
  await button("Present").click();
  await box("Examples").waitFor({ state: "hidden" });
  assert.ok((await size()) > 1.4 * usual);
  for (const key of ["PageDown", "PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await shows("Trace", "step 3 of");
  await page.keyboard.press("Escape");
  await box("Examples").waitFor();
});

visit("a refused setting does not come back looking accepted", async ({ page, button }) => {
  await button("Settings").click();
  const field = page.getByRole("textbox", { name: "Time limit" });
  await field.fill("1,5");
  await page.keyboard.press("Tab");
  await page.getByText("Time limit takes").waitFor();
  assert.equal(await field.inputValue(), "1,5");
  await page.keyboard.press("Escape");
  await button("Settings").click();
  await page.getByText("Time limit takes").waitFor({ state: "detached" });
  assert.equal(await field.inputValue(), "");
});
