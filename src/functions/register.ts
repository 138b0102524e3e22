// The entry point of functions.js. It must load with no DOM.
import { catalogue } from "./catalogue";
import { CellError, type Result } from "./cell";
import type { WorksheetFunction } from "./declare";
import { evaluate } from "./evaluate";
import { runInSlices } from "./slices";

function carriesMessage({ code }: CellError): boolean {
  return code === "#VALUE!" || code === "#N/A";
}

function excelError(error: CellError): CustomFunctions.Error {
  const message = carriesMessage(error) && error.message !== "" ? error.message : undefined;
  return new CustomFunctions.Error(error.code as CustomFunctions.ErrorCode, message);
}

/**
 * Swaps our errors for Excel's, in place. A lone error with a message is thrown, as Microsoft
 * documents. Others stay in the matrix, because office.js turns a thrown #REF! into #VALUE!.
 */
function forExcel(result: Result): unknown[][] {
  const cells: unknown[][] = result;
  for (let row = 0; row < result.length; row++) {
    const values = result[row];
    for (let column = 0; column < values.length; column++) {
      const value = values[column];
      if (typeof value !== "object") continue;
      if (result.length === 1 && values.length === 1 && carriesMessage(value)) throw excelError(value);
      cells[row][column] = excelError(value);
    }
  }
  return cells;
}

function implementation(fn: WorksheetFunction): (...args: unknown[]) => unknown {
  return (...args) => {
    const outcome = evaluate(fn, args);
    return Array.isArray(outcome) ? forExcel(outcome) : inTime(outcome, args.at(-1));
  };
}

function inTime(work: ReturnType<typeof evaluate>, invocation: unknown): unknown {
  const result = runInSlices(work, (cancel) => {
    if (typeof invocation !== "object" || invocation === null || Array.isArray(invocation)) return;
    (invocation as CustomFunctions.CancelableInvocation).onCanceled = cancel;
  });
  if (!(result instanceof Promise)) return forExcel(result);
  return result.then(forExcel, (cancelled: CellError) => Promise.reject(excelError(cancelled)));
}

for (const fn of catalogue) CustomFunctions.associate(fn.id, implementation(fn));
