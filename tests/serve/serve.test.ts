// The parts of `scripts/serve --watch`: noticing an edit, and reloading the open page.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { bundle } from "../../scripts/site/bundle";
import { site } from "../../scripts/site/pack";
import { Server } from "../../scripts/site/server";
import { watch } from "../../scripts/site/watch";
import { openSite } from "../support/site";

/** A missed change would otherwise be waited for without end. */
const PATIENCE = { timeout: 120_000 };

test("every kind of edit starts a rebuild, even one made during the last rebuild", PATIENCE, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "unless-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "views"));
  const [file, draft] = [join(folder, "views/view.rs"), join(folder, "views/.draft")];
  const edits = [
    () => writeFileSync(file, "created"),
    () => writeFileSync(file, "written over"),
    () => {
      writeFileSync(draft, "saved by renaming");
      renameSync(draft, file);
    },
    () => rmSync(file),
  ];
  const watching = watch([folder], async () => {
    const edit = edits.shift();
    if (!edit) throw new Error("no edit is left");
    edit();
  });
  await assert.rejects(watching, /no edit is left/);
});

test("an open page reloads when the server has a newer build", PATIENCE, async (t) => {
  const module = { wasm: Buffer.alloc(0), script: "var app = { default: async () => {} };" };
  const parts = { ...bundle(), app: module, worker: module, opening: "[]" };
  const coloured = (colour: string) => site({ ...parts, style: `p{color:${colour}}` }, { watched: true });
  const server = new Server(coloured("rgb(1, 1, 1)"));
  const { browser, close } = await openSite();
  t.after(() => close().finally(() => server.stop()));

  const page = await browser.newPage();
  const address = await server.listen(0);
  await page.goto(address);
  for (const colour of ["rgb(2, 2, 2)", "rgb(3, 3, 3)"]) {
    const reloaded = page.waitForEvent("load");
    server.show(coloured(colour));
    await reloaded;
    assert.equal(await page.locator(".loading").evaluate((words) => getComputedStyle(words).color), colour);
  }
  assert.equal((await fetch(`${address}Cargo.toml`)).status, 404);
});
