/**
 * A number from 0 up, of any size: digits × 2^(512 × scale). Among 1,000 units the odds of two states
 * can be 1E-6000, and an ordinary number that underflowed on the way would cut the chain in two.
 */
export interface Wide {
  readonly digits: number;
  readonly scale: number;
}

const RADIX = 2 ** 512;
const [LEAST, MOST] = [2 ** -256, 2 ** 256];

/** Below every other scale, so that sums need no case for 0. */
export const ZERO: Wide = { digits: 0, scale: -(2 ** 29) };
export const ONE: Wide = { digits: 1, scale: 0 };

export function wide(digits: number, scale = 0): Wide {
  if (digits === 0) return ZERO;
  for (; digits >= MOST && digits < Infinity; scale++) digits /= RADIX;
  for (; digits < LEAST; scale--) digits *= RADIX;
  return { digits, scale };
}

/** The nearest ordinary number, which may be 0 or Infinity. */
export function narrow({ digits, scale }: Wide): number {
  for (; scale > 0 && digits < Infinity; scale--) digits *= RADIX;
  for (; scale < 0 && digits > 0; scale++) digits /= RADIX;
  return digits;
}

export function log10({ digits, scale }: Wide): number {
  return Math.log10(digits) + scale * Math.log10(RADIX);
}

/** Digits as they count in a sum whose scale is `gap` higher. */
export function shifted(digits: number, gap: number): number {
  return gap === 0 ? digits : gap === 1 ? digits / RADIX : gap === 2 ? digits / RADIX / RADIX : 0;
}

export function plus(a: Wide, b: Wide): Wide {
  const scale = Math.max(a.scale, b.scale);
  return wide(shifted(a.digits, scale - a.scale) + shifted(b.digits, scale - b.scale), scale);
}

export function times(a: Wide, b: Wide): Wide {
  return wide(a.digits * b.digits, a.scale + b.scale);
}

export function over(a: Wide, b: Wide): Wide {
  return wide(a.digits / b.digits, a.scale - b.scale);
}

export function total(values: readonly Wide[]): Wide {
  return values.reduce(plus, ZERO);
}
