// The licences of all that the page bundles: its crates, and its npm packages.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
}

const cargo = (...words: string[]) =>
  execFileSync("scripts/site/cargo", words, { encoding: "utf8", maxBuffer: 1 << 26 });

function crates(): Package[] {
  const tree = cargo("tree", "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ").slice(0, 2).join(" ")));
  const all: (Package & { manifest_path: string })[] = JSON.parse(
    cargo("metadata", "--format-version", "1"),
  ).packages;
  return all
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map((each) => ({ ...each, folder: dirname(each.manifest_path) }));
}

function npmPackages(): Package[] {
  const locked: Record<string, Package & { dev?: boolean }> = JSON.parse(
    readFileSync("www/package-lock.json", "utf8"),
  ).packages;
  return Object.entries(locked)
    .filter(([path, each]) => path !== "" && !each.dev)
    .map(([path, each]) => ({ ...each, name: path.replace("node_modules/", ""), folder: join("www", path) }));
}

/** Each distinct text once, under the packages that it is for. */
export function licences(): string {
  const users = new Map<string, string[]>();
  for (const { name, version, license, folder } of [...crates(), ...npmPackages()]) {
    const paths = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|copyright|notice)/i.test(file))
      .map((file) => join(folder, file));
    const texts = paths
      .filter((path) => statSync(path).isFile())
      .map((path) => readFileSync(path, "utf8").trim());
    for (const text of texts.length > 0
      ? texts
      : ["The package names this licence, and includes no text of it."]) {
      users.set(text, [...(users.get(text) ?? []), `${name} ${version} (${license})`]);
    }
  }
  const header = readFileSync("src/export/english/words.txt", "utf8").match(/^#.*/gm) ?? [];
  users.set(header.map((line) => line.slice(2)).join("\n"), ["WordNet 3.0 (WordNet licence)"]);
  const sections = [...users].map(([text, names]) => `${"=".repeat(80)}\n${names.join("\n")}\n\n${text}\n`);
  return `Unless bundles these packages, and Rust's standard library (MIT OR Apache-2.0).\n\n${sections.join("\n")}`;
}
