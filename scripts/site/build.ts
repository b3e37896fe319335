// Writes the site to dist/. See scripts/build.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle";
import { giveUp } from "./command";
import { compileQuick, compileTuned } from "./compile";
import { licences } from "./licences";
import { singleFile, site } from "./pack";

const compile = process.argv.includes("--quick") ? compileQuick : compileTuned;
const parts = { ...bundle(), ...(await compile().catch(giveUp)) };
const { files } = site(parts);
const notices = licences();
files.set("licences.txt", notices);
files.set("unless.html", singleFile(parts, notices));

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, content] of files) writeFileSync(`dist/${name}`, content);
console.error("The site is in dist/.");
