// A table of 200,000 rows in the page: how long each job takes, and the longest that the page is unresponsive.

import { openSite } from "../tests/support/site";
import { table } from "./support/inputs";
import { scratch } from "./support/measure";

const file = scratch("rows.csv", table(200_000));
const site = await openSite();
const page = await site.browser.newPage();
page.setDefaultTimeout(120_000);
await page.goto(site.address);
await page.getByText("step 1 of").waitFor();
const pauses = await page.evaluateHandle(() => {
  const state = { longest: 0, last: performance.now() };
  setInterval(() => {
    state.longest = Math.max(state.longest, performance.now() - state.last);
    state.last = performance.now();
  }, 5);
  return state;
});

async function time(name: string, start: () => Promise<void>, done: string): Promise<void> {
  const began = performance.now();
  await start();
  await page.getByText(done).first().waitFor();
  const longest = await pauses.evaluate((state) => {
    const { longest } = state;
    state.longest = 0;
    return longest;
  });
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  console.log(`${name.padEnd(16)} ${seconds.padStart(5)} s, longest pause ${longest.toFixed(0)} ms`);
}

const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
await time("Open", () => page.getByLabel("Open files").setInputFiles(file), "200,000 rows");
await time("Learn", () => click("Learn"), "step 1 of");
await time("List a rule", () => page.getByTitle("List its rows").first().click(), "decides");
await click("Accuracy");
await time("Cross-validate", () => click("Cross-validate"), "predicted rightly");
await site.close();
