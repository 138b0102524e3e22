import { type Life, survival } from "../life";
import { meanLife } from "../measures/mean";
import { NoAnswer, show, showChance } from "../refusal";

/** A requirement on a design. Its methods can be slow: run them as `resumable`. */
export interface Goal {
  readonly kind: "reliability" | "mttf";
  readonly target: number;
  /** How good a design is, on a scale that keeps its digits: ln R, or ln MTTF. */
  score(life: Life): number;
  /** Whether a design with this score meets the target. One that falls short only by rounding does. */
  isMet(life: Life, score: number): boolean;
  /** A score as the reliability or MTTF that it stands for. */
  describe(score: number): string;
}

const ROUNDING = 1e-13;

export function reliabilityGoal(target: number, time: number): Goal {
  const needed = Math.log(target);
  return {
    kind: "reliability",
    target,
    score: (life) => -life.cumulativeHazard(time),
    // A target pasted from a reliability function is met by the design it came from.
    isMet: (life, score) =>
      score >= needed * (1 + ROUNDING) ||
      (target < 1 && score > needed - 1e-9 && survival(life, time) >= target),
    describe: (score) => showChance(Math.exp(score), -Math.expm1(score)),
  };
}

export function mttfGoal(target: number): Goal {
  return {
    kind: "mttf",
    target,
    // Relative to the target, so that the logarithm costs no digits at any time scale.
    score: (life) => Math.log(meanLife(life) / target),
    isMet: (_life, score) => score >= -ROUNDING,
    describe: (score) => show(target * Math.exp(score)),
  };
}

/** The score of a design that just meets the target. */
export function neededScore(goal: Goal): number {
  return goal.kind === "reliability" ? Math.log(goal.target) : 0;
}

/** `how` completes "the best that can be reached is 0.9, …". */
export function outOfReach(goal: Goal, best: number, how: string): NoAnswer {
  return new NoAnswer(
    `target ${goal.describe(neededScore(goal))} is out of reach; the best that can be reached is ${goal.describe(best)}, ${how}.`,
  );
}
