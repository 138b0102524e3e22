import { breakpoints } from "../features";
import type { Life } from "../life";
import { flanksBetween, logIntegral } from "../numerics/quadrature";
import { NoAnswer, show } from "../refusal";
import { resumable, type Work } from "../work";
import { checkReach } from "./hazard";
import { remembered } from "./remembered";

/** H(age + time) − H(age): the cumulative hazard of the next `time`, given that it works at an age above 0. */
export function* addedHazard(life: Life, age: number, time: number): Work<number> {
  if (life.constantRate !== undefined) return life.constantRate * time;
  const before = yield* resumable(() => life.cumulativeHazard(age));
  if (before === Infinity)
    throw new NoAnswer(`The system has surely failed by age ${show(age)}, so it cannot be working then.`);
  if (time === 0) return 0;
  const end = age + time;
  const after = yield* resumable(() =>
    life.cumulativeHazard(Math.min(end, Number.MAX_VALUE), age - end + time),
  );
  checkReach(life, Math.min(after, before + 710) - 50);
  const added = after - before;
  if (added > before / 8) return added;

  // The difference would cancel, so the hazard is integrated, over the time since `age`: age + time may have rounded.
  const features = life.features().map((feature) => ({ ...feature, time: feature.time - age }));
  const edge = (at: number): { time: number; width: number } => ({
    time: at,
    width: features.some((feature) => feature.width < time && Math.abs(feature.time - at) < time)
      ? 0
      : Math.min(time, age),
  });
  const flanks = flanksBetween(breakpoints(features, edge(0), edge(time)), (since, residue) => {
    const rounded = age + since;
    const lost = since > age ? since - rounded + age : age - rounded + since;
    return Math.log(life.hazard(rounded, lost + residue));
  }).map((flank) => ({ ...flank, logValue: remembered(flank.logValue) }));
  return Math.exp(yield* resumable(() => logIntegral(flanks, -740)));
}
