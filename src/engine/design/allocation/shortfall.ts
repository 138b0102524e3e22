import { NoAnswer, show } from "../../refusal";
import type { Work } from "../../work";
import { totalLoss } from "./choice";
import type { Effort } from "./effort";
import { MAX_RESOURCES, type Option, type Resource } from "./problem";
import { bestDesign } from "./search";
import { FULL, LIMITS, perResource, sharesOf } from "./shares";

type Subsystems = readonly (readonly Option[])[];

const TOO_TIGHT = "limits are too tight for one unit in each subsystem";

/** Refuses limits that cannot be met even one at a time. */
export function checkEachLimit(subsystems: Subsystems, resources: readonly Resource[]): void {
  const shortfalls = resources.flatMap(({ name, limit }, k) => {
    const need = subsystems.reduce(
      (sum, options) => sum + options.reduce((least, { use }) => Math.min(least, use[k]), Infinity),
      0,
    );
    if (need / limit <= FULL) return [];
    return `${name} needs ${show(need)}, ${show(need - limit)} over its limit of ${show(limit)}`;
  });
  if (shortfalls.length > 0) throw new NoAnswer(`${TOO_TIGHT}: ${shortfalls.join("; ")}.`);
}

/** For limits that can each be met, but not all together: how far any one must rise while the others stay. */
export function* jointShortfall(
  subsystems: Subsystems,
  resources: readonly Resource[],
  effort: Effort,
): Work<NoAnswer> {
  const remedies: string[] = [];
  for (const [raised, { name, limit }] of resources.entries()) {
    const menus = subsystems.map((options) =>
      options.map((option) => {
        const shares = sharesOf(option.use, resources);
        const use = perResource((k) => (k === raised ? 0 : Math.min(shares[k], 2 * FULL)));
        return { loss: option.use[raised], units: 1, use };
      }),
    );
    const design = yield* bestDesign(menus, LIMITS, effort);
    if (!design) continue;
    const need = totalLoss(design);
    remedies.push(`${name} by ${show(need - limit)} to ${show(need)}`);
  }
  if (remedies.length > 0 || resources.length < MAX_RESOURCES) {
    return new NoAnswer(`${TOO_TIGHT}: each can be met, but not together. Raise ${remedies.join(", or ")}.`);
  }
  const firstTwo = yield* jointShortfall(subsystems, resources.slice(0, 2), effort);
  return new NoAnswer(`${firstTwo.message} ${resources[2].name} must then rise too.`);
}
