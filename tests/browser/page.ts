// A fresh visit to the built site for each test, driven by the accessible names.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { openSite } from "../support/site";

export const site = await openSite();
after(() => site.close());

export function controls(page: Page) {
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
    /** Waits until an editor holds exactly this text. */
    holds: (name: string, text: string) =>
      page.waitForFunction(
        ([name, text]) => {
          const lines = [...document.querySelectorAll(`[aria-label="${name}"] .cm-line`)];
          const own = lines.map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent));
          return own.join("\n").trim() === text;
        },
        [name, text],
      ),
    notice: (text: string | RegExp) => page.locator(".notice").filter({ hasText: text }).waitFor(),
    /** Presses a button of the Tasks menu. */
    async task(name: string) {
      await button("Tasks").click();
      await button(name).click();
    },
    /** The text of the file that `act` downloads. */
    async downloaded(act: () => Promise<void>) {
      const [download] = await Promise.all([page.waitForEvent("download"), act()]);
      return readFileSync(await download.path(), "utf8");
    },
    openFile: (name: string, text: string) =>
      page
        .getByLabel("Open files")
        .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) }),
    async drop(name: string, contents: string | Buffer) {
      const dataTransfer = await page.evaluateHandle(
        ({ name, bytes }) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        },
        { name, bytes: [...Buffer.from(contents)] },
      );
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    /** Pastes outside any field. */
    paste: (text: string) =>
      page.locator("h1").evaluate((target, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, text),
    /** Presses Stop on the work that `act` begins, of which no worker hears. */
    async stopped(act: () => Promise<unknown>) {
      await page.evaluate(
        "window.post = Worker.prototype.postMessage; Worker.prototype.postMessage = () => {}; 0",
      );
      await act();
      await button("Stop").click();
      await page.evaluate("Worker.prototype.postMessage = window.post; 0");
    },
    async write(background: string, examples: string) {
      await box("Background knowledge").fill(background);
      await page.getByRole("textbox", { name: "Examples", exact: true }).fill(examples);
    },
  };
}

/** The page in a browser that has never seen it. */
export async function freshProfile() {
  const page = await site.browser.newPage();
  await page.goto(site.address);
  return controls(page);
}

/** Fails on any uncaught error in the page, and on any request to another host. */
export function visit(name: string, body: (ui: ReturnType<typeof controls>) => Promise<void>): void {
  test(name, async () => {
    const context = await site.browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const page = await context.newPage();
    const faults: string[] = [];
    context.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => {
      if (!/^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
    });
    try {
      await page.goto(site.address);
      const ui = controls(page);
      await ui.shows("Trace", "step 1 of");
      await body(ui);
      assert.deepEqual(faults, []);
    } catch (error) {
      // A timeout does not say what the page showed instead.
      console.error(await page.innerText("body", { timeout: 2000 }).catch(() => "The page does not answer."));
      throw error;
    } finally {
      await context.close();
    }
  });
}
