import type { Work } from "../../work";
import { pauseDue } from "../pace";
import type { Resolvent } from "./resolvent";
import { addMultiple, type Gauge, normalise, read } from "./ticks";

/**
 * One stride of a chain, by a series in its resolvent R = (I − hQ)⁻¹:
 *
 *     p·exp(xhQ) = Σ L_j(x) · p (I − R)^j R,   with L_j the Laguerre polynomials.
 *
 * The terms shrink by about the share by which probabilities change in time h, however fast the
 * chain's rates are. They have both signs, but are small beside the first, state by state, so
 * nothing cancels. The error is held relative to each state's own probability, and since a chain
 * only ever adds probabilities up, such errors add from stride to stride and are never magnified.
 */

/** A stride is x = 4 mean times: much longer, and the series would amplify fast transients. */
export const STRIDE = 4;
export const TOLERANCE = 1e-14;
const MOST_TERMS = 32;

export interface Expansion {
  /** The probabilities at the end of the stride. */
  readonly end: Float64Array;
  /** The gauge's readings of each term, one term after another. */
  readonly readings: Float64Array;
  readonly terms: number;
}

/**
 * The weights of the terms at x, and of their integrals up to x. `grain` is 0 in continuous time and
 * 1/h in discrete time, where the weights are those of (I + Q)^(xh) and the integrals are sums.
 */
export function termWeights(x: number, grain: number, terms: number): { at: number[]; upTo: number[] } {
  const [at, upTo] = [[1], [x]];
  for (let j = 1; j < terms; j++) {
    at.push(at[j - 1] - upTo[j - 1]);
    upTo.push((x * at[j] + (1 + grain) * j * upTo[j - 1]) / (j + 1));
  }
  return { at, upTo };
}

/** Undefined if the stride is too long. Probabilities below `floor` are held only to its accuracy. */
export function* expand(
  from: Float64Array,
  resolvent: Resolvent,
  grain: number,
  floor: number,
  gauge: Gauge,
): Work<Expansion | undefined> {
  const weights = termWeights(STRIDE, grain, MOST_TERMS).at;
  const [rest, term, end] = [from.slice(), from.slice(), new Float64Array(from.length)];
  const allowed = new Float64Array(from.length);
  const readings: Float64Array[] = [];
  for (let j = 0, smallTerms = 0; j < MOST_TERMS; j++) {
    term.set(rest);
    resolvent.apply(term);
    if (j === 0) for (let i = 0; i < term.length; i++) allowed[i] = TOLERANCE * (term[i] + floor);
    readings.push(read(gauge, term));
    // One small term could be a change of sign; two in a row are convergence.
    smallTerms = takeTerm(term, weights[j], end, rest, allowed) ? smallTerms + 1 : 0;
    if (pauseDue(resolvent.cost)) yield;
    if (smallTerms === 2) {
      for (let i = 0; i < end.length; i++) if (end[i] < TOLERANCE * TOLERANCE * floor) end[i] = 0;
      return { end: normalise(end), readings: joined(readings), terms: j + 1 };
    }
  }
  return undefined;
}

/** Moves a term from what is left into the sum, and tells whether it was small in every state. */
function takeTerm(
  term: Float64Array,
  weight: number,
  sum: Float64Array,
  rest: Float64Array,
  allowed: Float64Array,
): boolean {
  let small = true;
  for (let i = 0; i < term.length; i++) {
    const value = term[i];
    sum[i] += weight * value;
    rest[i] -= value;
    if (!(Math.abs(value) <= allowed[i])) small = false;
  }
  return small;
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.length * parts[0].length);
  parts.forEach((part, j) => all.set(part, j * part.length));
  return all;
}

/** The sum of the terms' readings, each by its weight. */
export function weighted(readings: Float64Array, weights: readonly number[]): Float64Array {
  const sum = new Float64Array(readings.length / weights.length);
  weights.forEach((weight, j) => addMultiple(sum, weight, readings.subarray(j * sum.length)));
  return sum;
}
