// The groups of the one-formula functions, from their arguments.
import { identicalGroup, majorityGroup } from "../../engine/blocks/identical";
import { standbyLife } from "../../engine/blocks/standby";
import type { Life } from "../../engine/life";
import { constantRateLife } from "../../engine/lives/exponential";
import type { RateOrModel } from "../../engine/model";
import { InvalidInput, show } from "../../engine/refusal";
import type { Solved } from "./life-measures";
import { checkRequired } from "./parameters";

function partLife(part: RateOrModel): Life {
  return constantRateLife(part as number);
}

export function standbyGroup(
  unit: RateOrModel,
  units: number,
  switchRel: number,
  detector: RateOrModel,
  switchLife: RateOrModel,
  dormancy: number,
  required: number,
  perDemand: boolean,
): Solved {
  checkRequired(required, units);
  const switching = {
    switchRel,
    detector: partLife(detector),
    switchLife: partLife(switchLife),
    dormancy,
    required,
    perDemand,
  };
  return { life: standbyLife([{ life: partLife(unit), count: units }], switching), quick: true };
}

export function activeGroup(unit: RateOrModel, units: number, required: number, commonCause: number): Solved {
  checkRequired(required, units);
  return {
    life: identicalGroup(partLife(unit), units, required, commonCause),
    quick: typeof unit === "number",
  };
}

export function votingGroup(unit: RateOrModel, units: number, voterRel: number, commonCause: number): Solved {
  if (units % 2 === 0)
    throw new InvalidInput(`units is ${show(units)}; it must be odd, so that there is always a majority.`);
  return {
    life: majorityGroup(partLife(unit), units, voterRel, commonCause),
    quick: typeof unit === "number",
  };
}
