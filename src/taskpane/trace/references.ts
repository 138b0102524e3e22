import { parseA1Ref, parseStructRef, type RangeA1 } from "@borgar/fx";
import { overlap, SHEET_COLUMNS, SHEET_ROWS, type SheetArea } from "../sheet/address";
import { cellArea, sameName } from "./areas";
import { TraceRefusal } from "./refusal";
import type { CellPlace, DefinedName, Outline, WorkbookTable } from "./workbook";

/** Where the text of a reference stands. */
export interface Site {
  readonly outline: Outline;
  /** The cell whose formula is being read. */
  readonly place: CellPlace;
  /** The defined names that lead from its formula to the text, outermost first. */
  readonly within: readonly DefinedName[];
}

export function externalLink(site: Site, text: string): TraceRefusal {
  return new TraceRefusal(
    site.place,
    `has an external link (${text}), which cannot be followed. Copy the value into this workbook.`,
  );
}

function sheetOf(site: Site, context: readonly string[], text: string): string {
  if (context.length === 1 && context[0].includes(":") && !/[\\/]/.test(context[0])) {
    throw new TraceRefusal(
      site.place,
      `uses a 3-D reference (${text}), which cannot be followed. Refer to each sheet by itself.`,
    );
  }
  const sheet = site.outline.sheets.find((each) => sameName(each.sheet, context[0] ?? site.place.sheet));
  if (!sheet || context.length > 1) throw externalLink(site, text);
  return sheet.sheet;
}

export function rangeArea(site: Site, text: string): SheetArea {
  const reference = parseA1Ref(text);
  if (!reference || !("range" in reference) || reference.range.trim) {
    throw new TraceRefusal(site.place, `uses the reference ${text}, which cannot be followed.`);
  }
  const { context = [], range } = reference;
  const sheet = sheetOf(site, context, text);
  const name = site.within.at(-1);
  if (name && (context.length === 0 || !isAbsolute(range))) {
    throw new TraceRefusal(
      site.place,
      `uses the name ${name.name}, whose relative reference (${text}) cannot be followed. Define it with $ signs.`,
    );
  }
  const [row, column] = [range.top ?? 0, range.left ?? 0];
  const [bottom, right] = [range.bottom ?? SHEET_ROWS - 1, range.right ?? SHEET_COLUMNS - 1];
  return { sheet, row, column, rows: bottom - row + 1, columns: right - column + 1 };
}

function isAbsolute({ top, left, $top, $bottom, $left, $right }: RangeA1): boolean {
  return Boolean((top === null || ($top && $bottom)) && (left === null || ($left && $right)));
}

/** A sheet's own name hides the workbook's. */
export function findName(site: Site, text: string): DefinedName | undefined {
  const reference = parseA1Ref(text);
  if (!reference || !("name" in reference)) return undefined;
  const { context = [], name } = reference;
  const home = site.within.length > 0 ? site.within.at(-1)?.sheet : site.place.sheet;
  const sheet = context.length > 0 ? sheetOf(site, context, text) : home;
  const candidates = site.outline.names.filter((each) => sameName(each.name, name));
  return candidates.find((each) => each.sheet === sheet) ?? candidates.find((each) => !each.sheet);
}

/** The cells of a structured reference such as `Pumps[Rate]` or `[@Rate]`. */
export function tableArea(site: Site, text: string): SheetArea {
  const { context = [], table: name, columns = [], sections = [] } = parseStructRef(text) ?? {};
  if (context.length > 0) sheetOf(site, context, text);
  const table = site.outline.tables.find((each) =>
    name ? sameName(each.name, name) : overlap(each.area, cellArea(site.place)),
  );
  const rows = (sections.length > 0 ? sections : ["data"]).flatMap(
    (section) => (table && sectionRows(table, section, site.place.row)) ?? [],
  );
  const indices = columns.map((column) => table?.columns.findIndex((each) => sameName(each, column)) ?? -1);
  if (!table || rows.length === 0 || indices.includes(-1)) {
    throw new TraceRefusal(site.place, `uses ${text}, which is not part of any table.`);
  }
  const across = indices.length > 0 ? indices : [0, table.area.columns - 1];
  return {
    sheet: table.area.sheet,
    row: Math.min(...rows),
    column: table.area.column + Math.min(...across),
    rows: Math.max(...rows) - Math.min(...rows) + 1,
    columns: Math.max(...across) - Math.min(...across) + 1,
  };
}

/** The first and last row of a part of a table, or none if the table has no such part. */
function sectionRows(
  { area, hasHeader, hasTotals }: WorkbookTable,
  section: string,
  ownRow: number,
): number[] {
  const [top, bottom] = [area.row, area.row + area.rows - 1];
  const [first, last] = [top + Number(hasHeader), bottom - Number(hasTotals)];
  const parts: Record<string, number[]> = {
    all: [top, bottom],
    data: [first, last],
    headers: hasHeader ? [top] : [],
    totals: hasTotals ? [bottom] : [],
    "this row": ownRow >= first && ownRow <= last ? [ownRow] : [],
  };
  return parts[section];
}
