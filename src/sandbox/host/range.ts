import { stringifyA1Ref } from "@borgar/fx";
import { type ICellData, type IStyleData, isDefaultFormat, numfmt, Tools } from "@univerjs/presets";
import {
  type Area,
  cellReader,
  contains,
  formulaAt,
  isError,
  LAST_COLUMN,
  LAST_ROW,
  makeRoom,
  mapArea,
  readValues,
  spills,
  usedArea,
  type Value,
  valueOf,
  writeCells,
} from "../grid/cells";
import { generalText } from "../grid/display";
import { book, type Sheet, univerAPI } from "../grid/univer";
import { ColourScales } from "./colour-scales";
import { checkWritable } from "./conditions";
import { checkSize, EMPTY, entry, spreadOver } from "./entry";
import { fail, lookUp } from "./errors";
import { RangeFormat } from "./format";
import { Worksheet } from "./worksheet";

const MAX_CELLS_READ = 5_000_000;
const VALUE_TYPES: Record<string, string> = { number: "Double", string: "String", boolean: "Boolean" };
const CONTENTS = { contents: true, formats: false };
const FORMATS = { contents: false, formats: true };
const ALL = { contents: true, formats: true };

type Assigned = Value | null | (Value | null)[][];

export class Range {
  readonly #sheet: Sheet;

  constructor(
    sheet: Sheet,
    readonly area: Area,
  ) {
    this.#sheet = sheet;
    const { startRow, startColumn, endRow, endColumn } = area;
    const whole = [startRow, startColumn, endRow, endColumn].every((n) => Number.isInteger(n) && n >= 0);
    if (!whole || startRow > endRow || startColumn > endColumn) fail("InvalidArgument");
    if (endRow > LAST_ROW || endColumn > LAST_COLUMN) fail("InvalidArgument");
  }

