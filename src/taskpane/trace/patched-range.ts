import { overlap, type SheetArea } from "../sheet/address";
import { cellArea, cellCount, intersection, placesIn, referenceTo } from "./areas";
import type { Term, Terms } from "./terms";

/** CHOOSE takes 254 values, and the first is the range itself. */
export const MAX_PATCHES = 253;
/** Up to this many patches are found by their rows and columns, which stays right when rows are inserted. */
const FEW_PATCHES = 4;
const MAX_LISTED_CELLS = 2000;

/** Cells whose values change with a swept input: the input itself, a formula, or a spill. */
export interface Patch {
  readonly area: SheetArea;
  /** One value, or an array as large as the area. */
  readonly value: Term;
}

export interface PatchedRange {
  readonly values: Term;
  /** What must stay true of the sheet for the values to be right. */
  readonly conditions: readonly Term[];
}

/**
 * The values of a range with some of its cells replaced, as `CHOOSE(which, range, patch, …)`.
 * That turns blanks into zeros, unless `blank` gives something else to stand for them.
 */
export function patchedRange(
  terms: Terms,
  area: SheetArea,
  patches: readonly Patch[],
  blank?: Term,
): PatchedRange {
  const values = patches.map((patch) => aligned(terms, area, patch));
  if (cellCount(intersection(area, patches[0].area) as SheetArea) === cellCount(area)) {
    return { values: values[0], conditions: [] };
  }
  const range = terms.text(referenceTo(area));
  const rest = blank ? terms.call("IF", terms.call("ISBLANK", range), blank, range) : range;
  if (patches.length <= FEW_PATCHES || cellCount(area) > MAX_LISTED_CELLS) {
    const which = patches.reduce((sum, patch, i) => {
      const inside = mask(terms, area, patch.area);
      return terms.operation("+", sum, i === 0 ? inside : terms.operation("*", inside, terms.text(i + 1)));
    }, terms.text(1));
    return { values: terms.call("CHOOSE", which, rest, ...values), conditions: [] };
  }
  const choices = [...new Set(values)];
  const listed = [...placesIn(area)].map((place, i) => {
    const patch = patches.findIndex((each) => overlap(each.area, cellArea(place)));
    const separator = i === 0 ? "" : place.column === area.column ? ";" : ",";
    return `${separator}${choices.indexOf(values[patch]) + 2}`;
  });
  return {
    values: terms.call("CHOOSE", terms.text(`{${listed.join("")}}`), rest, ...choices),
    conditions: hasSize(terms, range, "=", area.rows, area.columns),
  };
}

export function hasSize(
  terms: Terms,
  array: Term,
  comparison: "=" | ">=",
  rows: number,
  columns: number,
): Term[] {
  return [
    terms.operation(comparison, terms.call("ROWS", array), terms.text(rows)),
    terms.operation(comparison, terms.call("COLUMNS", array), terms.text(columns)),
  ];
}

const SIDES = [
  { index: "ROW", size: "rows" },
  { index: "COLUMN", size: "columns" },
] as const;

/** An array over the range that is 1 inside the patch and 0 elsewhere. */
function mask(terms: Terms, area: SheetArea, patch: SheetArea): Term {
  const tests = SIDES.filter(({ size }) => area[size] > 1).flatMap(({ index, size }) => {
    const [each, first] = [area, cellArea(patch)].map((part) =>
      terms.call(index, terms.text(referenceTo(part))),
    );
    if (patch[size] === 1) return [terms.operation("=", each, first)];
    const end = terms.operation("+", first, terms.text(patch[size]));
    return [terms.operation(">=", each, first), terms.operation("<", each, end)];
  });
  return tests.reduce((product, test) => terms.operation("*", product, test));
}

/** A patch's value for each cell of the range. Those outside the patch are never chosen. */
function aligned(terms: Terms, area: SheetArea, { area: own, value }: Patch): Term {
  if (cellCount(own) === 1 || referenceTo(own) === referenceTo(area)) return value;
  const indices = SIDES.map(({ index, size }) => {
    if (area[size] === 1)
      return terms.text(size === "rows" ? area.row - own.row + 1 : area.column - own.column + 1);
    if (own[size] === 1) return terms.text(1);
    const [each, first] = [area, cellArea(own)].map((part) =>
      terms.call(index, terms.text(referenceTo(part))),
    );
    return terms.operation("+", terms.operation("-", each, first), terms.text(1));
  });
  return terms.call("INDEX", value, ...indices);
}
