// Peak relative error of the built functions against mpmath, beside the textbook formula's.
import { readFileSync } from "node:fs";
import { call, printTable } from "./add-in.mjs";
import { textbook } from "./textbook.mjs";

const cases = JSON.parse(readFileSync(new URL("../reference/regions.json", import.meta.url), "utf8"));

function errorOf(got, exact) {
  if (got === exact || (exact < 2.3e-308 && got === 0)) return 0;
  return Number.isFinite(got) ? Math.abs(got / exact - 1) : Infinity;
}

function textbookValue(family, id, args) {
  try {
    return textbook[family]?.(id, args);
  } catch {
    return NaN;
  }
}

function shown(errors) {
  if (errors.length === 0) return "no formula";
  const finite = errors.filter(Number.isFinite);
  const peak =
    finite.length > 0
      ? [
          Math.max(...finite)
            .toExponential(0)
            .toUpperCase(),
        ]
      : [];
  const failures = finite.length < errors.length ? [`no number in ${errors.length - finite.length}`] : [];
  return [...peak, ...failures].join("; ");
}

const groups = new Map();
for (const [family, region, id, args, exact] of cases) {
  const key = `${family}|${region}`;
  if (!groups.has(key)) groups.set(key, { ours: [], theirs: [] });
  const { ours, theirs } = groups.get(key);
  ours.push(
    errorOf(
      await call(id, ...args).then(
        ([[value]]) => value,
        () => NaN,
      ),
      exact,
    ),
  );
  const typed = textbookValue(family, id, args);
  if (typed !== undefined) theirs.push(errorOf(typed, exact));
}

printTable(
  ["Family", "Region", "Cases", "Peak error", "Textbook formula"],
  [...groups].map(([key, { ours, theirs }]) => [
    ...key.split("|"),
    String(ours.length),
    shown(ours),
    shown(theirs),
  ]),
);
if ([...groups.values()].some(({ ours }) => ours.some((error) => error > 1e-9))) process.exitCode = 1;
