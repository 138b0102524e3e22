import { geometricSum } from "../../numerics/sum";

/** A standby group in which every rate is constant, with `switchRel` drawn at each switch-over. */
export interface ConstantRates {
  /** The rate at which some running unit fails. */
  readonly running: number;
  /** The rate at which each waiting spare fails. */
  readonly waiting: number;
  /** The rate at which the detector or the switch fails. */
  readonly handover: number;
  readonly spares: number;
  readonly switchRel: number;
}

/** The group at one time. */
export interface Standing {
  readonly cumulativeHazard: number;
  readonly hazard: number;
}

/**
 * The mean life, by the switch-overs it can expect: each buys one more running life.
 * With s spares left, the next event is a successful switch-over, a spare's death, or the end of all hand-overs.
 */
export function constantRateMean({ running, waiting, handover, spares, switchRel }: ConstantRates): number {
  const [spareRate, handoverRate] = [waiting / running, handover / running];
  if (waiting === 0)
    return geometricSum(Math.log(switchRel) - Math.log1p(handoverRate), spares + 1) / running;
  let switchOvers = 0;
  for (let left = 1; left <= spares; left++) {
    const dying = left * spareRate;
    switchOvers = (switchRel + (switchRel + dying) * switchOvers) / (1 + dying + handoverRate);
  }
  return (1 + switchOvers) / running;
}

/** When the spares run out if every switch-over succeeds, and the spread of that time. */
export function exhaustion({ running, waiting, spares }: ConstantRates): { time: number; width: number } {
  const share = waiting / running;
  const stages = spares + 0.5;
  const mean = share * stages > 1e-9 ? Math.log1p(share * stages) / share : stages;
  return { time: mean / running, width: Math.sqrt(stages / (1 + share * stages)) / running };
}
