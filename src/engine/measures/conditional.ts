import { flanksOver } from "../features";
import type { Life } from "../life";
import { logIntegral } from "../numerics/quadrature";
import { residueOf } from "../numerics/sum";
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
  if (age + time === Infinity) throw new NoAnswer("age + time is too large for a cell.");
  const after = yield* resumable(() => life.cumulativeHazard(age + time, residueOf(age, time)));
  checkReach(life, Math.min(after, before + 710) - 50);
  const added = after - before;
  if (added > before / 8) return added;

  // The difference would cancel, so the hazard is integrated.
  const features = yield* resumable(() => life.features());
  const flanks = flanksOver(features, age, time, (at, residue) => Math.log(life.hazard(at, residue))).map(
    (flank) => ({ ...flank, logValue: remembered(flank.logValue) }),
  );
  return Math.exp(yield* resumable(() => logIntegral(flanks, -740)));
}
