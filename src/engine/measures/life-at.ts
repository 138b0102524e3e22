import type { Life } from "../life";
import { crossing } from "../numerics/roots";
import { NoAnswer, show, showChance } from "../refusal";
import { resumable, type Work } from "../work";
import { remembered } from "./remembered";

/** The time at which reliability falls to a level between 0 and 1. */
export function* lifeAt(life: Life, reliability: number): Work<number> {
  const level = -Math.log(reliability);
  const cumulativeHazard = remembered((time) => life.cumulativeHazard(time));
  return yield* resumable(() => {
    const start = cumulativeHazard(0);
    if (start > level * (1 + 1e-15)) {
      throw new NoAnswer(
        `Reliability is already ${showChance(Math.exp(-start))} at time 0, below ${showChance(reliability)}.`,
      );
    }
    if (start >= level * (1 - 1e-15)) return 0;
    const time = crossing(cumulativeHazard, level, life.features()[0]?.time ?? 1);
    if (time === Infinity) {
      throw new NoAnswer(
        `Reliability never falls to ${showChance(reliability)}; it stays above ${showChance(Math.exp(-cumulativeHazard(1e305)))}.`,
      );
    }
    // Where R is nearly level, its rounding moves the crossing by more than nine digits allow.
    if (time > 0 && cumulativeHazard(time * (1 - 1e-9)) > level * (1 - 1e-15)) {
      throw new NoAnswer(
        `Reliability is too level near ${showChance(reliability)} to fix the time to nine digits; it is about ${show(time)}.`,
      );
    }
    return time;
  });
}
