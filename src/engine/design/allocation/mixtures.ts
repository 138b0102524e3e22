import { cumulativeHazardOf } from "../../life";
import type { Work } from "../../work";
import { MARGIN } from "./choice";
import { undominated } from "./dominance";
import { type Effort, tooLarge } from "./effort";
import { type Group, lossOf, MAX_GROUPS, withUnit } from "./groups";
import { charge } from "./prices";
import { dot, fits, type Shares } from "./shares";

/** Which of a subsystem's groups are wanted. */
export interface Wanted {
  readonly room: Shares;
  readonly maxUnits: number;
  readonly prices: Shares;
  readonly maxCharge: number;
  /** A loss so small beside the system's that no further unit is worth having. */
  readonly negligibleLoss: number;
}

const STEPS_PER_GROUP = 3;

/**
 * The undominated groups of any options, grown a unit at a time. A group stops growing when one with no more
 * units dominates it, or when no further units could bring its charge down to `maxCharge`.
 */
export function* mixedGroups(units: readonly Group[], wanted: Wanted, effort: Effort): Work<Group[]> {
  const { room, maxUnits, prices, negligibleLoss } = wanted;
  const maxCharge = wanted.maxCharge * (1 + MARGIN);
  const useful = (yield* undominated(units, effort)).filter((unit) => fits(unit.use, room));
  const working = useful.filter((unit) => unit.reliability > 0);
  const leastChargeFrom = outlook(working, prices, maxUnits);
  const finished: Group[] = [];
  const finish = (group: Group): void => {
    if (charge(group, prices) <= maxCharge) finished.push(group);
  };
  let groups = useful;
  let growing = working;
  for (let size = 2; size <= maxUnits && growing.length > 0; size++) {
    for (const others of growing) {
      if (others.loss <= negligibleLoss) continue;
      if (effort.spend(STEPS_PER_GROUP * working.length)) yield;
      for (const unit of working) {
        const grown = withUnit(others, unit);
        if (fits(grown.use, room) && leastChargeFrom(grown) <= maxCharge) groups.push(grown);
      }
      if (finished.length + groups.length > MAX_GROUPS) throw tooLarge();
    }
    groups = yield* undominated(groups, effort);
    growing = groups.filter((group) => group.units === size);
    // The groups are in order of loss, and those after the last that grows can dominate nothing to come.
    groups.splice(groups.indexOf(growing[growing.length - 1]) + 1).forEach(finish);
  }
  groups.forEach(finish);
  return finished;
}

/**
 * A lower bound on the charge of a group and of all that can grow from it. A unit's gain is −ln of its
 * unreliability. More units with a gain of x in all turn the unreliability q into q·exp(−x), and are priced at
 * no less than c·x, where c is the lowest price of gain. Loss plus price is convex in x, and least where the
 * unreliability is c / (1 + c).
 */
function outlook(units: readonly Group[], prices: Shares, maxUnits: number): (group: Group) => number {
  let mostGain = 0;
  let gainPrice = Infinity;
  for (const unit of units) {
    mostGain = Math.max(mostGain, gainOf(unit));
    gainPrice = Math.min(gainPrice, dot(prices, unit.use) / gainOf(unit));
  }
  const bestGain = Math.log1p(1 / gainPrice);
  return (group) => {
    const gain = Math.min(bestGain - gainOf(group), (maxUnits - group.units) * mostGain);
    if (gain <= 0) return charge(group, prices);
    const { reliability, unreliability } = group;
    const loss = lossOf(reliability - unreliability * Math.expm1(-gain), unreliability * Math.exp(-gain));
    return loss + dot(prices, group.use) + gainPrice * gain;
  };
}

/** Past this gain an unreliability underflows to 0. */
const MAX_GAIN = 750;

function gainOf({ reliability, unreliability }: Group): number {
  return Math.min(cumulativeHazardOf(unreliability, reliability), MAX_GAIN);
}
