import type { Life } from "../../life";
import type { Switching } from "../../model";
import { NoAnswer } from "../../refusal";
import { identicalGroup } from "../identical";
import { ExponentialStandby } from "./exponential";

/** Identical units that stand next to each other in the order of use. */
export interface Units {
  readonly life: Life;
  readonly count: number;
}

/** A standby group: the first `required` units run, and the rest take over in order. Picks the quickest exact method. */
export function standbyLife(units: readonly Units[], switching: Switching<Life>): Life {
  const { switchRel, detector, switchLife, dormancy, required, perDemand } = switching;
  const unit = units[0].life;
  const rate = unit.constantRate;
  let [spares, identical] = [-required, true];
  for (const { life, count } of units) {
    spares += count;
    identical &&= life === unit || (rate !== undefined && life.constantRate === rate);
  }
  if (identical && (spares === 0 || rate === 0)) return identicalGroup(unit, required, required);

  const handover = (detector.constantRate ?? NaN) + (switchLife.constantRate ?? NaN);
  if (identical && rate !== undefined && handover >= 0) {
    // Spares that age this slowly differ from cold ones by less than rounding, at any time with R above 0.
    const waiting = dormancy > 1e-40 ? dormancy * rate : 0;
    const rates = {
      running: required * rate,
      waiting,
      handover,
      spares,
      switchRel: perDemand ? switchRel : 1,
    };
    return new ExponentialStandby(rates, perDemand ? 1 : switchRel);
  }
  throw new NoAnswer("There is no exact method for this standby group; REL.SIMULATE can estimate it.");
}
