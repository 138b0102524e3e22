import type { Work } from "../../engine/work";
import type { Quantity } from "../../functions/arguments/parameter";
import type { Result } from "../../functions/cell";
import type { SheetArea } from "../sheet/address";
import type { Layout } from "./layout";
import type { Value, Values } from "./typed-values";

/** Something that can be swept: an argument, a number in a table, or one of the user's cells. */
export interface Input {
  readonly key: string;
  readonly label: string;
  readonly quantity: Quantity;
  /** What it is when it is not swept. */
  readonly value: Value;
  /** Where it is, for one of the user's cells. */
  readonly address?: string;
  /** The words it accepts. */
  readonly words?: readonly string[];
  /** Whether one formula can take a whole range of values for it. */
  readonly spills: boolean;
  /** Throws a Refusal for a value that will not do. */
  check(value: Value): void;
  /** Whether a value goes with the other inputs, as far as can be told at once: no more units required than there are. */
  readonly fits?: (value: number) => boolean;
}

export interface Output {
  /** "Reliability". Outputs with the same label share a chart. */
  readonly label: string;
  /** Tells it from the other outputs. */
  readonly header: string;
  readonly quantity?: Quantity;
  /** Its value now, where the pane cannot compute others. */
  readonly value?: Value;
  dependsOn(input: Input): boolean;
}

/** How to refer to a subject once its fixed inputs are on the sheet. */
export interface Formulas {
  /** The cell that holds an input's own value. */
  reference(input: Input): string;
  /** Prepares an output's formula, with other references to stand in for some inputs. */
  formula(output: number, varied: readonly Input[]): (standIns: readonly string[]) => string;
}

/** What is studied: worksheet functions with their arguments, or a cell of the user's own model. */
export interface Subject {
  /** For the sheet's name. */
  readonly name: string;
  /** For the line under the title. */
  readonly description: string;
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  /** Whether the results are calculated from any cell of an area. */
  reads(area: SheetArea): boolean;
  /** Throws a Refusal if these inputs cannot be varied together. */
  checkVaried(inputs: readonly Input[]): void;
  /** Puts what stays fixed on the sheet. The `swept` inputs are those of the `varied` that get an axis. */
  layOut(layout: Layout, varied: readonly Input[], swept: readonly Input[]): Formulas;
  /** An output with other values for some inputs: ranges for those that spill. Absent if only Excel can calculate it. */
  readonly compute?: (output: number, varied: readonly Input[], values: readonly Values[]) => Work<Result>;
}

/** Whether the pane may choose this value for an input. */
export function accepts(input: Input, value: number): boolean {
  try {
    input.check(value);
  } catch {
    return false;
  }
  return input.fits?.(value) ?? true;
}

export function isNumeric({ quantity }: Pick<Input, "quantity">): boolean {
  return ["time", "rate", "probability", "count", "number"].includes(quantity);
}
