import { logComplement } from "./logs";
import { logBinomialTerm, type Odds } from "./terms";

export interface BinomialTail {
  /** ln of the chance that no more than `spare` units have failed. */
  readonly logHolds: number;
  /** The chance that exactly `spare` have failed, given that no more have. */
  readonly onEdge: number;
}

/**
 * The tail for `required + spare` units. The smaller tail is summed from its largest term, so it
 * keeps its digits. At most O(√units) terms count. If `required` is not whole, the far tail is no
 * finite sum, and only the chance of holding keeps its digits, not its distance from 1.
 */
export function binomialTail(required: number, spare: number, odds: Odds): BinomialTail {
  const { works, failed } = odds;
  const logEdge = logBinomialTerm(required, spare, odds);
  if (works === 0) return { logHolds: logEdge, onEdge: 1 };
  const ratio = failed / works;
  const whole = Number.isInteger(required);
  if (spare === 0 || (spare + 1) / required < ratio || (!whole && logEdge > -60)) {
    const sum = falling(spare, required, 1 / ratio);
    return { logHolds: logEdge + Math.log(sum), onEdge: 1 / sum };
  }
  if (!whole) return { logHolds: 0, onEdge: Math.exp(logEdge) };
  const logFails =
    logEdge + Math.log(((required * ratio) / (spare + 1)) * falling(required - 1, spare + 1, ratio));
  const logHolds = logComplement(logFails);
  return { logHolds, onEdge: Math.exp(logEdge - logHolds) };
}

/** 1 + Σ terms, each the last times odds · (units left to move) / (units on the other side, plus one). */
function falling(left: number, other: number, odds: number): number {
  let sum = 1;
  for (let term = 1; left > 0 && term > 1e-18 * sum; left--) {
    term *= (left * odds) / ++other;
    sum += term;
  }
  return sum;
}
