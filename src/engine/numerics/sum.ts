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
