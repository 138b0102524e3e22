import { InvalidInput, quote } from "../../engine/refusal";
import type { Group } from "../../engine/repair/group";
import type { Cell, Cells } from "../cell";
import { atLeast, MAX_UNITS, positive, probability, readNumber, readNumberOrWord, whole } from "./numbers";
import { place, readTable, type TableLayout, type TableRow } from "./tables";
import { isBlank, nameKey, nameText, parseNumber, startsLikeNumber } from "./typed-text";

export interface Subsystem extends Group {
  /** A number stays a number, so that lookups in a result find it. */
  readonly name: string | number;
  /** 0 if it has none of its own. */
  readonly restoreRate: number;
}

const MAX_SUBSYSTEMS = 200;
export const SPARES = { hot: 1, cold: 0 };

const LAYOUT: TableLayout = {
  name: "subsystems",
  columns: ["name", "units", "required", "failureRate", "repairRate", "spares"],
  nameColumns: 1,
  optionalColumns: 1,
  looksLikeValue: (text) => startsLikeNumber(text) || Object.hasOwn(SPARES, nameKey(text)),
};

export function readSubsystems(range: Cells): Subsystem[] {
  const { rows } = readTable(range, LAYOUT);
  if (rows.length > MAX_SUBSYSTEMS) {
    throw new InvalidInput(`subsystems has ${rows.length} rows; the limit is ${MAX_SUBSYSTEMS}.`);
  }
  return rows.map(readSubsystem);
}

function readSubsystem(row: TableRow): Subsystem {
  const [name, unitsCell, requiredCell, failureRate, repairRate, spares, restoreRate = null] = row.cells;
  const at = (column: string): string =>
    place(LAYOUT, row, isBlank(name) ? column : `${column} of ${quote(nameText(name))}`);
  const units = readNumber(at("units"), unitsCell, whole(1, MAX_UNITS));
  const required = readNumber(at("required"), requiredCell, whole(1, units));
  return {
    name: typeof name === "number" ? name : isBlank(name) ? 0 : nameText(name),
    units,
    required,
    failureRate: readNumber(at("failureRate"), failureRate, positive("rate")),
    repairRate: readNumber(at("repairRate"), repairRate, atLeast(0, "rate")),
    spares: units === required && isBlank(spares) ? 1 : readSpares(at("spares"), spares),
    restoreRate: readNumber(at("restoreRate"), restoreRate, atLeast(0, "rate")),
  };
}

/** Cold spares must be called so: a forgotten cell would otherwise make a system look better than it is. */
export function readSpares(subject: string, cell: Cell): number {
  if (isBlank(cell) || (typeof cell === "string" && parseNumber(cell) === 0)) {
    throw new InvalidInput(
      `${subject} is blank or zero; it must be hot, cold, or the share of the running rate at which spares fail (above 0).`,
    );
  }
  return readNumberOrWord(subject, cell, probability, SPARES);
}
