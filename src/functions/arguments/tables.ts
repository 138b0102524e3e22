import { InvalidInput } from "../../engine/refusal";
import type { Cell, Cells } from "../cell";
import { isBlank, nameKey, showCell, startsLikeNumber } from "./typed-text";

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
  if (range[0].length < layout.columns.length) throw wrongWidth(layout, range[0].length);
  const filled = range
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter((row) => !row.cells.every(isBlank));
  const { rows, header } = sortRows(withoutPreamble(filled, layout), layout);
  // A table of one row whose value is 0 or mistyped has nothing to recur in.
  const last = filled.at(-1);
  if (rows.length === 0 && last && !isTitle(last) && !namesColumns(last, layout)) rows.push(last);
  if (rows.length === 0) throw new InvalidInput(`${layout.name} has no rows; ${expected(layout)}.`);
  if (header) checkOrder(header, layout);

  const width = rows.reduce((most, row) => Math.max(most, usedWidth(row.cells)), layout.columns.length);
  if (width > layout.columns.length + (layout.optionalColumns ?? 0)) throw wrongWidth(layout, width);
  return {
    rows:
      width === range[0].length
        ? rows
        : rows.map(({ number, cells }) => ({ number, cells: cells.slice(0, width) })),
    header: header?.cells,
    width,
  };
}

/** The start of a message about one cell: "transitions row 3: rate". */
export function place(layout: TableLayout, row: TableRow, column: string): string {
  return `${layout.name} row ${row.number}: ${column}`;
}

/** Above a sure header, a row that has no name in common with the table is a title, even with a date or a revision in it. */
function withoutPreamble(filled: readonly TableRow[], layout: TableLayout): readonly TableRow[] {
  const headerAt = layout.sections ? filled.findIndex((row) => namesColumns(row, layout)) : -1;
  if (headerAt <= 0) return filled;
  const used = new Set([
    ...(layout.knownNames ?? []),
    ...filled.slice(headerAt + 1).flatMap((row) => namesIn(row, layout)),
  ]);
  const aboveIsData = filled
    .slice(0, headerAt)
    .some((row) => namesIn(row, layout).some((name) => used.has(name)));
  return aboveIsData || headerAt === filled.length - 1 ? filled : filled.slice(headerAt);
}

/** Tells data from headings. A row in doubt is data: it then gets an error, where a heading would vanish. */
function sortRows(filled: readonly TableRow[], layout: TableLayout): { rows: TableRow[]; header?: TableRow } {
  const recurs = recurrence(filled, layout);
  const isLabelled = (row: TableRow): boolean =>
    !row.cells.slice(layout.nameColumns).every(isBlank) && !isTitle(row);
  const firstData = filled.findIndex((row) => hasValue(row, layout) || (!isTitle(row) && recurs(row)));
  const headers = filled.slice(0, firstData < 0 ? filled.length : firstData).filter(isLabelled);
  // Beside the header there may be a line of units, or a title of several cells.
  const fullness = ({ cells }: TableRow): number => filledIn(cells.slice(1)).length;
  const header =
    headers.find((row) => namesColumns(row, layout)) ??
    [...headers].sort((a, b) => fullness(b) - fullness(a))[0];
  // Where rows are parts of the system, a named row under the header is one, though its values be "TBD".
  const headings = new Set(
    headers
      .filter((row) => row === header || layout.sections || namesIn(row, layout).length === 0)
      .map(wording),
  );

  const rows: TableRow[] = [];
  const isData = (row: TableRow): boolean => {
    if (hasValue(row, layout)) return true;
    if (headings.has(wording(row)) || row.number < (header?.number ?? 0)) return false;
    if (recurs(row)) return true;
    if (isTitle(row) && rows.length === 0 && (!header || namesIn(row, layout).length === 0)) return false;
    return !layout.sections || (isLabelled(row) && !namesColumns(row, layout));
  };
  for (const row of filled) if (isData(row)) rows.push(row);
  return { rows, header };
}

function filledIn(cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => !isBlank(cell));
}

function namesIn({ cells }: TableRow, layout: TableLayout): string[] {
  return filledIn(cells.slice(0, layout.nameColumns)).map(nameKey);
}

function hasValue(row: TableRow, layout: TableLayout): boolean {
  const looksLikeValue = layout.looksLikeValue ?? startsLikeNumber;
  return row.cells.some(
    (cell, i) =>
      i >= layout.nameColumns && !isBlank(cell) && (typeof cell !== "string" || looksLikeValue(cell)),
  );
}

function isTitle({ cells }: TableRow): boolean {
  const filled = filledIn(cells);
  return filled.length === 1 && typeof filled[0] === "string";
}

function wording({ cells }: TableRow): string {
  return JSON.stringify(cells.map(nameKey));
}

/** Tells whether a row without a value shares a name with another. A header that stands twice does not count. */
function recurrence(rows: readonly TableRow[], layout: TableLayout): (row: TableRow) => boolean {
  let users: Map<string, Set<string>> | undefined;
  const usersOfNames = (): Map<string, Set<string>> => {
    const found = new Map<string, Set<string>>();
    for (const row of rows.filter((each) => !isTitle(each))) {
      const user = hasValue(row, layout) ? "data" : wording(row);
      for (const name of namesIn(row, layout))
        found.set(name, (found.get(name) ?? new Set<string>()).add(user));
    }
    return found;
  };
  return (row) =>
    !namesColumns(row, layout) &&
    namesIn(row, layout).some(
      (name) =>
        layout.knownNames?.has(name) ||
        ((users ??= usersOfNames()).get(name)?.size ?? 0) > (isTitle(row) ? 0 : 1),
    );
}

/** A heading as it is compared with a column's name: "Failure rate (1/h)" is failureRate, and "To state" is to. */
function label(cell: Cell): string {
  return nameKey(cell)
    .replace(/[([].*/, "")
    .replace(/(.) state\s*$/, "$1")
    .replace(/[^a-z]/g, "");
}

/** Whether a row is beyond doubt a header, even where a state is called "To" or a part "Name". */
function namesColumns({ cells }: TableRow, layout: TableLayout): boolean {
  return layout.columns.every((column, i) => label(cells[i]) === label(column));
}

/** Columns are read by their place, so a header that gives them in another order must not pass. */
function checkOrder({ cells }: TableRow, layout: TableLayout): void {
  const wanted = layout.columns.map(label);
  const misplaced = wanted.findIndex((own, i) => {
    const place = wanted.indexOf(label(cells[i]));
    return place >= 0 && wanted[place] !== own && label(cells[place]) !== wanted[place];
  });
  if (misplaced >= 0) {
    throw new InvalidInput(
      `${layout.name} column ${misplaced + 1} is headed ${showCell(cells[misplaced])}; ${expected(layout)}, in that order.`,
    );
  }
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
