import { diesFirst, outlives } from "../blocks/standby/outlives";
import { failure, type Life } from "../life";
import { constantRateLife } from "../lives/exponential";
import { remembered } from "../measures/remembered";
import { crossing } from "../numerics/roots";
import { NoAnswer, show, showChance } from "../refusal";
import { type Eventually, resumable } from "../work";

/** The highest switch failure rate at which the switch outlives the unit with the target chance. */
export function highestSwitchRate(target: number, unit: Life): Eventually<number> {
  if (unit.constantRate) return (unit.constantRate * (1 - target)) / target;
  const works = remembered((rate) => outlives(constantRateLife(rate), unit));
  const fails = remembered((rate) => diesFirst(constantRateLife(rate), unit));

  return resumable(() => {
    const [atOnce, ever] = [failure(unit, 0), failure(unit, 1e305)];
    if (target <= atOnce) {
      throw new NoAnswer(
        `Any switch meets the target: the unit is dead from the start with chance ${show(atOnce)}.`,
      );
    }
    if (target > ever) {
      throw new NoAnswer(
        `target ${showChance(target)} is out of reach; the best that can be reached is ${showChance(ever)}, the chance that the unit ever fails.`,
      );
    }
    if (target === ever) return 0;
    const guess = 1 / (unit.features()[0]?.time ?? 1);
    // The smaller of the two chances is the one that keeps its digits.
    return target > ever / 2
      ? crossing(fails, ever - target, guess)
      : crossing((rate) => -Math.log(works(rate)), -Math.log(target), guess);
  });
}
