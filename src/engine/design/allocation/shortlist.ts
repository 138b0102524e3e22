import { type Choice, LEAST_LOSS, MARGIN, type Menus, UNIT_WORTH } from "./choice";
import { allowance, charge, leastCharge, type Pricing } from "./prices";
import type { Shares } from "./shares";

export interface Candidate<T> {
  readonly choice: T;
  /** How far its charge is above the least in its subsystem. */
  readonly surcharge: number;
  /** Its loss and the worth of its units, as a whole number: sums are exact, so equal designs tie in any order. */
  readonly rank: number;
}

export interface Stage<T> {
  readonly subsystem: number;
  /** Lowest surcharge first. */
  readonly candidates: readonly Candidate<T>[];
}

/** What is left to search, given that a design with the loss `ceiling` is in hand. */
export interface Shortlist<T extends Choice> {
  readonly menus: Menus<T>;
  /** The clearest decisions first, so that partial designs multiply late, when the bounds are tight. */
  readonly stages: readonly Stage<T>[];
  readonly ceiling: number;
  /** The most that the surcharges of a design may add up to. */
  readonly allowance: number;
  readonly weights: Shares;
}

const RANKS_PER_UNIT = 64;

export function shortlist<T extends Choice>(
  menus: Menus<T>,
  { prices, weights }: Pricing,
  room: Shares,
  knownLoss: number,
): Shortlist<T> {
  const ceiling = knownLoss * (1 + MARGIN);
  const least = menus.map((menu) => leastCharge(menu, prices));
  const allowed = allowance(least, prices, room, ceiling);
  const grain = (Math.max(ceiling, LEAST_LOSS) * UNIT_WORTH) / RANKS_PER_UNIT;
  const rankOf = ({ loss, units }: T): number =>
    ceiling === Infinity ? loss : Math.round(loss / grain) + RANKS_PER_UNIT * units;
  const stages = menus.map((menu, subsystem) => ({
    subsystem,
    candidates: menu
      .map((choice) => ({
        choice,
        surcharge: charge(choice, prices) - least[subsystem],
        rank: rankOf(choice),
      }))
      .filter(({ choice, surcharge }) => choice.loss <= ceiling && surcharge <= allowed)
      .sort((a, b) => a.surcharge - b.surcharge),
  }));
  const clarity = ({ candidates }: Stage<T>): number => candidates[1]?.surcharge ?? Number.MAX_VALUE;
  return {
    menus: stages.map(({ candidates }) => candidates.map(({ choice }) => choice)),
    stages: stages.sort((a, b) => clarity(b) - clarity(a)),
    ceiling,
    allowance: allowed,
    weights,
  };
}
