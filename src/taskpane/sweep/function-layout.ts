import type { WorksheetFunction } from "../../functions/declare";
import { callText } from "../../functions/formula-text";
import { fullAddress, type Position } from "../sheet/address";
import type { Area } from "../sheet/plan";
import { tableColumns } from "../table-columns";
import { type Argument, isDiscrete } from "./function-arguments";
import type { FunctionInput } from "./function-subject";
import type { Layout } from "./layout";
import type { Values } from "./typed-values";

/** Where an argument is, as formulas refer to it. */
interface Place {
  readonly range: string;
  readonly hasBlanks: boolean;
  cell(position: Position): string;
}

interface PlacedArguments {
  cell(input: FunctionInput): string;
  formula(fn: WorksheetFunction, varied: readonly FunctionInput[]): (standIns: readonly string[]) => string;
}

/** Text longer than this would be cut off at the left if it were aligned with the numbers. */
const SHORT_TEXT = 14;

function placeAt<A extends Area>(area: A, values: Values, refer: (area: A) => string): Place {
  return {
    range: refer(area),
    hasBlanks: values.some((row) => row.includes(null)),
    cell: ({ row, column }) =>
      refer({ ...area, row: area.row + row, column: area.column + column, rows: 1, columns: 1 }),
  };
}

function layOutArgument(
  layout: Layout,
  { parameter, area }: Argument,
  values: Values,
  discrete: boolean,
): Place {
  const here = (cells: Area): Place => placeAt(cells, values, (each) => layout.reference(each));
  const linked = layout.live ? area : undefined;
  const [[first]] = values;
  const align = typeof first === "string" && first.length > SHORT_TEXT ? "left" : "right";

  if (linked && parameter.shape !== "value") {
    layout.labelled(parameter.label, fullAddress(linked), { style: "note" });
    return placeAt(linked, values, (each) => fullAddress(each, "$"));
  }
  if (linked) {
    const { numberFormat } = layout.inputLook([first]);
    return here(
      layout.labelled(parameter.label, { formula: `=${fullAddress(linked, "$")}` }, { numberFormat, align }),
    );
  }
  if (parameter.shape !== "table" || values[0].length === 1) {
    const { row } = layout.labelled(parameter.label, null);
    layout.row = row + values.length;
    return here(layout.put(row, 1, values, { ...layout.inputLook(values.flat()), align }));
  }

  layout.row++;
  layout.line(parameter.label, "heading");
  const headers = tableColumns(parameter, discrete)
    .slice(0, values[0].length)
    .map(({ label }) => label);
  const hasOwnHeader = !values[0].some((cell) => typeof cell === "number");
  if (headers.length > 0 && !hasOwnHeader)
    layout.put(layout.row++, 0, [headers], { style: "header", align: "left" });
  const table = layout.put(layout.row, 0, values, { ...layout.inputLook([]), align: "left" });
  layout.row += values.length;
  return here(table);
}

/** A range with some of its cells replaced, so that the cells themselves are never written to. */
function replaced(place: Place, changes: readonly (readonly [Position, string])[]): string {
  const { range, hasBlanks } = place;
  return changes.reduce(
    (otherwise, [position, standIn]) => {
      const cell = place.cell(position);
      return `IF((ROW(${range})=ROW(${cell}))*(COLUMN(${range})=COLUMN(${cell})),${standIn},${otherwise})`;
    },
    // IF would turn a blank into 0.
    hasBlanks ? `IF(${range}="","",${range})` : range,
  );
}

/** Puts the fixed arguments in labelled cells: single values first, then tables. */
export function layOutArguments(layout: Layout, args: readonly Argument[]): PlacedArguments {
  const isTable = ({ parameter, values, area }: Argument): number =>
    Number(parameter.shape === "table" && (values?.[0].length ?? 0) > 1 && !(area && layout.live));
  const given = args.filter(({ values }) => values !== null).sort((a, b) => isTable(a) - isTable(b));
  if (given.some((argument) => !isTable(argument))) {
    layout.row++;
    layout.line("Inputs", "heading");
  }
  const places = new Map(
    given.map((argument) => [
      argument.parameter.name,
      layOutArgument(layout, argument, argument.values as Values, isDiscrete(args)),
    ]),
  );

  return {
    cell: (input) => (places.get(input.argument) as Place).cell(input),
    formula: (fn, varied) => (standIns) => {
      const texts = fn.parameters.map(({ name, shape }) => {
        const place = places.get(name);
        const changes = varied.flatMap((input, i) =>
          input.argument === name ? [[input, standIns[i]] as const] : [],
        );
        if (changes.length === 0) return place?.range ?? "";
        return shape === "value" ? changes[0][1] : replaced(place as Place, changes);
      });
      return `=${callText(fn.id, texts)}`;
    },
  };
}
