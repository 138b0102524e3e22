import type { WorksheetFunction } from "../declare";
import { allocate } from "./allocate";

export const designFunctions: readonly WorksheetFunction[] = [allocate];
