import { inputFormat, resultFormat } from "../sheet/number-format";
import type { Look, PlannedCell } from "../sheet/plan";

/** A column of a table, with its cells or with the formula that spills down it. */
export interface Column extends Look {
  /** For a table that a function returns with its header: the formula in the first column, and none after. */
  readonly header?: PlannedCell;
  readonly headerFormat?: string;
  readonly cells?: readonly PlannedCell[];
}

export const PROBABILITY = resultFormat([], "probability");
export const SCIENTIFIC = resultFormat([], "rate");
export const DURATION = resultFormat([100], "time");
export const AMOUNT = resultFormat([], "number");

export function formula(text: string): PlannedCell {
  return { formula: `=${text}` };
}

export function evenlySpaced(first: number, step: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number((first + i * step).toPrecision(12)));
}

/** A column for the user to type in. */
export function inputColumn(header: string, cells: readonly (number | string)[]): Column {
  const align = typeof cells[0] === "string" ? "left" : "right";
  return { header, cells, style: "input", align, numberFormat: inputFormat(cells) };
}

/** Columns that one formula fills, each headed by the value that it is for. */
export function spilledColumns(
  text: string,
  headers: readonly number[],
  headerFormat: string,
  numberFormat: string,
): Column[] {
  return headers.map((header, i) => ({
    header,
    headerFormat,
    numberFormat,
    cells: i === 0 ? [formula(text)] : [],
  }));
}

export function spilledColumn(header: string, text: string, numberFormat: string): Column {
  return { header, numberFormat, cells: [formula(text)] };
}

/** With headers of its own: a row does not grow to fit the long ones that the function returns. */
export function importanceColumns(time: string, model: string, items: number): Column[] {
  const rows = `INDEX(REL.IMPORTANCE(${time}, ${model}), SEQUENCE(${items}, 1, 2), SEQUENCE(1, 6))`;
  return [
    { header: "Name", align: "left", cells: [formula(rows)] },
    ...["Reliability", "Birnbaum", "Criticality"].map((header) => ({ header, numberFormat: PROBABILITY })),
    ...["Achievement worth", "Reduction worth"].map((header) => ({ header, numberFormat: AMOUNT })),
  ];
}
