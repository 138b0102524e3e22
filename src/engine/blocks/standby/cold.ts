// Cold spares at constant rates. With x = running · t, y = handover · t and p = switchRel,
//
//   R = Σ(j = 0…spares) u_j,   u_j = e^−x · (p·x/y)^j · P(j, y)        (Guesmi 2024, 31)
//
// u_j is the chance of working after exactly j switch-overs, and P the regularised lower incomplete
// gamma function. Given u_j, the hand-over is still alive with chance a_j = (y^j e^−y / j!) / P(j, y).
// Going down in j needs only sums of positive terms: with k = (j + 1) · a_(j+1),
//
//   a_j = k / (k + y),   u_(j+1) / u_j = p·x / (k + y)
import { gammaTails, risingSeries } from "../../numerics/incomplete-gamma";
import { logRatio } from "../../numerics/logs";
import { logPoissonTerm } from "../../numerics/terms";
import type { ConstantRates, Standing } from "./constant-rates";

/** Small enough to leave 1E-17 after a millionfold weight. */
const NEGLIGIBLE = 1e-24;

/** R by one exponential and a short sum, or undefined where that would overflow. `missionRel` is drawn once. */
export function quickColdSurvival(
  rates: ConstantRates,
  missionRel: number,
  time: number,
): number | undefined {
  const x = rates.running * time;
  const y = rates.handover * time;
  if (rates.spares > 40 || x > 500 || y > 30) return undefined;
  const px = rates.switchRel * x;
  let overAlive = risingSeries(rates.spares, y);
  let sum = overAlive;
  for (let j = rates.spares; j > 1; j--) {
    const inverse = 1 / j;
    overAlive = 1 + y * inverse * overAlive;
    sum = overAlive + px * inverse * sum;
  }
  return Math.min(1, Math.exp(-x - y) * (1 + y * overAlive + missionRel * px * sum));
}

function aliveAfter(switchOvers: number, y: number): number {
  return y === 0 ? 1 : gammaTails(switchOvers, y).termOverLower;
}

function logTerm(j: number, x: number, y: number, p: number): number {
  if (j === 0) return -x;
  if (y < j + 1) return j * Math.log(p) + logPoissonTerm(j, x) - y + Math.log(risingSeries(j, y));
  return j * (Math.log(p) + logRatio(x, y)) - x + gammaTails(j, y).logLower;
}

/** The last term of a Poisson sum that counts. */
function lastTerm(mean: number, spares: number): number {
  return Math.min(spares, Math.ceil(mean + 11 * Math.sqrt(mean) + 30));
}

/** Sums outwards from the largest term, so the cost is O(√spares) unless the terms are nearly level. */
export function coldStanding(rates: ConstantRates, time: number): Standing {
  const { running, spares, switchRel: p } = rates;
  const x = running * time;
  const y = rates.handover * time;
  if (x === Infinity || y === Infinity) return { cumulativeHazard: x, hazard: running };
  if (x === 0) return { cumulativeHazard: 0, hazard: running * (1 - p - p * Math.expm1(-y)) };

  const geometric = y > p * x ? Math.ceil(Math.log(NEGLIGIBLE) / Math.log((p * x) / y)) : Infinity;
  const top = Math.min(lastTerm(p * x, spares), geometric + 1);
  // `fatal` weighs each term by the chance that the next unit failure is the last.
  let alive = aliveAfter(top, y);
  let [sum, fatal, term, largest] = [1, top === spares ? 1 : 1 - p, 1, top];
  for (let j = top - 1; j >= 0 && term > NEGLIGIBLE; j--) {
    const k = (j + 1) * alive;
    const ratio = (p * x) / (k + y);
    alive = k / (k + y);
    if (ratio < 1 && largest === j + 1) [sum, fatal, largest] = [sum * ratio, fatal * ratio, j];
    else term /= ratio;
    sum += term;
    fatal += term * (1 - p + (p * y) / (k + y));
  }
  const logSurvival = logTerm(largest, x, y, p) + Math.log(sum);
  const onLastSpare = top === spares ? 0 : Math.exp(logTerm(spares, x, y, p) - logSurvival);
  return {
    cumulativeHazard: logSurvival > -Math.LN2 ? -Math.log1p(-coldFailure(x, y, p, spares)) : -logSurvival,
    hazard: running * (fatal / sum + onLastSpare),
  };
}

/**
 * F = P(more than `spares` unit failures) + Σ P(j unit failures) · (1 − p^j · g_j), where
 * g_j = e^−y + y · g_(j+1) / (j + 1) is the chance that the hand-over outlives the j-th of them.
 * 1 − g_j is at least half of 1 − e^−y, so the one subtraction here costs one bit.
 */
function coldFailure(x: number, y: number, p: number, spares: number): number {
  const exhausted = Math.exp(gammaTails(spares + 1, x).logLower);
  if (y === 0 && p === 1) return exhausted;
  const top = lastTerm(x, spares);
  const [lives, dies, logP] = [Math.exp(-y), -Math.expm1(-y), Math.log(p)];
  const mode = Math.max(1, Math.min(top, Math.floor(x)));

  let outlives = top + 1 > y ? lives * risingSeries(top + 1, y) : 0;
  let [sum, term] = [0, 1];
  for (let j = top; j >= 1 && term > NEGLIGIBLE; j--) {
    const late = j + 1 > y ? (y * outlives) / (j + 1) : outlivesDirectly(j, y) - lives;
    outlives = lives + late;
    if (j >= mode) sum *= x / (j + 1);
    else term *= (j + 1) / x;
    const allSwitch = Math.expm1(j * logP);
    sum += term * (-allSwitch + (1 + allSwitch) * (dies - late));
  }
  return exhausted + sum * Math.exp(logPoissonTerm(mode, x));
}

/** g_j = j! · P(j, y) / y^j, where y is so large that the recurrence could start from an underflow. */
function outlivesDirectly(j: number, y: number): number {
  return Math.exp(gammaTails(j, y).logLower + j * (logRatio(j, y) - 1) - logPoissonTerm(j, j));
}
