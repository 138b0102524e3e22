import type { Work } from "../../work";
import type { Effort } from "./effort";
import { NOTHING, type Shares } from "./shares";

interface Ranked {
  /** Lower is better. */
  readonly rank: number;
  readonly use: Shares;
}

/** Shares are compared to about 1E-12, or rounding would keep 0.1 + 0.2 and 0.3 apart as two designs. */
const GRAIN = 2 ** 40;
const STEPS_TO_SORT = 10;
const STEPS_TO_SIFT = 12;

/**
 * The items that no other matches in rank and in every resource, best first: by rank, then by each
 * resource in turn, then as given. Use up to `harmless` can never break a limit, so it all counts alike.
 */
export function* undominated<T extends Ranked>(
  items: readonly T[],
  effort: Effort,
  harmless: Shares = NOTHING,
): Work<T[]> {
  if (effort.spend(STEPS_TO_SORT * items.length)) yield;
  const sorted = items
    .map((item) => {
      const { rank, use } = item;
      return { item, rank, x: grains(use[0]), y: grains(use[1]), z: grains(use[2]) };
    })
    .sort((a, b) => a.rank - b.rank || a.x - b.x || a.y - b.y || a.z - b.z);
  const [leastX, leastY, leastZ] = harmless.map(grains);
  const seen = new Corners(sorted.map(({ z }) => Math.max(z, leastZ)));
  const kept: T[] = [];
  for (const { item, x, y, z } of sorted) {
    if (seen.addIfUncovered(Math.max(x, leastX), Math.max(y, leastY), Math.max(z, leastZ))) kept.push(item);
    if (effort.spend(STEPS_TO_SIFT)) yield;
  }
  return kept;
}

function grains(share: number): number {
  return Math.round(share * GRAIN);
}

/** Points in space. A Fenwick tree over z, of staircases in x and y, finds one below a point in log² time. */
class Corners {
  private readonly levels: Float64Array;
  private readonly tree: (Staircase | undefined)[];

  constructor(heights: readonly number[]) {
    this.levels = Float64Array.from(new Set(heights)).sort();
    this.tree = new Array<Staircase | undefined>(this.levels.length + 1);
  }

  addIfUncovered(x: number, y: number, z: number): boolean {
    const level = countUpTo(this.levels, z);
    for (let node = level; node > 0; node -= node & -node) if (this.tree[node]?.covers(x, y)) return false;
    for (let node = level; node < this.tree.length; node += node & -node) {
      const stairs = (this.tree[node] ??= new Staircase());
      // Each further node holds all that this one does.
      if (stairs.covers(x, y)) break;
      stairs.add(x, y);
    }
    return true;
  }
}

/** Points in the plane with x rising and y falling. */
class Staircase {
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  covers(x: number, y: number): boolean {
    const count = countUpTo(this.xs, x);
    return count > 0 && this.ys[count - 1] <= y;
  }

  add(x: number, y: number): void {
    const start = countUpTo(this.xs, x - 1);
    let end = start;
    while (end < this.ys.length && this.ys[end] >= y) end++;
    this.xs.splice(start, end - start, x);
    this.ys.splice(start, end - start, y);
  }
}

/** How many of the ascending values are at most `bound`. */
export function countUpTo(values: ArrayLike<number>, bound: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
