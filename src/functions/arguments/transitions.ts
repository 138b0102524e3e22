import { residueOf } from "../../engine/numerics/sum";
import { chainOf, type Chain, type Link, MAX_STATES } from "../../engine/repair/chain";
import { InvalidInput, quote, show, showExactly } from "../../engine/refusal";
import type { Cell, Cells } from "../cell";
import { atLeast, readNumber } from "./numbers";
import { place, readTable, type TableLayout, type TableRow } from "./tables";
import { isBlank, isEmpty, nameKey, nameText } from "./typed-text";

/** A table of from, to, rate, with its states numbered in order of first mention. */
export interface Transitions {
  /** As first typed. A number stays a number, so that lookups in a result find it. */
  readonly names: readonly (string | number)[];
  /** By `nameKey`. */
  readonly states: ReadonlyMap<string, number>;
  readonly links: readonly Link[];
  /** Each link's row in the range. */
  readonly rowNumbers: readonly number[];
}

const LAYOUT: TableLayout = {
  name: "transitions",
  columns: ["from", "to", "rate"],
  nameColumns: 2,
  sections: true,
};
const RATE = atLeast(0, "rate");

export function readTransitions(range: Cells): Transitions {
  const { rows } = readTable(range, LAYOUT);
  const names: (string | number)[] = [];
  const states = new Map<string, number>();
  const byCell = new Map<Cell, number>();
  const stateOf = (cell: Cell): number => {
    let state = byCell.get(cell);
    if (state !== undefined) return state;
    state = states.get(nameKey(cell));
    if (state === undefined) {
      state = names.push(typeof cell === "number" ? cell : isEmpty(cell) ? 0 : nameText(cell)) - 1;
      states.set(nameKey(cell), state);
    }
    byCell.set(cell, state);
    return state;
  };
  const links = rows.map((row): Link => {
    const [from, to, rate] = row.cells;
    const isPlain = typeof rate === "number" && rate >= RATE.min && rate <= RATE.max;
    return [stateOf(from), stateOf(to), isPlain ? rate : readNumber(place(LAYOUT, row, "rate"), rate, RATE)];
  });
  if (names.length > MAX_STATES) {
    throw new InvalidInput(`transitions has ${names.length} states; the limit is ${MAX_STATES}.`);
  }
  if (states.has("0")) checkBlankNames(rows, names);
  return { names, states, links, rowNumbers: rows.map((row) => row.number) };
}

/**
 * A blank is the state named 0, because some hosts send it so. But a forgotten cell, or a total under the
 * table, must not invent a state: it takes two signs that a state 0 is meant, or the text "0".
 */
function checkBlankNames(rows: readonly TableRow[], names: Transitions["names"]): void {
  const suspects = rows.filter(({ cells }) => isBlank(cells[0]) || isBlank(cells[1]));
  if (suspects.length === 0 || rows.some(({ cells }) => cells[0] === "0" || cells[1] === "0")) return;
  const isIn = (column: number): boolean => suspects.some(({ cells }) => !isBlank(cells[1 - column]));
  const signs = [
    suspects.some(({ cells }) => cells[0] === 0 || cells[1] === 0),
    names.some((name) => name !== 0 && /^-?\d+$/.test(String(name))),
    isBlank(rows[0].cells[0]) || (isIn(0) && isIn(1)),
  ];
  if (signs.filter(Boolean).length >= 2) return;
  const column = isBlank(suspects[0].cells[0]) ? "from" : "to";
  throw new InvalidInput(
    `${place(LAYOUT, suspects[0], column)} is blank or zero; every row needs both its states. For a state named 0, type '0.`,
  );
}

/** Thirds typed to Excel's 15 digits may sum to a little over 1. */
const ROUNDING_OVER = 1e-13;
/** What binary fractions leave of 1 − 0.1 − 0.2 − 0.7 is no chance of staying. */
const ROUNDING_UNDER = 2 * Number.EPSILON;

/** In discrete time, what a state's probabilities leave over is its chance of staying put. */
export function chainFrom({ names, links, rowNumbers }: Transitions, discrete: boolean): Chain {
  if (!discrete) return chainOf(names.length, links);
  // Compensated (Neumaier), so that a small remainder keeps its digits.
  const [left, correction] = [names.map(() => 1), names.map(() => 0)];
  links.forEach(([from, , chance], i) => {
    const rest = left[from] - chance;
    correction[from] += residueOf(left[from], -chance);
    left[from] = rest;
    if (rest >= -ROUNDING_OVER) return;
    const sum = links.reduce((total, link) => total + (link[0] === from ? link[2] : 0), 0);
    throw new InvalidInput(
      `transitions row ${rowNumbers[i]}: with ${show(chance)}, the probabilities out of ${quote(String(names[from]))} ` +
        `add up to ${showExactly(sum)}; in discrete time they must add up to 1 at most.`,
    );
  });
  const rests = left.map((rest, state) => rest + correction[state]);
  const stays = rests.flatMap((rest, state): Link[] => (rest > ROUNDING_UNDER ? [[state, state, rest]] : []));
  const scaled = links.map(([from, to, chance]): Link => [from, to, chance / (1 - Math.min(rests[from], 0))]);
  return chainOf(names.length, [...scaled, ...stays], true);
}
