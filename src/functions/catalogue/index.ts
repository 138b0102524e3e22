import type { WorksheetFunction } from "../declare";
import { blockFunctions } from "./blocks";
import { designFunctions } from "./design";
import { lifeFunctions } from "./lives";
import { measureFunctions } from "./measures";
import { redundancyFunctions } from "./redundancy";
import { repairableFunctions } from "./repairable";
import { systemStudyFunctions } from "./system-studies";

export const NAMESPACE = "REL";

/** Every worksheet function, in the order that the help lists them. */
export const catalogue: readonly WorksheetFunction[] = [
  ...redundancyFunctions,
  ...lifeFunctions,
  ...blockFunctions,
  ...measureFunctions,
  ...systemStudyFunctions,
  ...repairableFunctions,
  ...designFunctions,
];

const byId = new Map(catalogue.map((fn) => [fn.id, fn]));

export function findFunction(id: string): WorksheetFunction | undefined {
  return byId.get(id);
}
