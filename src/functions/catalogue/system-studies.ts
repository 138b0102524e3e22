import type { WorksheetFunction } from "../declare";

export const systemStudyFunctions: readonly WorksheetFunction[] = [];
