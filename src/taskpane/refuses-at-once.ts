import { isWork } from "../engine/work";
import { call } from "../functions/call";
import { CellError } from "../functions/cell";
import type { WorksheetFunction } from "../functions/declare";

/** Whether a function refuses its arguments before any long work. At time 0 there is least to do. */
export function refusesAtOnce(fn: WorksheetFunction, args: readonly unknown[]): boolean {
  const outcome = call(fn, args);
  const cell = (isWork(outcome) ? outcome.next().value : outcome)?.[0][0];
  return cell instanceof CellError && cell.code === "#VALUE!";
}
