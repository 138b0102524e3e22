// Structures of independent items whose reliabilities are already known.
import type { Work } from "../work";

/** Σ in Neumaier's form: a plain sum of a million logarithms would lose the last digits. */
function sum(values: readonly number[]): number {
  let [total, lost] = [0, 0];
  for (const value of values) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

export function allWork(reliabilities: readonly number[]): number {
  return reliabilities.length <= 100
    ? reliabilities.reduce((product, reliability) => product * reliability, 1)
    : Math.exp(sum(reliabilities.map(Math.log)));
}

export function anyWorks(reliabilities: readonly number[]): number {
  return -Math.expm1(sum(reliabilities.map((reliability) => Math.log1p(-reliability))));
}

/** The number of updates that `atLeastWork` makes. */
export function atLeastCost(required: number, items: number): number {
  return required * (items - required + 1);
}

/** Keeps, item by item, the chance that at least j work, for each j that can still lead to `required`. */
export function* atLeastWork(required: number, reliabilities: readonly number[]): Work<number> {
  if (required === 1) return anyWorks(reliabilities);
  if (required === reliabilities.length) return allWork(reliabilities);
  const atLeast = new Float64Array(required + 1);
  atLeast[0] = 1;
  for (const [index, reliability] of reliabilities.entries()) {
    const fewest = Math.max(1, required - (reliabilities.length - 1 - index));
    for (let j = Math.min(required, index + 1); j >= fewest; j--) {
      atLeast[j] = reliability * atLeast[j - 1] + (1 - reliability) * atLeast[j];
    }
    if (index % 256 === 255) yield;
  }
  return Math.min(1, atLeast[required]);
}
