import type { Eventually } from "../engine/work";
import type { Result } from "./cell";
import type { WorksheetFunction } from "./declare";
import { evaluate } from "./evaluate";

/**
 * Calls a function with arguments as they stand in a formula: values or ranges (arrays of rows), a
 * repeating list spread over the last places. Run the outcome with `finish` or `runInSlices`.
 */
export function call(fn: WorksheetFunction, args: readonly unknown[]): Eventually<Result> {
  const last = fn.parameters.length - 1;
  const parameter = fn.parameters[last];
  const repeats = parameter.shape !== "value" && parameter.repeating;
  return evaluate(
    fn,
    repeats ? [...Array.from({ length: last }, (_, i) => args[i]), args.slice(last)] : args,
  );
}
