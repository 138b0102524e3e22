import type { Area } from "./plan";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A cell, counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A range of the workbook, counted from 0 at its sheet's A1. */
export interface SheetArea extends Area {
  readonly sheet: string;
}

/** 0 is A, 26 is AA. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** `B3` or `B3:D9`; with `$` as the mark, `$B$3:$D$9`. */
export function areaAddress(area: Position & Partial<Area>, mark: "" | "$" = ""): string {
  const { row, column, rows = 1, columns = 1 } = area;
  const cell = (r: number, c: number): string => `${mark}${columnName(c)}${mark}${r + 1}`;
  const first = cell(row, column);
  return rows * columns === 1 ? first : `${first}:${cell(row + rows - 1, column + columns - 1)}`;
}

/** A name that could be read as a cell (`Q1`, `R2C3`) or a flag needs quotes as much as one with spaces does. */
function sheetPrefix(sheet: string): string {
  const plain = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false)$/i.test(sheet);
  return plain ? `${sheet}!` : `'${sheet.replaceAll("'", "''")}'!`;
}

/** `'Pump data'!B3:D9` */
export function fullAddress(area: SheetArea, mark: "" | "$" = ""): string {
  return sheetPrefix(area.sheet) + areaAddress(area, mark);
}

const CELL = String.raw`\$?([a-z]{1,3})\$?([1-9]\d{0,6})`;
const FULL_ADDRESS = new RegExp(String.raw`^(?:'((?:[^']|'')+)'|([^\s'!:=(),]+))!${CELL}(?::${CELL})?$`, "i");

function columnIndex(name: string): number {
  return [...name.toUpperCase()].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The range that `Sheet1!$B$3:D9` stands for, or undefined for any other text. */
export function parseAddress(text: string): SheetArea | undefined {
  const match = FULL_ADDRESS.exec(text);
  if (!match) return undefined;
  const [, quoted, plain, firstColumn, firstRow, lastColumn = firstColumn, lastRow = firstRow] = match;
  const [top, bottom] = [firstRow, lastRow].map((row) => Number(row) - 1).sort((a, b) => a - b);
  const [left, right] = [firstColumn, lastColumn].map(columnIndex).sort((a, b) => a - b);
  if (bottom >= SHEET_ROWS || right >= SHEET_COLUMNS) return undefined;
  const sheet = plain ?? quoted.replaceAll("''", "'");
  return { sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

export function overlap(a: SheetArea, b: SheetArea): boolean {
  return (
    a.sheet.toLowerCase() === b.sheet.toLowerCase() &&
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}
