import {
  MAX_RESOURCES,
  MAX_SUBSYSTEMS,
  type Option,
  type Resource,
} from "../../engine/design/allocation/problem";
import { InvalidInput, quote } from "../../engine/refusal";
import type { Cell, Cells } from "../cell";
import { atLeast, positive, probability, readNumber } from "./numbers";
import { place, readTable, type TableLayout, type TableRow } from "./tables";
import { isBlank, nameKey, nameText } from "./typed-text";

/** A name as the result shows it. A number stays a number, so that lookups in the user's table find it. */
type Name = string | number;

export interface ListedOption extends Option {
  readonly subsystem: Name;
  readonly name: Name;
}

export interface OptionsTable {
  /** In order of first mention. Each option has an amount for every column of `resourceNames`. */
  readonly subsystems: readonly (readonly ListedOption[])[];
  /** For every column that may be a resource, even if all its amounts are 0. */
  readonly resourceNames: readonly string[];
  /** How many resources must have a limit: those up to the last that has an amount. */
  readonly used: number;
  /** How many the user may have had in mind: a blank column that a header leaves unnamed is not one. */
  readonly intended: number;
}

/** A limit, and its place among the cells of the list, counted from 1. */
interface ListedLimit {
  readonly position: number;
  readonly limit: number;
}

const LAYOUT: TableLayout = {
  name: "options",
  columns: ["subsystem", "option", "reliability", "resource"],
  nameColumns: 2,
  optionalColumns: MAX_RESOURCES - 1,
};
const FIRST_RESOURCE = 3;
const MAX_OPTIONS = 10_000;

export function readOptions(range: Cells): OptionsTable {
  const { rows, header, width } = readTable(range, LAYOUT);
  checkCount(rows.length, MAX_OPTIONS, "rows");
  const headings = range[0]
    .slice(FIRST_RESOURCE, FIRST_RESOURCE + MAX_RESOURCES)
    .map((_, k) => header?.[FIRST_RESOURCE + k] ?? null);
  const resourceNames = headings.map((cell, k) => (isBlank(cell) ? `Resource ${k + 1}` : nameText(cell)));

  const subsystems = new Map<string, ListedOption[]>();
  const firstRows = new Map<string, number>();
  for (const row of rows) {
    const option = readOption(row, resourceNames);
    const [subsystem, name] = row.cells.slice(0, 2).map(nameKey);
    const key = JSON.stringify([subsystem, name]);
    if (firstRows.has(key)) {
      throw new InvalidInput(
        `${place(LAYOUT, row, "option")} ${quote(String(option.name))} of subsystem ${quote(String(option.subsystem))} ` +
          `is also in row ${firstRows.get(key)}; each option of a subsystem needs a name of its own.`,
      );
    }
    firstRows.set(key, row.number);
    const siblings = subsystems.get(subsystem);
    if (siblings) siblings.push({ ...option, subsystem: siblings[0].subsystem });
    else subsystems.set(subsystem, [option]);
  }
  checkCount(subsystems.size, MAX_SUBSYSTEMS, "subsystems");

  const used = width - FIRST_RESOURCE;
  const named = headings.map((cell) => !isBlank(cell)).lastIndexOf(true) + 1;
  const intended = header ? Math.max(used, named) : headings.length;
  return { subsystems: [...subsystems.values()], resourceNames, used, intended };
}

function checkCount(count: number, most: number, what: string): void {
  if (count > most) throw new InvalidInput(`options has ${count} ${what}; the limit is ${most}.`);
}

function readOption(row: TableRow, resourceNames: readonly string[]): ListedOption {
  const [subsystem, name, ...values] = row.cells;
  if (isBlank(subsystem)) {
    throw new InvalidInput(`${place(LAYOUT, row, "subsystem")} is blank or zero; name it in every row.`);
  }
  if (values.every(isBlank)) {
    throw new InvalidInput(
      `${place(LAYOUT, row, "reliability")} is blank or zero, and so is every resource; fill in the row or delete it.`,
    );
  }
  return {
    subsystem: shownName(subsystem),
    name: shownName(name),
    reliability: readNumber(place(LAYOUT, row, "reliability"), values[0], probability),
    use: resourceNames.map((resource, k) =>
      readNumber(place(LAYOUT, row, inMessage(resource)), values[k + 1] ?? null, atLeast(0, "number")),
    ),
  };
}

function shownName(cell: Cell): Name {
  return typeof cell === "number" ? cell : nameText(cell);
}

/** A resource's name, cut so that a message has room for three. */
function inMessage(name: string): string {
  return name.length > 20 ? `${name.slice(0, 19)}…` : name;
}

export function readLimits(range: Cells): ListedLimit[] {
  return range.flat().flatMap((cell, i) => {
    if (isBlank(cell)) return [];
    return { position: i + 1, limit: readNumber(`limits cell ${i + 1}`, cell, positive("number")) };
  });
}

/** Pairs limits with resources in order. Blanks are skipped, unless one stands where a resource's limit would. */
export function matchLimits(table: OptionsTable, limits: readonly ListedLimit[]): Resource[] {
  const { used, intended } = table;
  const names = table.resourceNames.map(inMessage);
  const gap = limits.findIndex(({ position }, k) => position !== k + 1);
  if (gap >= 0 && limits[limits.length - 1].position <= intended) {
    throw new InvalidInput(
      `limits cell ${gap + 1}, for ${names[gap]}, is blank or zero; it must be above 0.`,
    );
  }
  if (limits.length < used || limits.length > names.length) {
    const count = limits.length < used ? used : Math.max(used, intended);
    throw new InvalidInput(
      `limits has ${plural(limits.length, "limit")} but options has ${plural(count, "resource")} ` +
        `(${names.slice(0, count).join(", ")}); give one limit for each. A cell that is blank or zero is not a limit.`,
    );
  }
  return limits.map(({ limit }, k) => ({ name: names[k], limit }));
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
