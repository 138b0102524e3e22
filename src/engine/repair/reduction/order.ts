import type { Work } from "../../work";
import type { Chain } from "../chain";
import { pauseDue } from "../pace";

/**
 * An order in which to remove states that keeps a sparse chain sparse. Removing a state links all
 * that enter it to all that it enters, so the next is always the one with the fewest such pairs
 * (Markowitz's rule). At most n³/32 operations, on sets of bits.
 */
export function* removalOrder({ size, first, to }: Chain): Work<Int32Array> {
  const [exits, entries] = [new Neighbours(size), new Neighbours(size)];
  for (let state = 0; state < size; state++) {
    for (let link = first[state]; link < first[state + 1]; link++) {
      exits.add(state, to[link]);
      entries.add(to[link], state);
    }
  }
  const order = new Int32Array(size);
  const removed = new Uint8Array(size);
  for (let place = 0; place < size; place++) {
    const next = cheapest(exits.count, entries.count, removed);
    order[place] = next;
    removed[next] = 1;
    const [sources, targets] = [entries.of(next), exits.of(next)];
    for (const source of sources) exits.bypass(source, next);
    for (const target of targets) entries.bypass(target, next);
    if (pauseDue(size * (4 + (sources.length + targets.length) / 4))) yield;
  }
  return order;
}

function cheapest(exits: Int32Array, entries: Int32Array, removed: Uint8Array): number {
  let [best, fewest] = [0, Infinity];
  for (let state = 0; state < removed.length; state++) {
    const pairs = exits[state] * entries[state];
    if (pairs < fewest && !removed[state]) {
      best = state;
      fewest = pairs;
    }
  }
  return best;
}

/** For each state, a set of other states. */
class Neighbours {
  readonly count: Int32Array;
  private readonly sets: Int32Array[];

  constructor(size: number) {
    this.count = new Int32Array(size);
    this.sets = Array.from({ length: size }, () => new Int32Array(Math.ceil(size / 32)));
  }

  add(state: number, neighbour: number): void {
    this.sets[state][neighbour >> 5] |= 1 << neighbour;
    this.count[state]++;
  }

  of(state: number): number[] {
    const members: number[] = [];
    this.sets[state].forEach((bits, word) => {
      for (; bits !== 0; bits &= bits - 1) members.push(32 * word + 31 - Math.clz32(bits & -bits));
    });
    return members;
  }

  /** Gives a state the neighbours of a removed one in its place. */
  bypass(state: number, removed: number): void {
    const [own, gained] = [this.sets[state], this.sets[removed]];
    // A state is not its own neighbour: marking it for the moment keeps it out of the count.
    own[state >> 5] |= 1 << state;
    for (let word = 0; word < own.length; word++) {
      for (let fresh = gained[word] & ~own[word]; fresh !== 0; fresh &= fresh - 1) this.count[state]++;
      own[word] |= gained[word];
    }
    own[state >> 5] &= ~(1 << state);
    own[removed >> 5] &= ~(1 << removed);
    this.count[state]--;
  }
}
