const DEGREE = 18;

/** Where to sample a function on [−1, 1]: the Chebyshev extrema, from 1 down. */
export const CHEBYSHEV_POINTS: readonly number[] = Array.from({ length: DEGREE + 1 }, (_, i) =>
  Math.cos((Math.PI * i) / DEGREE),
);

const COSINES = Float64Array.from({ length: 2 * DEGREE }, (_, i) => Math.cos((Math.PI * i) / DEGREE));

export interface ChebyshevFit {
  readonly coefficients: Float64Array;
  /** The size of the last coefficients, which the error follows. */
  readonly error: number;
}

/** The polynomial through samples at CHEBYSHEV_POINTS, without trailing terms that are only rounding. */
export function chebyshevFit(samples: readonly number[]): ChebyshevFit {
  const middle = samples[DEGREE / 2];
  const all = new Float64Array(DEGREE + 1);
  for (let k = 0; k <= DEGREE; k++) {
    let sum = 0;
    for (let i = 0; i <= DEGREE; i++) {
      sum += (samples[i] - middle) * COSINES[(i * k) % (2 * DEGREE)] * (i % DEGREE === 0 ? 0.5 : 1);
    }
    all[k] = (sum * (k % DEGREE === 0 ? 1 : 2)) / DEGREE;
  }
  all[0] += middle;
  let terms = DEGREE + 1;
  while (terms > 1 && Math.abs(all[terms - 1]) < 3e-14) terms--;
  return { coefficients: all.slice(0, terms), error: Math.max(...all.subarray(-3).map(Math.abs)) };
}

/** Clenshaw's recurrence. */
export function chebyshevValue(coefficients: Float64Array, x: number): number {
  let next = 0;
  let after = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const current = coefficients[k] - after + 2 * x * next;
    after = next;
    next = current;
  }
  return coefficients[0] - after + x * next;
}
