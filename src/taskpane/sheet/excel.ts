import { Refusal } from "../../engine/refusal";

/** Runs a batch, waiting for the user to leave a cell that is being edited. */
export function inExcel<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export function errorCode(thrown: unknown): unknown {
  return (thrown as { code?: unknown } | null)?.code;
}

const ADVICE = new Map<unknown, string>([
  ["AccessDenied", "Excel did not allow the change. The workbook may be protected or read-only."],
  ["InvalidOperationInCellEditMode", "A cell is being edited. Press Enter or Esc in it, then try again."],
  ["InvalidSelection", "Select one block of cells, then try again."],
]);

/** What to tell the user about something thrown. */
export function explain(thrown: unknown): string {
  if (thrown instanceof Refusal) return thrown.message;
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  return ADVICE.get(errorCode(thrown)) ?? `Excel reported a problem: ${reason.replace(/[.\s]*$/, ".")}`;
}
