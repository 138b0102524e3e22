// MTTF = ∫ R dt from 0
import { FAR, flanksOver, horizon, thinned } from "../features";
import type { Life } from "../life";
import { logIntegral, NotConverged } from "../numerics/quadrature";
import { NoAnswer } from "../refusal";
import { remembered } from "./remembered";

/** R has to fall by this much more for R · FAR to be negligible at any time scale. */
const SPENT = 1000;

/** Means, and the samples of those still being integrated. */
const known = new WeakMap<Life, number | ((time: number) => number)>();

/** The mean life, Infinity included. Run it as `resumable`: it can take hundreds of evaluations. */
export function meanLife(life: Life): number {
  const progress = known.get(life);
  if (typeof progress === "number") return progress;
  let mean = life.mean?.();
  if (mean === undefined) {
    const cumulativeHazard = progress ?? remembered((time) => life.cumulativeHazard(time));
    known.set(life, cumulativeHazard);
    mean = integrate(life, cumulativeHazard);
  }
  known.set(life, mean);
  return mean;
}

/** Refuses an infinite mean, with the reason. */
export function finiteMean(mean: number): number {
  if (mean < Infinity) return mean;
  throw new NoAnswer(
    "The MTTF is infinite (or too large for a cell): the system may never fail, or its reliability falls no faster than 1/time.",
  );
}

function integrate(life: Life, cumulativeHazard: (time: number) => number): number {
  const start = cumulativeHazard(0);
  if (start === Infinity) return 0;
  const features = thinned(life.features());
  const last = features.at(-1) ?? { time: 1, width: 1 };

  const spent = Math.min(start + SPENT, life.reach ?? Infinity);
  const end = horizon(last.time + 4 * last.width, (time) => !(cumulativeHazard(time) > spent));
  const tail = end === FAR ? powerTail(cumulativeHazard) : { value: 0, error: 0 };
  if (tail.value === Infinity) return Infinity;

  const flanks = flanksOver(features, 0, end, (time) => -cumulativeHazard(time));
  const mean = Math.exp(logIntegral(flanks, -740)) + tail.value;
  if (tail.error > 1e-10 * mean) throw new NotConverged();
  return mean;
}

/** ∫ R beyond FAR, where R falls as time^−index. The index is read twice, to see how settled it is. */
function powerTail(cumulativeHazard: (time: number) => number): { value: number; error: number } {
  const span = 1e60;
  const [far, nearer, nearest] = [FAR, FAR / span, FAR / span / span].map(cumulativeHazard);
  const size = Math.exp(Math.log(FAR) - far);
  if (far === Infinity) return { value: 0, error: 0 };
  const [index, earlier] = [far - nearer, nearer - nearest].map((rise) => rise / Math.log(span));
  if (index < 1 + 1e-10) {
    // An index that is still rising, as a very wide lognormal's is, may yet pass 1.
    if (index > earlier + 1e-3) throw new NotConverged();
    return { value: Infinity, error: 0 };
  }
  const value = size / (index - 1);
  return { value, error: (value * (Math.abs(index - earlier) + 1e-15)) / (index - 1) };
}
