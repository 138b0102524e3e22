import type { WorksheetFunction } from "../declare";
import { groupFunctions } from "./repairable/group";
import { markovFunctions } from "./repairable/markov";
import { plantFunctions } from "./repairable/plant";
import { twoStageFunctions } from "./repairable/two-stage";

export const repairableFunctions: readonly WorksheetFunction[] = [
  ...groupFunctions,
  ...markovFunctions,
  ...twoStageFunctions,
  ...plantFunctions,
];
