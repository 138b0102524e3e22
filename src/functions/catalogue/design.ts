import type { WorksheetFunction } from "../declare";

export const designFunctions: readonly WorksheetFunction[] = [];
