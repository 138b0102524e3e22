import { InvalidInput } from "../refusal";
import { chainOf, type Link, MAX_STATES, startingNew } from "./chain";
import type { Repairable } from "./measures";

/** Identical repairable units, of which some must work. */
export interface Group {
  readonly units: number;
  readonly required: number;
  readonly failureRate: number;
  readonly repairRate: number;
  /** The share of the running rate at which spares fail: 0 cold, 1 hot. */
  readonly spares: number;
}

/** How many running units' worth of failures there are, with some units failed already. */
export function exposure({ units, required, spares }: Group, failed: number): number {
  const running = Math.min(units - failed, required);
  return running + spares * (units - failed - running);
}

/** The chain whose state is the number of failed units. With `untilDown` it ends at the first that is down. */
export function repairedGroup(group: Group, crews: number, untilDown: boolean): Repairable {
  const { units, required, failureRate, repairRate, spares } = group;
  const size = untilDown ? units - required + 2 : units + 1;
  if (size > MAX_STATES) {
    throw new InvalidInput(
      `units is ${units}, which makes ${size} Markov states; the limit is ${MAX_STATES}.`,
    );
  }
  return {
    key: `group ${[size, units, required, failureRate, repairRate, spares, crews].join()}`,
    size,
    isUp: (failed) => failed <= units - required,
    build() {
      const links: Link[] = [];
      for (let failed = 1; failed < size; failed++) {
        links.push([failed - 1, failed, exposure(group, failed - 1) * failureRate]);
        links.push([failed, failed - 1, Math.min(failed, crews) * repairRate]);
      }
      return startingNew(chainOf(size, links));
    },
  };
}
