import erfc from "@stdlib/math-base-special-erfc";
import { gammaTails } from "./incomplete-gamma";

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function gaussianLogDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

/** erfc underflows in the far tail, so from here 1 − Φ(z) = Q(½, z²/2) / 2 takes over. */
const FAR_TAIL = 10;

/** −ln(1 − Φ(z)) */
export function gaussianCumulativeHazard(z: number): number {
  if (z < 0) return -Math.log1p(-0.5 * erfc(-z * Math.SQRT1_2));
  return z < FAR_TAIL
    ? -Math.log(0.5 * erfc(z * Math.SQRT1_2))
    : Math.LN2 - gammaTails(0.5, 0.5 * z * z).logUpper;
}

/** φ(z) / (1 − Φ(z)) */
export function gaussianHazard(z: number): number {
  if (z < FAR_TAIL) return Math.exp(gaussianLogDensity(z) + gaussianCumulativeHazard(z));
  return z > 1e9 ? z : (2 * gammaTails(0.5, 0.5 * z * z).scaledHazard) / z;
}
