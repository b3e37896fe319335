import assert from "node:assert/strict";
import { controls, site, visit } from "./page";

visit(
  "saved tasks are renamed, deleted, brought back, exported and read again",
  async ({ page, button, box, task, notice, downloaded, openFile }) => {
    await box("Background knowledge").fill("mine(own).");
    await button("Tasks").click();
    await box("Name of birds").fill("<i>week 1</i>");
    await page.keyboard.press("Enter");
    await button("Delete <i>week 1</i>").click();
    await button("Undo").click();
    await notice("The task is back");
    const all = await downloaded(() => task("Export all"));
    await button("Delete <i>week 1</i>").click();
    await openFile("unless-tasks.json", all);
    await notice("Read 1 task");
    await task("Show <i>week 1</i>");
    assert.equal(await box("Background knowledge").innerText(), "mine(own).");
  },
);

visit("two tabs never overwrite each other", async (first) => {
  await first.box("Background knowledge").fill("both.");
  const second = controls(await first.page.context().newPage());
  await second.page.goto(site.address);
  await second.box("Background knowledge").filter({ hasText: "both." }).fill("second.");
  await first.page.waitForFunction("JSON.stringify(localStorage).includes('second.')");
  await first.box("Background knowledge").fill("first.");
  await first.notice("Another tab has changed this task");
  for (const [tab, text] of [
    [first, "first."],
    [second, "second."],
  ] as const) {
    await tab.page.reload();
    assert.equal(await tab.box("Background knowledge").innerText(), text);
  }
});

for (const [how, script] of [
  ["full", "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }"],
  [
    "blocked",
    "for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } })",
  ],
]) {
  visit(
    `${how} storage is reported, and the work can be downloaded`,
    async ({ page, button, box, notice, downloaded }) => {
      await page.addInitScript(script);
      await page.reload();
      await box("Background knowledge").fill("mine(own).");
      await notice("storage is full or blocked");
      assert.match(await downloaded(() => button("Download the task").click()), /mine\(own\)\./);
    },
  );
}
