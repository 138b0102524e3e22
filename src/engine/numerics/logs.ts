/** ln(e^a + e^b) */
export function logAdd(a: number, b: number): number {
  if (a === -Infinity) return b;
  if (b === -Infinity) return a;
  return a > b ? a + Math.log1p(Math.exp(b - a)) : b + Math.log1p(Math.exp(a - b));
}

/** ln(1 − e^x) for x ≤ 0: the log of the opposite chance (Mächler 2012). */
export function logComplement(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** Whether a number has all its digits: neither 0, subnormal nor infinite. */
export function isNormal(x: number): boolean {
  return x > 1e-300 && x < Infinity;
}

/** ln(a / b), also when the ratio is close to 1 or outside the range of doubles. */
export function logRatio(a: number, b: number): number {
  const ratio = a / b;
  if (ratio > 0.5 && ratio < 2) return Math.log1p((a - b) / b);
  return isNormal(ratio) ? Math.log(ratio) : Math.log(a) - Math.log(b);
}
