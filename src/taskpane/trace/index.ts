export { excelSource } from "./excel-source";
export { TraceRefusal } from "./refusal";
export { rewrite, tableWith } from "./rewrite";
export { readsArea, type Trace, traceCell, type TracedCell, type TracedInput } from "./trace";
export type { CellPlace, WorkbookSource } from "./workbook";
