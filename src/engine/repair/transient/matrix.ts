import type { Work } from "../../work";
import { pauseDue } from "../pace";
import { addMultiple, NEGLIGIBLE, normalise } from "./ticks";

/** Transition probabilities by rows, in units of CERTAIN. */
export type Matrix = readonly Float64Array[];

/** Writes the probabilities that follow `chances` into `next`. States with no chance cost nothing. */
export function advance(chances: Float64Array, matrix: Matrix, next: Float64Array): Float64Array {
  const size = chances.length;
  next.fill(0);
  for (let i = 0; i < size; i++) {
    if (chances[i] === 0) continue;
    if (i + 4 > size) {
      addMultiple(next, chances[i], matrix[i]);
      continue;
    }
    // Four rows a pass, since reading and writing `next` is most of the cost.
    const a = chances[i], b = chances[i + 1], c = chances[i + 2], d = chances[i + 3]; // prettier-ignore
    const p = matrix[i], q = matrix[i + 1], r = matrix[i + 2], s = matrix[i + 3]; // prettier-ignore
    for (let j = 0; j < size; j++) next[j] += a * p[j] + b * q[j] + (c * r[j] + d * s[j]);
    i += 3;
  }
  return normalise(next);
}

export function emptyMatrix(size: number): Matrix {
  const all = new Float64Array(size * size);
  return Array.from({ length: size }, (_, i) => all.subarray(i * size, (i + 1) * size));
}

export function* square(matrix: Matrix): Work<Matrix> {
  const result = emptyMatrix(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    advance(matrix[i], matrix, result[i]);
    if (pauseDue(matrix.length ** 2)) yield;
  }
  return result;
}

/** Entry by entry and relatively, so that a slow leak, which doubles with the time, is never missed. */
export function agree(a: Matrix, b: Matrix): boolean {
  return a.every((row, i) =>
    row.every((chance, j) => Math.abs(chance - b[i][j]) <= 2e-14 * chance + 1e5 * NEGLIGIBLE),
  );
}

/** About how many operations `square` takes. */
export function squaringCost(matrix: Matrix): number {
  let entries = 0;
  for (const row of matrix) for (let j = 0; j < row.length; j++) if (row[j] > 0) entries++;
  return matrix.length * Math.min(4 * entries, matrix.length ** 2);
}
