// Poisson and binomial terms by Loader's saddle-point form (2000). The textbook sum of three
// log-gammas cancels, and has lost six digits by a million units. Libraries use that sum, and
// give neither the terms nor the tails as logarithms, which hazards need after R underflows.
import { logRatio } from "./logs";

const LOG_TWO_PI = Math.log(2 * Math.PI);
const SERIES_FROM = 16;

function stirlingSeries(n: number): number {
  const s = 1 / (n * n);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / n;
}

function stirlingBySteps(n: number): number {
  return n >= SERIES_FROM ? stirlingSeries(n) : stirlingBySteps(n + 1) + (n + 0.5) * logRatio(n + 1, n) - 1;
}

const STIRLING_OF_WHOLE = Array.from({ length: SERIES_FROM }, (_, n) => (n > 0 ? stirlingBySteps(n) : 0));

/** A gamma life asks for the same shape at every point of an integral. */
let lastStirling = { n: NaN, error: NaN };

/** ln n! − ln(√(2πn) · (n/e)^n) */
function stirlingError(n: number): number {
  if (n >= SERIES_FROM) return stirlingSeries(n);
  if (Number.isInteger(n)) return STIRLING_OF_WHOLE[n];
  if (n !== lastStirling.n) lastStirling = { n, error: stirlingBySteps(n) };
  return lastStirling.error;
}

/** count · ln(count / mean) + mean − count. `logMean` serves when the mean has underflowed. */
function deviance(count: number, mean: number, logMean: number): number {
  const v = (count - mean) / (count + mean);
  if (!(Math.abs(v) < 0.3)) {
    return count * (mean > 1e-290 ? logRatio(count, mean) : Math.log(count) - logMean) + mean - count;
  }
  let sum = (count - mean) * v;
  let power = count * v * 2;
  for (let odd = 3; ; odd += 2) {
    power *= v * v;
    const next = sum + power / odd;
    if (next === sum) return sum;
    sum = next;
  }
}

/** ln(mean^count · e^−mean / count!), for any real count from 0. */
export function logPoissonTerm(count: number, mean: number, logMean: number = Math.log(mean)): number {
  if (count === 0 || mean === Infinity) return -mean;
  return -stirlingError(count) - deviance(count, mean, logMean) - 0.5 * (LOG_TWO_PI + Math.log(count));
}

/** A chance and its opposite, each with all its digits. */
export interface Odds {
  readonly works: number;
  readonly failed: number;
  readonly logWorks: number;
  readonly logFailed: number;
}

export function oddsOf(cumulativeHazard: number): Odds {
  const works = Math.exp(-cumulativeHazard);
  const failed = -Math.expm1(-cumulativeHazard);
  return {
    works,
    failed,
    logWorks: -cumulativeHazard,
    logFailed: works < 0.5 ? Math.log1p(-works) : Math.log(failed),
  };
}

/** ln of the chance that exactly `working` units work and `failed` do not. Neither need be whole. */
export function logBinomialTerm(working: number, failed: number, odds: Odds): number {
  if (failed === 0) return working * odds.logWorks;
  if (working === 0) return failed * odds.logFailed;
  const units = working + failed;
  const logUnits = Math.log(units);
  return (
    stirlingError(units) -
    stirlingError(working) -
    stirlingError(failed) -
    deviance(working, units * odds.works, logUnits + odds.logWorks) -
    deviance(failed, units * odds.failed, logUnits + odds.logFailed) -
    0.5 * (LOG_TWO_PI + Math.log((working / units) * failed))
  );
}
