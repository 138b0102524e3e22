import { InvalidInput } from "../../engine/refusal";
import type { Cell, Cells } from "../cell";
import { isBlank, nameKey, startsLikeNumber } from "./typed-text";

export interface TableLayout {
  /** The argument's name, for messages. */
  readonly name: string;
  /** The columns that must be there, in order. */
  readonly columns: readonly string[];
  /** How many of the first columns hold names. The rest hold values. */
  readonly nameColumns: number;
  /** How many more columns may follow. */
  readonly optionalColumns?: number;
  /**
   * Whether a heading may stand between rows. Leave it off where a row is a part of the system:
   * one with only its name filled in must be an error, not vanish.
   */
  readonly sections?: boolean;
  /** Names (as `nameKey` gives them) known from another argument. A row that holds one is data. */
  readonly knownNames?: ReadonlySet<string>;
  /** Whether text in a value column is an attempt at a value. By default, if it starts like a number. */
  readonly looksLikeValue?: (text: string) => boolean;
}

export interface TableRow {
  /** Counted from 1 at the top of the range, as the user would count. */
  readonly number: number;
  /** As many as the table is wide. */
  readonly cells: readonly Cell[];
}

export interface Table {
  readonly rows: readonly TableRow[];
  /** The header row, if there is one. */
  readonly header?: readonly Cell[];
  /** Without blank trailing columns, and never less than the layout's columns. */
  readonly width: number;
}

/** The data rows of a table as people keep it: with a title, a header, blank rows and blank columns. */
export function readTable(range: Cells, layout: TableLayout): Table {
  const filled = range
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter((row) => !row.cells.every(isBlank));
  if (range[0].length < layout.columns.length) throw wrongWidth(layout, range[0].length);

  const recurs = recurrence(filled, layout);
  const rows: TableRow[] = [];
  let header: readonly Cell[] | undefined;
  for (const row of filled) {
    const values = row.cells.slice(layout.nameColumns).filter((cell) => !isBlank(cell));
    const atTop = rows.length === 0 && header === undefined;
    if (values.some((cell) => isValue(cell, layout))) rows.push(row);
    else if (atTop && isTitle(row.cells)) continue;
    else if (recurs(row)) rows.push(row);
    else if (rows.length === 0 && values.length > 0) header = row.cells;
    else if (!atTop && !layout.sections) rows.push(row);
  }
  // A table of one row whose value is 0 has nothing to recur in.
  const last = filled.at(-1);
  if (rows.length === 0 && last && !isTitle(last.cells)) rows.push(last);
  if (rows.length === 0) throw new InvalidInput(`${layout.name} has no rows; ${expected(layout)}.`);

  const width = rows.reduce((most, row) => Math.max(most, usedWidth(row.cells)), layout.columns.length);
  if (width > layout.columns.length + (layout.optionalColumns ?? 0)) throw wrongWidth(layout, width);
  return { rows: rows.map(({ number, cells }) => ({ number, cells: cells.slice(0, width) })), header, width };
}

/** The start of a message about one cell: "transitions row 3: rate". */
export function place(layout: TableLayout, row: TableRow, column: string): string {
  return `${layout.name} row ${row.number}: ${column}`;
}

function isValue(cell: Cell, layout: TableLayout): boolean {
  return typeof cell !== "string" || (layout.looksLikeValue ?? startsLikeNumber)(cell);
}

function isTitle(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled.length === 1 && typeof filled[0] === "string";
}

/** Tells whether a row shares a name with another. A header that stands twice does not count. */
function recurrence(rows: readonly TableRow[], layout: TableLayout): (row: TableRow) => boolean {
  const namesIn = (row: TableRow): string[] =>
    row.cells
      .slice(0, layout.nameColumns)
      .filter((cell) => !isBlank(cell))
      .map(nameKey);
  const users = new Map<string, Set<string>>();
  for (const row of rows) {
    const content = JSON.stringify(row.cells);
    if (!isTitle(row.cells))
      for (const name of namesIn(row)) users.set(name, (users.get(name) ?? new Set<string>()).add(content));
  }
  return (row) => {
    const itself = isTitle(row.cells) ? 0 : 1;
    return namesIn(row).some((name) => layout.knownNames?.has(name) || (users.get(name)?.size ?? 0) > itself);
  };
}

function usedWidth(cells: readonly Cell[]): number {
  let width = cells.length;
  while (width > 0 && isBlank(cells[width - 1])) width--;
  return width;
}

function expected(layout: TableLayout): string {
  const more = layout.optionalColumns ? `, and up to ${layout.optionalColumns} more` : "";
  return `its columns must be ${layout.columns.join(", ")}${more}`;
}

function wrongWidth(layout: TableLayout, width: number): InvalidInput {
  return new InvalidInput(
    `${layout.name} has ${width} column${width === 1 ? "" : "s"}; ${expected(layout)}.`,
  );
}
