import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DIST } from "./package";
import { relocate } from "./relocate";

/** Marks a folder as ours, and lists what we put there. */
const RECORD = ".reliability-functions.json";

function filesIn(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(folder, `${prefix}${entry.name}/`) : prefix + entry.name,
  );
}

/** What an earlier run wrote to a folder. Throws unless the folder is new, empty or ours. */
function earlierFiles(folder: string): unknown[] {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file; give a folder.`);
  if (readdirSync(folder).length === 0) return [];
  try {
    return [...JSON.parse(readFileSync(join(folder, RECORD), "utf8")).files];
  } catch {
    throw new Error(`${folder} holds files that this command did not write; give a new or empty folder.`);
  }
}

/** Writes the add-in as a static site for an address. Files that others have added, such as CNAME, are kept. */
export function writeSite(url: string, folder: string): void {
  const earlier = earlierFiles(folder);
  const files = filesIn(DIST);
  const present = existsSync(folder) ? filesIn(folder) : [];
  const theirs = present.find((name) => files.includes(name) && !earlier.includes(name));
  if (theirs) throw new Error(`${join(folder, theirs)} was not written by this command; move it first.`);

  for (const name of present) if (earlier.includes(name)) rmSync(join(folder, name));
  mkdirSync(folder, { recursive: true });
  // First, so that a run that is cut short can be repeated.
  writeFileSync(join(folder, RECORD), JSON.stringify({ url, files }, null, 2));
  for (const name of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), relocate(name, readFileSync(join(DIST, name)), url));
  }
}
