import {
  fullAddress,
  overlap,
  SHEET_COLUMNS,
  SHEET_ROWS,
  columnName,
  type SheetArea,
} from "../sheet/address";
import type { CellPlace } from "./workbook";

export function cellArea({ sheet, row, column }: CellPlace): SheetArea {
  return { sheet, row, column, rows: 1, columns: 1 };
}

export function cellCount(area: SheetArea): number {
  return area.rows * area.columns;
}

export function placeKey({ sheet, row, column }: CellPlace): string {
  return `${row},${column},${sheet}`;
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function intersection(a: SheetArea, b: SheetArea): SheetArea | undefined {
  if (!overlap(a, b)) return undefined;
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  return {
    sheet: a.sheet,
    row,
    column,
    rows: Math.min(a.row + a.rows, b.row + b.rows) - row,
    columns: Math.min(a.column + a.columns, b.column + b.columns) - column,
  };
}

/** The smallest range that holds both. */
export function span(a: SheetArea, b: SheetArea): SheetArea {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  return {
    sheet: a.sheet,
    row,
    column,
    rows: Math.max(a.row + a.rows, b.row + b.rows) - row,
    columns: Math.max(a.column + a.columns, b.column + b.columns) - column,
  };
}

export function* placesIn({ sheet, row, column, rows, columns }: SheetArea): Generator<CellPlace> {
  for (let r = row; r < row + rows; r++) {
    for (let c = column; c < column + columns; c++) yield { sheet, row: r, column: c };
  }
}

/** Whether it is whole columns or whole rows, as `A:C` is. */
export function isUnbounded(area: SheetArea): boolean {
  return area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS;
}

/** A reference that means the same in any cell of any sheet. */
export function referenceTo(area: SheetArea): string {
  const address = fullAddress(area, "$");
  const prefix = address.slice(0, address.lastIndexOf("!") + 1);
  if (area.columns === SHEET_COLUMNS) return `${prefix}$${area.row + 1}:$${area.row + area.rows}`;
  if (area.rows < SHEET_ROWS) return address;
  return `${prefix}$${columnName(area.column)}:$${columnName(area.column + area.columns - 1)}`;
}
