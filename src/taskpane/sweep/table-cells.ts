import type { Parameter, Quantity } from "../../functions/arguments/parameter";
import type { Position } from "../sheet/address";
import { tableColumns } from "../table-columns";
import { isNumeric } from "./subject";
import { typedValue, type Values, valueText } from "./typed-values";

export interface RangeNumber extends Position {
  readonly label: string;
  readonly quantity: Quantity;
  readonly value: number;
}

/** The numbers in a list or a table that can be swept, labelled by the names in their row. A state named 1 is not one. */
export function numbersInRange(parameter: Parameter, values: Values, discrete: boolean): RangeNumber[] {
  const columns = tableColumns(parameter, discrete);
  return values.flatMap((cells, row) => {
    const names = cells.filter((_, column) => columns[column]?.quantity === "name").map(valueText);
    return cells.flatMap((cell, column) => {
      const value = typeof cell === "string" ? typedValue(cell) : cell;
      const { label: header, quantity } = columns[column] ?? { quantity: parameter.quantity };
      if (typeof value !== "number" || !isNumeric({ quantity })) return [];
      const label = header
        ? `${header}: ${names.join(" → ")}`
        : `${parameter.label}: item ${row * cells.length + column + 1}`;
      return [{ row, column, label, quantity, value }];
    });
  });
}
