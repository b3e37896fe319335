import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { COMMAND } from "../support/command";
import { input, startWorker } from "../support/worker";

const folder = mkdtempSync(join(tmpdir(), "unless-"));
after(() => rmSync(folder, { recursive: true }));

const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === "bigint" ? Number(each) : (each ?? null))));

test("the command and the page's worker give the same theory and trace on every lesson", () => {
  const [worker, file] = [startWorker(), join(folder, "trace.json")];
  for (const path of readdirSync("www/gallery").map((name) => `www/gallery/${name}`)) {
    const text = readFileSync(path, "utf8");
    if (!/^#(example|pos)/m.test(text) || path.includes("no-solution")) continue;
    const report = JSON.parse(
      execFileSync(COMMAND, ["learn", path, "--json", "--trace", file], { encoding: "utf8", stdio: "pipe" }),
    );
    const { Learned } = worker.ask({ Learn: input(path, text) });
    assert.equal(Learned.report.theory, report.theory, path);
    assert.deepEqual(asJson(Learned.trace), asJson(JSON.parse(readFileSync(file, "utf8"))), path);
  }
});
