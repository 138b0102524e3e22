import { NoAnswer, show } from "../refusal";
import { logFactorial } from "./factorial";
import { logComplement } from "./logs";
import { logPoissonTerm } from "./terms";

/** Both methods take O(√shape) terms near the mean. */
const MAX_TERMS = 500_000;

export interface GammaTails {
  /** ln P(shape, x): for a whole shape, the chance of that many Poisson events or more. */
  readonly logLower: number;
  /** ln Q(shape, x), with Q = 1 − P. */
  readonly logUpper: number;
  /** The Poisson term x^shape · e^−x / shape!, over P. */
  readonly termOverLower: number;
  /** The gamma density over Q, times x. */
  readonly scaledHazard: number;
}

/** The regularised incomplete gamma functions. The smaller one is computed, so both keep their digits. */
export function gammaTails(shape: number, x: number, logX: number = Math.log(x)): GammaTails {
  if (x === Infinity) return { logLower: 0, logUpper: -Infinity, termOverLower: 0, scaledHazard: Infinity };
  const logTerm = logPoissonTerm(shape, x, logX);
  if (x < shape + 1) {
    const sum = risingSeries(shape, x);
    const logLower = logTerm + Math.log(sum);
    const logUpper =
      shape < 0.1 && logLower > -0.5 ? Math.log(upperForSmallShape(shape, x, logX)) : logComplement(logLower);
    return { logLower, logUpper, termOverLower: 1 / sum, scaledHazard: shape * Math.exp(logTerm - logUpper) };
  }
  const scaledHazard = legendreFraction(shape, x);
  const logUpper = logTerm + Math.log(shape) - Math.log(scaledHazard);
  const logLower = logComplement(logUpper);
  return { logLower, logUpper, termOverLower: Math.exp(logTerm - logLower), scaledHazard };
}

/** 1 + x/(shape + 1) + x²/((shape + 1)(shape + 2)) + … */
export function risingSeries(shape: number, x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    if (k > MAX_TERMS) throw tooLarge(shape);
    term *= x / (shape + k);
    sum += term;
  }
  return sum;
}

/** x^shape · e^−x / Γ(shape, x), by Lentz's method (DLMF 8.9.2, contracted). */
function legendreFraction(shape: number, x: number): number {
  let b = x + 1 - shape;
  let [value, c, d] = [b, b, 0];
  for (let k = 1; k <= MAX_TERMS; k++) {
    const a = k * (shape - k);
    b += 2;
    d = 1 / (b + a * d);
    c = b + a / c;
    value *= c * d;
    if (Math.abs(c * d - 1) < 4e-16 || x > 1e300) return value;
  }
  throw tooLarge(shape);
}

/** Q where P is close to 1 although x is small (DLMF 8.7.1, with its first term taken out). */
function upperForSmallShape(shape: number, x: number, logX: number): number {
  const logLead = shape * logX - logFactorial(shape);
  let sum = 0;
  for (let k = 1, term = 1; k < 24; k++) {
    term *= -x / k;
    sum += term / (shape + k);
  }
  return -Math.expm1(logLead) - Math.exp(logLead) * shape * sum;
}

function tooLarge(shape: number): NoAnswer {
  return new NoAnswer(
    `A gamma shape of ${show(shape)} is too large to compute this close to the mean; use a normal life.`,
  );
}
