import type { Life } from "../life";
import { sumOf } from "../numerics/sum";
import { type Group, logFailure, structureLife } from "./structure";

/** Past this H, two units are never both alive to a double's precision, so their reliabilities add. */
const FAR = 100;

/**
 * One must work: Q = Π q. A unit's hazard counts with the chance that it alone works, given that
 * the system does.
 */
export function parallelLife(groups: readonly Group[]): Life {
  /** R·e^least, far out. */
  const survivors = (unitH: readonly number[], least: number): number =>
    sumOf(groups, ({ count }, i) => count * Math.exp(least - unitH[i]));

  return structureLife(groups, {
    cumulativeHazard(unitH) {
      const least = Math.min(...unitH);
      if (least > FAR) return least === Infinity ? least : least - Math.log(survivors(unitH, least));
      return 0 - logFailure(-sumOf(groups, ({ count }, i) => count * logFailure(unitH[i])));
    },
    hazard(unitH, hazards) {
      const least = Math.min(...unitH);
      if (least === Infinity) return least;
      if (least > FAR) {
        const total = survivors(unitH, least);
        return sumOf(groups, ({ count }, i) => count * hazards[i] * (Math.exp(least - unitH[i]) / total));
      }
      const logs = unitH.map(logFailure);
      const best = unitH.indexOf(least);
      // Leaving out the best unit keeps this finite when that one is sure to work.
      const logOthers = sumOf(groups, ({ count }, i) =>
        i === best && count === 1 ? 0 : (i === best ? count - 1 : count) * logs[i],
      );
      if (logOthers === -Infinity) return 0;
      const works = -Math.expm1(logOthers + logs[best]);
      return sumOf(groups, ({ count }, i) => {
        const logRest = i === best ? logOthers : logOthers + (logs[best] - logs[i]);
        return count * hazards[i] * Math.exp(logRest - unitH[i] - Math.log(works));
      });
    },
  });
}
