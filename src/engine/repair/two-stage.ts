import { chainOf, type Link, startingNew } from "./chain";
import type { Repairable } from "./measures";

/** The states in which each stage of repair is at work. */
const BUSY = [
  [1, 2, 3, 5],
  [4, 5],
];

export function isBusy(stage: number, state: number): boolean {
  return BUSY[stage - 1].includes(state);
}

/**
 * Two units in parallel with repair in two stages, in discrete time (Pankaj, Bhatti and Kakkar 2022),
 * in the paper's letters: A and B fail with chances p1 and p2 a step, the stages finish with chances
 * r1 and r2, and stage 1 cures a share a of A's failures and passes the rest on.
 */
export function twoStage(p1: number, p2: number, r1: number, r2: number, a: number): Repairable {
  const [q1, q2, s1, s2, b] = [p1, p2, r1, r2, a].map((chance) => 1 - chance);
  const steps = [
    [q1 * q2, p1 * q2, q1 * p2, p1 * p2, 0, 0], // both run
    [a * r1 * q2, s1 * q2, a * r1 * p2, s1 * p2, b * r1 * q2, b * r1 * p2], // A in stage 1
    [q1 * r1, p1 * r1, q1 * s1, p1 * s1, 0, 0], // B in stage 1
    [0, r1, 0, s1, 0, 0], // down: B in stage 1, and A waits
    [0, r2 * q2, 0, r2 * p2, s2 * q2, s2 * p2], // A in stage 2
    [0, r1 * r2, 0, s1 * r2, r1 * s2, s1 * s2], // down: A in stage 2, B in stage 1
  ];
  return {
    key: `two-stage ${[p1, p2, r1, r2, a].join()}`,
    size: steps.length,
    isUp: (state) => state !== 3 && state !== 5,
    build() {
      const links = steps.flatMap((row, from) => row.map((chance, to): Link => [from, to, chance]));
      return startingNew(chainOf(steps.length, links, true));
    },
  };
}
