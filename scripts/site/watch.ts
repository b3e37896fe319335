// Notices edits. It polls, which works with every editor's way of saving, and in folders shared with a container.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** The time between two looks, in milliseconds. */
const PAUSE = 200;

/** Each file at or under `path` with its size and time of change. Hidden files, such as editors keep, are left out. */
function stamps(path: string): string[] {
  try {
    const status = statSync(path);
    if (!status.isDirectory()) return [`${path} ${status.size} ${status.ctimeMs}`];
    const names = readdirSync(path).filter((name) => !name.startsWith("."));
    return names.flatMap((name) => stamps(join(path, name)));
  } catch {
    // It was removed since it was listed.
    return [];
  }
}

/** Runs `rebuild` now, and again whenever something in `paths` has changed since its last run began. */
export async function watch(paths: string[], rebuild: () => Promise<void>): Promise<never> {
  let seen: string | undefined;
  while (true) {
    const now = paths.flatMap(stamps).join("\n");
    if (now !== seen) {
      seen = now;
      await rebuild();
    }
    await sleep(PAUSE);
  }
}
