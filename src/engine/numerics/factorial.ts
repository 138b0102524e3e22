// stdlib's gamma functions are as accurate, but would add 9 KB gzipped to functions.js.
import { logPoissonTerm } from "./terms";

const EULER = 0.5772156649015329;
/** ζ(2) to ζ(16) */
const ZETA = [
  1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492,
  1.008349277381923, 1.0040773561979444, 1.0020083928260821, 1.000994575127818, 1.0004941886041194,
  1.000246086553308, 1.0001227133475785, 1.0000612481350588, 1.000030588236307, 1.0000152822594086,
];

/** ln Γ(1 + x) for x from 0, with its relative accuracy kept near 0 (DLMF 5.7.3). */
export function logFactorial(x: number): number {
  if (x >= 0.1) return -1 - logPoissonTerm(x, 1);
  return -x * (EULER - x * ZETA.reduceRight((rest, zeta, i) => zeta / (i + 2) - x * rest, 0));
}
