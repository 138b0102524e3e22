import type { WorksheetFunction } from "../declare";

export const lifeFunctions: readonly WorksheetFunction[] = [];
