// Charts as the API describes them. grid/charts.ts draws them.
import { type Area, readValues, type Value } from "../grid/cells";
import type { Sheet } from "../grid/univer";
import { checkWritable } from "./conditions";
import { fail, found } from "./errors";
import type { Range } from "./range";
import { rangeAt } from "./worksheet";

const CHART_TYPES = ["XYScatterLines", "XYScatterLinesNoMarkers", "BarClustered", "ColumnClustered"];
const MAX_SERIES = 255;

const bySheet = new Map<string, Chart[]>();
let chartCount = 0;

export function chartsOn(sheet: Sheet): Chart[] {
  const id = sheet.getSheetId();
  if (!bySheet.has(id)) bySheet.set(id, []);
  return found(bySheet.get(id));
}

function remove<T>(items: T[], item: T): void {
  if (items.includes(item)) items.splice(items.indexOf(item), 1);
}

export class Axis {
  readonly title = { text: "", visible: true };
  scaleType = "Linear";
  numberFormat = "General";
  /** "" is automatic. */
  minimum: number | "" = "";
  maximum: number | "" = "";
  reversePlotOrder = false;
  tickLabelPosition = "NextToAxis";
  /** Where the other axis crosses this one. */
  position = "Automatic";
  positionAt: number | "" = "";

  setPositionAt(value: number): void {
    this.position = "Custom";
    this.positionAt = value;
  }
}

class Series {
  overlap = 0;
  gapWidth = 150;
  invertIfNegative = false;
  readonly #siblings: Series[];
  #x?: Range;
  #y?: Range;

  constructor(
    siblings: Series[],
    public name: string,
  ) {
    this.#siblings = siblings;
  }

  setXAxisValues(range: Range): void {
    this.#x = range;
  }

  setValues(range: Range): void {
    if (range.rowCount > 1 && range.columnCount > 1) fail("InvalidArgument");
    this.#y = range;
  }

  delete(): void {
    remove(this.#siblings, this);
  }

  /** What its cells hold now. */
  points(): { x: Value[]; y: Value[] } {
    const read = (range?: Range): Value[] =>
      range?.exists ? readValues(range.sheet, range.area).flat() : [];
    return { x: read(this.#x), y: read(this.#y) };
  }
}

class SeriesCollection {
  readonly items: Series[] = [];

  add(name = `Series${this.items.length + 1}`): Series {
    if (this.items.length === MAX_SERIES) fail("InvalidOperation");
    this.items.push(new Series(this.items, name));
    return this.getItemAt(this.items.length - 1);
  }

  getItemAt(index: number): Series {
    return this.items[index] ?? fail("InvalidArgument");
  }
}

export class Chart {
  readonly id = `chart${++chartCount}`;
  name = `Chart ${chartCount}`;
  readonly title = { text: "", visible: true };
  readonly legend = { visible: true, position: "Right" };
  readonly axes = { categoryAxis: new Axis(), valueAxis: new Axis() };
  readonly series = new SeriesCollection();
  area: Area = { startRow: 4, startColumn: 4, endRow: 18, endColumn: 9 };
  readonly #sheet: Sheet;

  constructor(
    sheet: Sheet,
    readonly chartType: string,
  ) {
    this.#sheet = sheet;
  }

  setPosition(start: Range | string, end: Range | string): void {
    const [from, to] = [start, end].map((cell) =>
      typeof cell === "string" ? rangeAt(this.#sheet, cell) : cell,
    );
    this.area = from.getBoundingRect(to).area;
  }

  delete(): void {
    checkWritable(this.#sheet);
    remove(chartsOn(this.#sheet), this);
  }
}

export class Charts {
  readonly #sheet: Sheet;

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  get items(): Chart[] {
    return chartsOn(this.#sheet);
  }

  /** Excel guesses at headers and axes in the source. Here each column, or row, is simply a series. */
  add(type: string, source: Range, seriesBy = "Auto"): Chart {
    checkWritable(this.#sheet);
    if (!CHART_TYPES.includes(type))
      fail("NotImplemented", `The sandbox draws only ${CHART_TYPES.join(", ")}.`);
    const chart = new Chart(this.#sheet, type);
    const byRows = seriesBy === "Rows" || (seriesBy === "Auto" && source.columnCount > source.rowCount);
    for (let i = 0; i < (byRows ? source.rowCount : source.columnCount); i++)
      chart.series.add().setValues(byRows ? source.getRow(i) : source.getColumn(i));
    this.items.push(chart);
    return chart;
  }

  getItemOrNullObject(key: string): Chart | null {
    return this.items.find(({ id, name }) => key === id || key === name) ?? null;
  }

  getItem(key: string): Chart {
    return found(this.getItemOrNullObject(key));
  }

  /** How Office.js finds a chart again, by its id. */
  _GetItem(id: string): Chart {
    return this.getItem(id);
  }
}
