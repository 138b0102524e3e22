// Markov chains by the textbook, subtractions and all, in 120 digits: a route that shares nothing with the solver.
import { all, create } from "mathjs";

const math = create(all, { number: "BigNumber", precision: 120, relTol: 1e-110, absTol: 1e-300 });
export const big = (value) => math.bignumber(value);

const square = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
const identity = (size) => square(size, (i, j) => big(Number(i === j)));
const product = (a, b) =>
  square(a.length, (i, j) => a[i].reduce((sum, x, k) => sum.plus(x.times(b[k][j])), big(0)));

export function generator(size, links) {
  const q = square(size, () => big(0));
  for (const [from, to, rate] of links) {
    q[from][to] = q[from][to].plus(big(rate));
    q[from][from] = q[from][from].minus(big(rate));
  }
  return q;
}

/** exp(Qt), by Taylor's series on a small part of the time, and squaring. */
export function exponential(q, time) {
  const largest = Math.max(...q.flat().map((x) => x.abs().toNumber()));
  const halvings = Math.max(0, Math.ceil(Math.log2(largest * time))) + 10;
  const step = big(time).div(big(2).pow(halvings));
  let [sum, term] = [identity(q.length), identity(q.length)];
  for (let k = 1; k <= 20; k++) {
    term = product(term, q).map((row) => row.map((x) => x.times(step).div(k)));
    sum = math.add(sum, term);
  }
  for (let k = 0; k < halvings; k++) sum = product(sum, sum);
  return sum;
}

/** (I + Q)^steps. */
export function power(q, steps) {
  const step = math.add(identity(q.length), q);
  return [...steps.toString(2)].reduce(
    (sum, bit) => (bit === "1" ? product(product(sum, sum), step) : product(sum, sum)),
    identity(q.length),
  );
}

/** Q with a last column of rewards, whose exponential or power holds their totals there. */
export const withRewards = (q, rewards) =>
  square(q.length + 1, (i, j) => (i === q.length ? big(0) : (q[i][j] ?? big(rewards[i]))));

export function stationary(q) {
  const last = q.length - 1;
  const balance = square(q.length, (i, j) => (i === last ? big(1) : q[j][i]));
  return math.lusolve(balance, identity(q.length)[last]).flat();
}

/** The mean time from state 0 until the chain leaves its first `up` states. */
export function firstPassage(q, up) {
  const inner = square(up, (i, j) => q[i][j].neg());
  return math.lusolve(
    inner,
    inner.map(() => big(1)),
  )[0][0];
}
