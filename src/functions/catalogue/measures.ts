import type { WorksheetFunction } from "../declare";

export const measureFunctions: readonly WorksheetFunction[] = [];
