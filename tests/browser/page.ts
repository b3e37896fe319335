// A fresh visit to the built site for each test, driven by the accessible names.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { openSite } from "../support/site";

const site = await openSite();
after(() => site.close());

function controls(page: Page) {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const box = (name: string) => page.getByRole("textbox", { name });
  const region = (name: string) => page.getByRole("region", { name });
  return {
    page,
    button,
    box,
    region,
    /** Waits until a region shows some text. */
    shows: (name: string, text: string | RegExp) => region(name).filter({ hasText: text }).waitFor(),
    async lesson(title: string) {
      await button("Gallery").click();
      await page.locator("#gallery").getByRole("button", { name: title }).click();
    },
    async write(background: string, examples: string) {
      await box("Background knowledge").fill(background);
      await box("Examples").fill(examples);
    },
  };
}

/** Fails on any uncaught error in the page, and on any request to another host. */
export function visit(name: string, body: (ui: ReturnType<typeof controls>) => Promise<void>): void {
  test(name, async () => {
    const context = await site.browser.newContext({ viewport: { width: 1440, height: 900 } });
    const page = await context.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => {
      if (!request.url().includes(new URL(site.address).host)) faults.push(request.url());
    });
    try {
      await page.goto(site.address);
      const ui = controls(page);
      await ui.shows("Trace", "step 1 of");
      await body(ui);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
