// How long each lesson takes in Chromium, from the click on Learn to the drawn result: the slowest of five runs.

import { readdirSync, readFileSync } from "node:fs";
import { openSite } from "../tests/support/site";

/** Runs in the page. */
async function timeLearn(): Promise<number> {
  const until = async (selector: string, present: boolean) => {
    while (Boolean(document.querySelector(selector)) !== present) await new Promise((go) => setTimeout(go));
  };
  const start = performance.now();
  document.querySelector<HTMLElement>("button.primary")?.click();
  await until(".trace .running", true);
  await until(".trace .running", false);
  return performance.now() - start;
}

const site = await openSite();
const page = await site.browser.newPage();
await page.goto(site.address);
for (const name of readdirSync("www/gallery")) {
  const task = readFileSync(`www/gallery/${name}`, "utf8");
  // The first lesson's answers come with the page, so no worker runs for it.
  if (name === "birds.las" || !/^#(example|pos)/m.test(task)) continue;
  await page.getByRole("button", { name: "Gallery" }).click();
  await page.getByRole("button", { name: task.slice(2, task.indexOf("\n")) }).click();
  await page.getByRole("button", { name: "Steps", exact: true }).click();
  await page.getByRole("slider").waitFor();
  const times: number[] = [];
  for (let run = 0; run < 5; run += 1) times.push(await page.evaluate(timeLearn));
  console.log(
    `${name.padEnd(20)} ${Math.max(...times)
      .toFixed(0)
      .padStart(4)} ms`,
  );
}
await site.close();
