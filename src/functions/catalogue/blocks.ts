import type { WorksheetFunction } from "../declare";

export const blockFunctions: readonly WorksheetFunction[] = [];
