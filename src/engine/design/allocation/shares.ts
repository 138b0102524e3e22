import type { Resource } from "./problem";

/** An amount of each resource as a share of its limit, so that units drop out. An absent resource is 0. */
export type Shares = readonly [number, number, number];

export const NOTHING: Shares = [0, 0, 0];

/** A limit is met to a relative 1E-9, so that 0.1 + 0.2 fits 0.3. */
export const FULL = 1 + 1e-9;

/** A little more than full, so that what fits in one order of adding fits in any. */
export const LIMITS = perResource(() => FULL + 1e-12);

/** No number of units adds up to anything at this share, and dividing by it could overflow. */
const NEGLIGIBLE = 1e-30;

export function perResource(share: (resource: number) => number): Shares {
  return [share(0), share(1), share(2)];
}

export function sharesOf(use: readonly number[], resources: readonly Resource[]): Shares {
  return perResource((k) => {
    const share = k < resources.length ? use[k] / resources[k].limit : 0;
    return share < NEGLIGIBLE ? 0 : share;
  });
}

export function plus(a: Shares, b: Shares): Shares {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function minus(a: Shares, b: Shares): Shares {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function times(a: Shares, factor: number): Shares {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Shares, b: Shares): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function fits(use: Shares, room: Shares): boolean {
  return use[0] <= room[0] && use[1] <= room[1] && use[2] <= room[2];
}

export function total(uses: readonly Shares[]): Shares {
  return uses.reduce(plus, NOTHING);
}

/** The least or the most (`Math.min` or `Math.max`) that any of the items takes of each resource. */
export function extreme(items: readonly { use: Shares }[], pick: (a: number, b: number) => number): Shares {
  return perResource((k) => items.reduce((found, item) => pick(found, item.use[k]), items[0].use[k]));
}
