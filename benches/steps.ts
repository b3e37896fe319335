// How long moving one step takes in Chromium on a trace of 10,000 steps, from the key to the finished layout.

import { openSite } from "../tests/support/site";

/** Runs in the page. */
async function timeSteps(): Promise<number[]> {
  const times: number[] = [];
  for (let step = 0; step < 200; step += 1) {
    await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
    const [start, before] = [performance.now(), document.querySelector(".step .count")?.textContent];
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    while (document.querySelector(".step .count")?.textContent === before)
      await new Promise<void>(queueMicrotask);
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times;
}

// Random labels on distinct individuals, which FOIL can only learn one or two at a time.
let seed = 1;
const coin = () => {
  seed = (seed * 48271) % 2147483647;
  return seed % 1000 < 500;
};
const individual = (_: unknown, place: number) => {
  const facts = Array.from({ length: 16 }, (_, test) => (coin() ? `p${test}(i${place}). ` : ""));
  return `${facts.join("")}#example ${coin() ? "" : "not "}t(i${place}).`;
};
const task = `${Array.from({ length: 6000 }, individual).join("\n")}\n#set(learner, foil). #set(max_body, 16).`;

const site = await openSite();
const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(site.address);
await page
  .getByLabel("Open files")
  .setInputFiles({ name: "noise.las", mimeType: "text/plain", buffer: Buffer.from(task) });
await page.getByText("of 10,000").waitFor({ timeout: 120_000 });
for (const from of [1, 9700]) {
  await page.getByRole("slider").fill(String(from));
  const times = (await page.evaluate(timeSteps)).sort((a, b) => a - b);
  const [median, high] = [times[100], times[190]].map((time) => time.toFixed(1));
  console.log(`From step ${from}: median ${median} ms, 95th percentile ${high} ms`);
}
await site.close();
