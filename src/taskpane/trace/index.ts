export { countCheck } from "./counts";
export { excelSource } from "./excel-source";
export { rewrite } from "./rewrite";
export { readsArea, type Trace, traceCell, type TracedInput } from "./trace";
