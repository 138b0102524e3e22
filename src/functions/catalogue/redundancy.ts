import type { WorksheetFunction } from "../declare";

export const redundancyFunctions: readonly WorksheetFunction[] = [];
