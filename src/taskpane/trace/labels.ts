import { parseNumber, tidy } from "../../functions/arguments/typed-text";
import { fullAddress, overlap, parseAddress } from "../sheet/address";
import { cellArea, cellCount, placeKey } from "./areas";
import type { Precedents } from "./precedents";
import type { Role } from "./roles";
import type { CellContent, CellPlace } from "./workbook";

const LONGEST_LABEL = 60;
/** How far to the left a row's label is looked for. */
const REACH = 12;
const SAYS_NOTHING = /^(values?|inputs?|results?|data)$/i;

/** Names cells as their user would: by the text beside and above them. */
export class Labels {
  /** Cells that a formula reads by themselves. Text there is a value, such as "cold", and no heading. */
  private readonly readSingly: ReadonlySet<string>;
  /** Of the cells labelled so far, so that a long column is climbed once. */
  private readonly headers = new Map<string, CellPlace | undefined>();
  private readonly names = new Map<string, string>();

  constructor(private readonly precedents: Precedents) {
    this.readSingly = new Set(precedents.areas.filter((area) => cellCount(area) === 1).map(placeKey));
    for (const { name, formula } of precedents.cells.outline.names) {
      const area = parseAddress(formula.replace(/^=/, ""));
      if (area && cellCount(area) === 1 && !name.startsWith("_xl")) this.names.set(placeKey(area), name);
    }
  }

  of(place: CellPlace, role?: Role): string {
    const header = this.headerRow(place, role);
    this.headers.set(placeKey(place), header);
    const heading = header && textOf(this.precedents.cells.at(header));
    const column = heading && !SAYS_NOTHING.test(heading) ? heading : role?.table && role.label;
    const row = role?.table ? this.namesInTable(place, role.table) : this.textToTheLeft(place, header);
    const label = [row, column].filter(Boolean).join(", ");
    return label || this.names.get(placeKey(place)) || role?.label || fullAddress(cellArea(place));
  }

  private namesInTable(place: CellPlace, { area, nameColumns, joiner }: NonNullable<Role["table"]>): string {
    const values = Array.from(
      { length: nameColumns },
      (_, i) => this.precedents.cells.at({ ...place, column: area.column + i }).value,
    );
    const names = values.filter((value) => value !== null).map((value) => shortened(String(value)));
    return names.join(joiner);
  }

  /** The nearest text to the left, with the text before it if the row is named in two columns. */
  private textToTheLeft(place: CellPlace, header?: CellPlace): string {
    const text = (across: number): string | undefined =>
      textOf(this.precedents.cells.beside(place, 0, -across));
    let across = 1;
    while (across < REACH && text(across) === undefined) across++;
    const first = text(across + 1);
    if (
      first === undefined ||
      this.readSingly.has(placeKey({ ...place, column: place.column - across - 1 }))
    ) {
      return text(across) ?? "";
    }
    const arrow = header && this.saysFrom({ ...header, column: place.column - across - 1 });
    return `${first}${arrow ? " → " : " "}${text(across)}`;
  }

  private saysFrom(place: CellPlace): boolean {
    return /^from\b/i.test(textOf(this.precedents.cells.at(place)) ?? "");
  }

  /** The text at the top of the cell's column of numbers. A gap ends the column, except inside a range. */
  private headerRow(place: CellPlace, role?: Role): CellPlace | undefined {
    const { cells, areas } = this.precedents;
    const range = role?.table?.area ?? areas.find((area) => area.rows > 1 && overlap(area, cellArea(place)));
    for (let row = place.row - 1; row >= 0; row--) {
      const above = { ...place, row };
      if (this.headers.has(placeKey(above))) return this.headers.get(placeKey(above));
      const content = cells.at(above);
      if (content.value === null && row < (range?.row ?? place.row)) return undefined;
      const underNumber = typeof cells.beside(above, -1, 0).value === "number";
      if (!textOf(content) || underNumber || this.readSingly.has(placeKey(above))) continue;
      // Text between a name and a number is a row of some other table.
      const inRow = textOf(cells.beside(above, 0, -1)) && typeof cells.beside(above, 0, 1).value === "number";
      return inRow ? undefined : above;
    }
    return undefined;
  }
}

/** A cell's words, unless they are a number, an error or a model that a formula built. */
function textOf({ value, formula }: CellContent): string | undefined {
  if (typeof value !== "string" || parseNumber(value) !== undefined) return undefined;
  if (formula && /^#|^[a-z]+\(.*\)$/.test(value)) return undefined;
  return shortened(value) || undefined;
}

function shortened(text: string): string {
  const words = tidy(text)
    .replace(/\s+/g, " ")
    .replace(/ ?[:=]$/, "");
  return words.length > LONGEST_LABEL ? `${words.slice(0, LONGEST_LABEL - 1)}…` : words;
}
