import { failure, type Life } from "../life";
import { constantRateLife } from "../lives/exponential";
import { remembered } from "../measures/remembered";
import { crossing } from "../numerics/roots";
import { NoAnswer } from "../refusal";
import { resumable, type Work } from "../work";
import { coldStandby } from "./cold-standby";
import { type Goal, neededScore, outOfReach } from "./goal";

/** The highest detector failure rate at which a cold standby group meets the goal. */
export function* highestDetectorRate(goal: Goal, unit: Life, units: number, switchRel: number): Work<number> {
  // The groups outlast an interrupted attempt, so that what they have worked out does too.
  const groups = new Map<number, Life>();
  function groupAt(rate: number): Life {
    const group = groups.get(rate) ?? coldStandby(unit, units, switchRel, constantRateLife(rate));
    groups.set(rate, group);
    return group;
  }
  const scoreAt = remembered((rate) => goal.score(groupAt(rate)));
  const needed = neededScore(goal);

  return yield* resumable(() => {
    // A detector that dies at once still replaces units that are dead from the start.
    const deadAtZero = failure(unit, 0);
    const replaced = deadAtZero === 1 ? 0 : (deadAtZero * (1 - deadAtZero ** (units - 1))) / (1 - deadAtZero);
    const worst = goal.score(unit) + Math.log1p(switchRel * replaced);
    const anyWill = (): NoAnswer =>
      new NoAnswer(
        `Any detector meets the target: even one that fails at once leaves ${worst < Infinity ? goal.describe(worst) : "an infinite MTTF"}.`,
      );
    if (goal.isMet(unit, worst)) throw anyWill();

    const best = scoreAt(0);
    if (!goal.isMet(groupAt(0), best)) throw outOfReach(goal, best, "with a detector that never fails");
    if (best <= needed) return 0;
    const guess = unit.constantRate ?? 1 / (unit.features()[0]?.time ?? 1);
    const rate = crossing((detectorRate) => Math.max(0, best - scoreAt(detectorRate)), best - needed, guess);
    if (rate === Infinity) throw anyWill();
    return rate;
  });
}
