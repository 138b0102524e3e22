import { type Shares, total } from "./shares";

/** One way to build a subsystem. A design is one choice for each, and the best has the least total loss. */
export interface Choice {
  /** −ln R: it adds up along a series, and keeps its digits where R itself rounds to 1. */
  readonly loss: number;
  readonly units: number;
  readonly use: Shares;
}

/** The choices of each subsystem. */
export type Menus<T extends Choice = Choice> = readonly (readonly T[])[];

/** A unit must lower the loss by this share of it. Less is rounding: two units of 0.9 tie with one of 0.99. */
export const UNIT_WORTH = 1e-13;

/** A loss below this counts as none, which keeps the arithmetic clear of underflow. */
export const LEAST_LOSS = 1e-290;

/** The relative margin on every bound, so that neither rounding nor a tie rules out the best design. */
export const MARGIN = 1e-11;

export function totalLoss(design: readonly Choice[]): number {
  return design.reduce((sum, choice) => sum + choice.loss, 0);
}

export function totalUse(design: readonly Choice[]): Shares {
  return total(design.map((choice) => choice.use));
}
