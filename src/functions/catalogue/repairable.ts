import type { WorksheetFunction } from "../declare";

export const repairableFunctions: readonly WorksheetFunction[] = [];
