import { InvalidInput, quote, showExactly } from "../../engine/refusal";
import type { Cell, Cells } from "../cell";
import { anyNumber, type NumberRule, probability, readNumber } from "./numbers";
import { place, readTable, type TableLayout } from "./tables";
import type { Transitions } from "./transitions";
import { isBlank, isEmpty, nameKey, nameText, nearestName, showCell } from "./typed-text";

/** Shares typed to Excel's 15 digits, such as thirds, sum to 1 well within this. */
const SUM_TOLERANCE = 1e-10;

function stateNamed(subject: string, cell: Cell, { states, names }: Transitions): number {
  const state = states.get(nameKey(cell));
  if (state !== undefined) return state;
  const advice = isBlank(cell)
    ? `name a state, such as ${quote(String(names[0]))}.`
    : `did you mean ${quote(nearestName(nameText(cell), names.map(String)) ?? "")}?`;
  throw new InvalidInput(`${subject} ${showCell(cell)}, which is in no transition; ${advice}`);
}

export function readUpStates(range: Cells, transitions: Transitions): Set<number> {
  const hasZero = transitions.states.has("0");
  const cells = range.flat().filter((cell) => (hasZero ? !isEmpty(cell) : !isBlank(cell)));
  if (cells.length === 0)
    throw new InvalidInput("upStates is blank or zero; list the states in which the system is up.");
  if (cells.includes(0) && cells.filter((cell) => nameKey(cell) === "0").length > 1) {
    throw new InvalidInput(
      "upStates holds 0 more than once, and a blank cell cannot be told from the state named 0; select only the cells in use.",
    );
  }
  return new Set(cells.map((cell) => stateNamed("upStates holds", cell, transitions)));
}

/** The probability of each state at time 0, from one state or a table. */
export function readStart(range: Cells | null, transitions: Transitions): number[] {
  const filled = range?.flat().filter((cell) => !isBlank(cell)) ?? [];
  const isTable = range && range[0].length > 1 && range.some((row) => !row.slice(1).every(isBlank));
  if (!isTable) {
    if (filled.length > 1) {
      throw new InvalidInput(
        `start holds ${filled.length} names; it must be one state, or a table of state, probability.`,
      );
    }
    const first = range ? stateNamed("start is", filled[0] ?? 0, transitions) : 0;
    return transitions.names.map((_, state) => Number(state === first));
  }
  const chances = readByState(range, "start", "probability", probability, transitions);
  const sum = chances.reduce((a, b) => a + b);
  if (Math.abs(sum - 1) <= SUM_TOLERANCE) return chances.map((chance) => chance / sum);
  throw new InvalidInput(
    `start has probabilities that add up to ${showExactly(sum)}; they must add up to 1.`,
  );
}

export function readRewards(range: Cells, transitions: Transitions): number[] {
  return readByState(range, "rewards", "reward", anyNumber, transitions);
}

/** A table of state, number. A state that it leaves out gets 0. */
function readByState(
  range: Cells,
  name: string,
  column: string,
  rule: NumberRule,
  transitions: Transitions,
): number[] {
  const knownNames = new Set(transitions.states.keys());
  const layout: TableLayout = {
    name,
    columns: ["state", column],
    nameColumns: 1,
    sections: true,
    knownNames,
  };
  const values = transitions.names.map(() => 0);
  const firstRows = new Map<number, number>();
  for (const row of readTable(range, layout).rows) {
    const subject = place(layout, row, "state");
    const state = stateNamed(`${subject} is`, row.cells[0], transitions);
    if (firstRows.has(state)) {
      throw new InvalidInput(
        `${subject} ${quote(nameText(row.cells[0]))} is also in row ${firstRows.get(state)}; give each state one ${column}.`,
      );
    }
    firstRows.set(state, row.number);
    values[state] = readNumber(place(layout, row, column), row.cells[1], rule);
  }
  return values;
}
