/** What rounding takes from a + b. */
export function residueOf(a: number, b: number): number {
  return Math.abs(a) >= Math.abs(b) ? a - (a + b) + b : b - (a + b) + a;
}

/** Neumaier's sum. A probability is e to a sum of logs, so the sum's absolute error is its relative one. */
export function sumOf<T>(items: readonly T[], term: (item: T, index: number) => number): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < items.length; i++) {
    const value = term(items[i], i);
    lost += residueOf(sum, value);
    sum += value;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

/** 1 + r + … + r^(terms − 1), from ln r, which keeps its digits where r is close to 1. */
export function geometricSum(logRatio: number, terms: number): number {
  return logRatio === 0 ? terms : Math.expm1(terms * logRatio) / Math.expm1(logRatio);
}
