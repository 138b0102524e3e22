import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Two levels up from src/cli and from the built build/cli alike. */
export const PACKAGE_ROOT = join(__dirname, "..", "..");

/** The built add-in: everything that is deployed. */
export const DIST = join(PACKAGE_ROOT, "dist");

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;
}
