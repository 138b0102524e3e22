import { Outgrown } from "./limits";
import { TripleTable } from "./triple-table";

export const FAILS = 0;
export const WORKS = 1;
const BELOW_ALL = 2 ** 30 - 1;

/**
 * A reduced, ordered binary decision diagram. A node asks about the unit at its level and leads to
 * `high` if that works and to `low` if not. Nodes come after those they lead to, and the root is last.
 */
export interface Diagram {
  readonly level: Int32Array;
  readonly high: Int32Array;
  readonly low: Int32Array;
  /** FAILS or WORKS if no unit matters. */
  readonly root: number;
}

const STEPS_A_NODE = 3;
const STEPS_A_PAUSE = 20_000;

/** The nodes of diagrams under construction, each made once. */
export class Nodes {
  private readonly level = [BELOW_ALL, BELOW_ALL];
  private readonly high = [FAILS, WORKS];
  private readonly low = [FAILS, WORKS];
  private readonly unique = new TripleTable();
  private readonly choices = new TripleTable();
  private steps = 0;

  constructor(private readonly limit: number) {}

  levelOf(node: number): number {
    return this.level[node];
  }

  /** True once in a while, as work is done. */
  shouldPause(): boolean {
    if (this.steps < STEPS_A_PAUSE) return false;
    this.steps = 0;
    return true;
  }

  node(level: number, high: number, low: number): number {
    this.steps++;
    if (high === low) return high;
    const known = this.unique.get(level, high, low);
    if (known >= 0) return known;
    const node = this.level.push(level) - 1;
    if (node > this.limit) throw new Outgrown();
    this.high.push(high);
    this.low.push(low);
    this.unique.add(level, high, low, node);
    return node;
  }

  /** If `test` then `yes`, else `no`. */
  choose(test: number, yes: number, no: number): number {
    if (test === WORKS || yes === no) return yes;
    if (test === FAILS) return no;
    const { level, high, low } = this;
    const below = Math.min(level[yes], level[no]);
    if (level[test] < below && high[test] === WORKS && low[test] === FAILS)
      return this.node(level[test], yes, no);
    const known = this.choices.get(test, yes, no);
    if (known >= 0) return known;
    const top = Math.min(level[test], below);
    const node = this.node(
      top,
      this.choose(
        level[test] === top ? high[test] : test,
        level[yes] === top ? high[yes] : yes,
        level[no] === top ? high[no] : no,
      ),
      this.choose(
        level[test] === top ? low[test] : test,
        level[yes] === top ? low[yes] : yes,
        level[no] === top ? low[no] : no,
      ),
    );
    if (this.choices.size >= STEPS_A_NODE * this.limit) throw new Outgrown();
    this.choices.add(test, yes, no, node);
    return node;
  }

  /** The diagram of one root, without the nodes that only led up to it. */
  extract(root: number): Diagram {
    const used = new Uint8Array(this.level.length);
    used[FAILS] = used[WORKS] = used[root] = 1;
    for (let node = root; node > WORKS; node--)
      if (used[node]) used[this.high[node]] = used[this.low[node]] = 1;
    const places = new Int32Array(used.length);
    const kept: number[] = [];
    for (let node = 0; node < used.length; node++) if (used[node]) places[node] = kept.push(node) - 1;
    return {
      level: new Int32Array(kept.map((node) => this.level[node])),
      high: new Int32Array(kept.map((node) => places[this.high[node]])),
      low: new Int32Array(kept.map((node) => places[this.low[node]])),
      root: places[root],
    };
  }
}
