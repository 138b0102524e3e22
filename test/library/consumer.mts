// Compiled against the built package's types by library.test.ts and by scripts/try-package.js.
import { MARKOV, ReliabilityError, SERIESREL, STANDBYREL, type Table } from "reliability-functions";

export const single: number = STANDBYREL(1000, 0.001, 2, null, 0, 0, "cold");
export const rows: number[][] = STANDBYREL([1000, 2000], [[0.001, 0.002]], 2);
export const listed: number = SERIESREL(0.9, [0.8, 0.7]);
export const table: Table = MARKOV.STATES("steady", [["Up", "Down", 0.1]]);
export const codeOf = (error: unknown) => error instanceof ReliabilityError && error.code;

// @ts-expect-error -- units is missing
STANDBYREL(1000, 0.001);
// @ts-expect-error -- dormancy has no such word
STANDBYREL(1000, 0.001, 2, 1, 0, 0, "tepid");
