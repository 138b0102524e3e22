import type { Work } from "../../work";
import { type Menus, totalLoss, totalUse, UNIT_WORTH } from "./choice";
import { Effort } from "./effort";
import { countUnits, type Group, singleUnits, uniformGroups } from "./groups";
import { mixedGroups } from "./mixtures";
import { allowance, findPricing, leastCharge } from "./prices";
import type { AllocationProblem } from "./problem";
import { bestDesign } from "./search";
import { extreme, LIMITS, minus, plus, type Shares, total } from "./shares";
import { checkEachLimit, jointShortfall } from "./shortfall";

/** Subsystems to be designed together: all of them, or those that are looked at again. */
interface Task {
  /** One unit of each option of each subsystem. */
  readonly units: Menus<Group>;
  readonly room: Shares;
  readonly mix: boolean;
  readonly maxUnits: number;
  readonly effort: Effort;
}

type Design = readonly Group[];

/** A subsystem with less than this share of the system's loss is designed again on its own scale. */
const MINOR_SHARE = 1e-9;

/** The most reliable design within the limits, proven so: the units of each option of each subsystem. */
export function* optimalUnits(problem: AllocationProblem): Work<number[][]> {
  const { subsystems, resources, mix, maxUnits } = problem;
  checkEachLimit(subsystems, resources);
  const effort = new Effort();
  const units = subsystems.map((options) => singleUnits(options, resources));
  const task = { units, room: LIMITS, mix, maxUnits, effort };
  let design = yield* solve(task);
  if (!design) throw yield* jointShortfall(subsystems, resources, effort);
  // Spares do nothing for a system that cannot work.
  if (design.some((group) => group.reliability === 0))
    design = (yield* solve({ ...task, maxUnits: 1 })) ?? design;
  return design.map((group, i) => countUnits(group, subsystems[i].length));
}

function* solve(task: Task): Work<Design | undefined> {
  const { units, room, maxUnits, effort } = task;
  const rooms = roomOfEach(task);
  const menus: Group[][] = [];
  for (const [i, each] of units.entries()) menus.push(yield* uniformGroups(each, rooms[i], maxUnits, effort));
  const uniform = yield* bestDesign(menus, room, effort);
  if (!uniform) return undefined;
  const mixing = task.mix && !uniform.every((group, i) => isUnbeatable(group, units[i], maxUnits));
  return yield* refineMinor(task, mixing ? yield* bestMixture(task, menus, uniform) : uniform);
}

/** The most that each subsystem can have, when every other takes the least it can. */
function roomOfEach({ units, room }: Task): Shares[] {
  const least = units.map((each) => extreme(each, Math.min));
  const spare = minus(room, total(least));
  return least.map((own) => plus(spare, own));
}

/** There are too many mixtures to list, so a design in hand rules out most of them before they are made. */
function* bestMixture(task: Task, knownMenus: Menus<Group>, known: Design): Work<Design> {
  const { units, room, maxUnits, effort } = task;
  const rooms = roomOfEach(task);
  const { prices } = yield* findPricing(knownMenus, room, effort);
  const ceiling = totalLoss(known);
  const negligibleLoss = ceiling * UNIT_WORTH;

  function* menusWithin(charges: readonly number[]): Work<Group[][]> {
    const menus: Group[][] = [];
    for (const [i, maxCharge] of charges.entries()) {
      const wanted = {
        room: rooms[i],
        maxUnits,
        prices,
        maxCharge: maxCharge + negligibleLoss,
        negligibleLoss,
      };
      menus.push(yield* mixedGroups(units[i], wanted, effort));
    }
    return menus;
  }

  const cheapest = yield* menusWithin(knownMenus.map((menu) => leastCharge(menu, prices)));
  const least = cheapest.map((menu, i) => leastCharge([...menu, ...knownMenus[i]], prices));
  const allowed = allowance(least, prices, room, ceiling);
  const menus = yield* menusWithin(least.map((each) => each + allowed));
  const best = (yield* bestDesign(menus, room, effort, known)) ?? known;
  // What was negligible beside the design in hand may not be beside a far better one.
  return totalLoss(best) < ceiling / 2 ? yield* bestMixture(task, menus, best) : best;
}

/** Whether a group of one option has as many of the most reliable unit as can help. */
function isUnbeatable(group: Group, units: readonly Group[], maxUnits: number): boolean {
  const { reliability } = units[group.option];
  return (
    (group.units === maxUnits || group.loss === 0) && units.every((unit) => unit.reliability <= reliability)
  );
}

/** A sum cannot tell a loss of 1E-20 from one of 1E-30 beside a loss of 0.01, but the two can be told apart alone. */
function* refineMinor(task: Task, design: Design): Work<Design> {
  const threshold = MINOR_SHARE * totalLoss(design);
  const isMinor = (i: number): boolean => design[i].loss < threshold;
  if (!design.some((group, i) => isMinor(i) && group.loss > 0)) return design;
  const taken = totalUse(design.filter((_, i) => !isMinor(i)));
  const units = task.units.filter((_, i) => isMinor(i));
  const refined = yield* solve({ ...task, units, room: minus(task.room, taken) });
  let next = 0;
  return design.map((group, i) => (refined && isMinor(i) ? refined[next++] : group));
}
