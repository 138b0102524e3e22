import erfc from "@stdlib/math-base-special-erfc";
import erfcx from "@stdlib/math-base-special-erfcx";

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function gaussianLogDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

/** −ln(1 − Φ(z)) */
export function gaussianCumulativeHazard(z: number): number {
  if (z < 0) return -Math.log1p(-0.5 * erfc(-z * Math.SQRT1_2));
  return 0.5 * z * z - Math.log(0.5 * erfcx(z * Math.SQRT1_2));
}

/** φ(z) / (1 − Φ(z)) */
export function gaussianHazard(z: number): number {
  if (z < 0) return Math.exp(gaussianLogDensity(z) + gaussianCumulativeHazard(z));
  return Math.sqrt(2 / Math.PI) / erfcx(z * Math.SQRT1_2);
}