  /** A range outlives the sheet it was on. */
  get exists(): boolean {
    return book.getSheetBySheetId(this.#sheet.getSheetId()) !== null;
  }

  get sheet(): Sheet {
    return this.exists ? this.#sheet : fail("ItemNotFound");
  }

  get worksheet(): Worksheet {
    return new Worksheet(this.sheet);
  }

  get address(): string {
    const { startRow: top, startColumn: left, endRow: bottom, endColumn: right } = this.area;
    return stringifyA1Ref({ context: [this.sheet.getSheetName()], range: { top, left, bottom, right } });
  }

  get rowIndex(): number {
    return this.area.startRow;
  }

  get columnIndex(): number {
    return this.area.startColumn;
  }

  get rowCount(): number {
    return this.area.endRow - this.area.startRow + 1;
  }

  get columnCount(): number {
    return this.area.endColumn - this.area.startColumn + 1;
  }

  get cellCount(): number {
    return this.rowCount * this.columnCount;
  }

  get values(): Value[][] {
    return this.#read(valueOf);
  }

  set values(input: Assigned) {
    const valueAt = spreadOver(input, this.rowCount, this.columnCount);
    const formats = this.numberFormat;
    this.#write((row, column) => {
      const value = valueAt(row, column) ?? null;
      return value === null ? null : entry(value, formats[row][column] === "@");
    });
  }

  /** A spilled cell has no formula of its own, and reads as empty. */
  get formulas(): Value[][] {
    const { sheet } = this;
    const own = sheet.getSheet();
    return this.#read(
      (_, row, column) => formulaAt(sheet, row, column) ?? valueOf(own.getCellRaw(row, column) || {}),
    );
  }

  set formulas(input: Assigned) {
    this.values = input;
  }

  get valueTypes(): string[][] {
    return this.#read((cell) => {
      if (isError(cell)) return "Error";
      return valueOf(cell) === "" && !cell.f ? "Empty" : VALUE_TYPES[typeof valueOf(cell)];
    });
  }

  get text(): string[][] {
    const formats = this.numberFormat;
    return readValues(this.sheet, this.area).map((values, row) =>
      values.map((value, column) => {
        if (typeof value !== "number") return typeof value === "boolean" ? `${value}`.toUpperCase() : value;
        return isDefaultFormat(formats[row][column])
          ? generalText(value)
          : numfmt.format(formats[row][column], value);
      }),
    );
  }

  get numberFormat(): string[][] {
    return this.#styles().map((row) => row.map((style) => style?.n?.pattern || "General"));
  }

  set numberFormat(input: string | (string | null)[][]) {
    const patternAt = spreadOver<string | null>(input, this.rowCount, this.columnCount);
    this.#write((row, column) => {
      const pattern = patternAt(row, column);
      if (pattern === null) return null;
      return numfmt.isValidFormat(pattern) ? { s: { n: { pattern } } } : fail("InvalidArgument");
    });
  }

  get format(): RangeFormat {
    return new RangeFormat(this.sheet, this.area);
  }

  get conditionalFormats(): ColourScales {
    return new ColourScales(this.sheet, this.area);
  }

  select(): void {
    this.worksheet.activate();
    this.sheet.getRange(makeRoom(this.sheet, this.area)).activate();
  }

  clear(applyTo = "All"): void {
    const { contents, formats } = lookUp({ All: ALL, Contents: CONTENTS, Formats: FORMATS }, applyTo);
    if (formats) this.conditionalFormats.clearAll();
    const used = this.getUsedRangeOrNullObject() ?? this.getCell(0, 0);
    used.#write(() => ({ ...(contents && EMPTY), ...(formats && { s: null }) }));
  }

  copyFrom(source: Range, copyType = "All"): void {
    const kinds = { All: ALL, Formulas: CONTENTS, Values: CONTENTS, Formats: FORMATS };
    const { contents, formats } = lookUp(kinds, copyType);
    const [rows, columns] = [this.rowIndex - source.rowIndex, this.columnIndex - source.columnIndex];
    const target = source.#moved(this.sheet, rows, columns);
    const { sheet } = source;
    const styles = source.#styles();
    const cells = source.#read((shown, row, column): ICellData => {
      const formula = copyType !== "Values" && formulaAt(sheet, row, column);
      if (formula)
        return { ...EMPTY, f: univerAPI.getFormula().moveFormulaRefOffset(formula, columns, rows) };
      const { v, t, p } = copyType === "Values" ? shown : sheet.getSheet().getCellRaw(row, column) || {};
      return { ...EMPTY, v: v ?? null, t, p };
    });
    if (formats) target.clear("Formats");
    target.#write((row, column) => ({
      ...(contents && cells[row][column]),
      ...(formats && { s: Tools.deepClone(styles[row][column]) }),
    }));
    if (formats) source.conditionalFormats.copyTo(target.sheet, rows, columns);
  }

  getCell(row: number, column: number): Range {
    return this.worksheet.getCell(this.rowIndex + row, this.columnIndex + column);
  }

  getRow(row: number): Range {
    return this.worksheet.getRangeByIndexes(this.rowIndex + row, this.columnIndex, 1, this.columnCount);
  }

  getColumn(column: number): Range {
    return this.worksheet.getRangeByIndexes(this.rowIndex, this.columnIndex + column, this.rowCount, 1);
  }

  getBoundingRect({ area }: Range): Range {
    return new Range(this.sheet, {
      startRow: Math.min(this.area.startRow, area.startRow),
      startColumn: Math.min(this.area.startColumn, area.startColumn),
      endRow: Math.max(this.area.endRow, area.endRow),
      endColumn: Math.max(this.area.endColumn, area.endColumn),
    });
  }

  getUsedRangeOrNullObject(valuesOnly = false): Range | null {
    const used = usedArea(this.sheet, this.area, valuesOnly);
    return used && new Range(this.sheet, used);
  }

  getSpillParentOrNullObject(): Range | null {
    return this.#spill()?.getCell(0, 0) ?? null;
  }

  getSpillingToRangeOrNullObject(): Range | null {
    const spill = this.#spill();
    return spill?.rowIndex === this.rowIndex && spill.columnIndex === this.columnIndex ? spill : null;
  }

  /** Office.js calls this, then cuts an assignment of over 1,500 cells into bands of rows. */
  _ValidateArraySize(rows: number, columns: number): void {
    checkSize(this.rowCount, this.columnCount, rows === this.rowCount && columns === this.columnCount);
  }

  #spill(): Range | null {
    if (this.cellCount > 1) fail("InvalidOperation", "This works only on a single cell.");
    const area = spills(this.sheet).find((each) => contains(each, this.rowIndex, this.columnIndex));
    return area ? new Range(this.sheet, area) : null;
  }

  #moved(sheet: Sheet, rows: number, columns: number): Range {
    const [row, column] = [this.rowIndex + rows, this.columnIndex + columns];
    return new Worksheet(sheet).getRangeByIndexes(row, column, this.rowCount, this.columnCount);
  }

  #styles(): (IStyleData | null)[][] {
    const [styles, own] = [book.getWorkbook().getStyles(), this.sheet.getSheet()];
    return this.#read((_, row, column) => styles.getStyleByCell(own.getCellRaw(row, column)) || null);
  }

  #read<T>(read: (cell: ICellData, row: number, column: number) => T): T[][] {
    if (this.cellCount > MAX_CELLS_READ) fail("InvalidOperation", "The range has too many cells to read.");
    const cellAt = cellReader(this.sheet);
    return mapArea(this.area, (row, column) => read(cellAt(row, column), row, column));
  }

  #write(cellAt: Parameters<typeof writeCells>[2]): void {
    checkWritable(this.sheet);
    writeCells(this.sheet, this.area, cellAt);
  }
}
