// Structures of independent items whose reliabilities are already known.
import { sumOf } from "../numerics/sum";
import type { Work } from "../work";

export function allWork(reliabilities: readonly number[]): number {
  return reliabilities.length <= 100
    ? reliabilities.reduce((product, reliability) => product * reliability, 1)
    : Math.exp(sumOf(reliabilities, Math.log));
}

export function anyWorks(reliabilities: readonly number[]): number {
  return -Math.expm1(sumOf(reliabilities, (reliability) => Math.log1p(-reliability)));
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
