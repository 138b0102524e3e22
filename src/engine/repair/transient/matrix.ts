import type { Work } from "../../work";
import { pauseDue } from "../pace";
import { addMultiple, NEGLIGIBLE, normalise } from "./ticks";

/** Transition probabilities by rows, in units of CERTAIN. */
export type Matrix = readonly Float64Array[];

export function emptyMatrix(size: number, rows = size): Matrix {
  // A short row is quickest made alone, and long ones as views of one buffer.
  const all = size > 8 ? new Float64Array(rows * size) : undefined;
  const matrix: Float64Array[] = [];
  for (let i = 0; i < rows; i++)
    matrix.push(all?.subarray(i * size, (i + 1) * size) ?? new Float64Array(size));
  return matrix;
}

/** Writes the probabilities that follow `chances` into `next`. */
export function advance(chances: Float64Array, matrix: Matrix, next: Float64Array): Float64Array {
  const size = chances.length;
  next.fill(0);
  let i = 0;
  // Four rows a pass, since reading and writing `next` is most of the cost.
  for (; i + 4 <= size; i += 4) {
    const a = chances[i], b = chances[i + 1], c = chances[i + 2], d = chances[i + 3]; // prettier-ignore
    if (a + b + c + d === 0) continue;
    const p = matrix[i], q = matrix[i + 1], r = matrix[i + 2], s = matrix[i + 3]; // prettier-ignore
    for (let j = 0; j < size; j++) next[j] += a * p[j] + b * q[j] + (c * r[j] + d * s[j]);
  }
  for (; i < size; i++) addMultiple(next, chances[i], matrix[i]);
  return normalise(next);
}

/** `advance` for two neighbouring rows of a square, which then share each entry that is read. */
function squareTwoRows(matrix: Matrix, row: number, result: Matrix): void {
  const size = matrix.length;
  const upper = matrix[row], lower = matrix[row + 1], x = result[row], y = result[row + 1]; // prettier-ignore
  let i = 0;
  for (; i + 4 <= size; i += 4) {
    const a = upper[i], b = upper[i + 1], c = upper[i + 2], d = upper[i + 3]; // prettier-ignore
    const e = lower[i], f = lower[i + 1], g = lower[i + 2], h = lower[i + 3]; // prettier-ignore
    if (a + b + c + d + e + f + g + h === 0) continue;
    const first = matrix[i], second = matrix[i + 1], third = matrix[i + 2], fourth = matrix[i + 3]; // prettier-ignore
    for (let j = 0; j < size; j++) {
      const p = first[j], q = second[j], r = third[j], s = fourth[j]; // prettier-ignore
      x[j] += a * p + b * q + (c * r + d * s);
      y[j] += e * p + f * q + (g * r + h * s);
    }
  }
  for (; i < size; i++) {
    addMultiple(x, upper[i], matrix[i]);
    addMultiple(y, lower[i], matrix[i]);
  }
  normalise(x);
  normalise(y);
}

export function* square(matrix: Matrix): Work<Matrix> {
  const size = matrix.length;
  const result = emptyMatrix(size);
  for (let row = 0; row + 1 < size; row += 2) {
    squareTwoRows(matrix, row, result);
    if (pauseDue(2 * size ** 2)) yield;
  }
  if (size % 2 === 1) advance(matrix[size - 1], matrix, result[size - 1]);
  return result;
}

/** About how many operations `square` takes: it skips what is all zeros. */
export function squaringCost(matrix: Matrix): number {
  let entries = 0;
  for (const row of matrix) for (let j = 0; j < row.length; j++) if (row[j] > 0) entries++;
  return matrix.length * Math.min(4 * entries, matrix.length ** 2);
}

/** Entry by entry and relatively, so that a slow leak, which doubles with the time, is never missed. */
export function agree(a: Matrix, b: Matrix): boolean {
  return a.every((row, i) =>
    row.every((chance, j) => Math.abs(chance - b[i][j]) <= 2e-14 * chance + 1e5 * NEGLIGIBLE),
  );
}
