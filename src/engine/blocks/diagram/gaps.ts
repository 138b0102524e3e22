import type { Work } from "../../work";
import { MAX_NODES, Outgrown } from "./limits";
import { type Diagram, FAILS, WORKS } from "./nodes";
import { TripleTable } from "./triple-table";

/** The gap between a node and itself, and between any other and FAILS. */
const NO_GAP = 0;
export const WHOLE_GAP = 1;

const MAX_GAPS = 3 * MAX_NODES;

/**
 * A unit is critical at a node when the high branch works and the low one does not. The chance of
 * that is R(high) − R(low), but the subtraction can cancel every digit, so the event gets a diagram
 * of its own: a gap is a pair of nodes, "the upper works and the lower does not", and it leads to
 * the gaps between their high branches and between their low ones.
 */
export interface Gaps {
  readonly upper: Int32Array;
  readonly level: Int32Array;
  readonly high: Int32Array;
  readonly low: Int32Array;
  /** The gaps, each after those it leads to. */
  readonly sequence: Int32Array;
  /** For each node of the diagram, the gap between its two branches. */
  readonly ofNode: Int32Array;
}

export function* findGaps(diagram: Diagram): Work<Gaps> {
  const known = new TripleTable();
  const [upper, lower, level, high, low] = Array.from({ length: 5 }, () => [0, 0]);
  const gap = (above: number, below: number): number => {
    if (above === below) return NO_GAP;
    if (below === FAILS) return WHOLE_GAP;
    const found = known.get(above, below, 0);
    if (found >= 0) return found;
    if (upper.length > MAX_GAPS) throw new Outgrown(`${MAX_GAPS} nodes for a hazard, density or importance`);
    known.add(above, below, 0, upper.length);
    lower.push(below);
    return upper.push(above) - 1;
  };

  const ofNode = new Int32Array(diagram.level.length);
  for (let node = WORKS + 1; node < ofNode.length; node++) {
    ofNode[node] = gap(diagram.high[node], diagram.low[node]);
    if (node % 32_768 === 0) yield;
  }
  const byLevel: number[][] = [];
  for (let i = WHOLE_GAP + 1; i < upper.length; i++) {
    const [above, below] = [upper[i], lower[i]];
    const top = Math.min(diagram.level[above], diagram.level[below]);
    const [splitsAbove, splitsBelow] = [diagram.level[above] === top, diagram.level[below] === top];
    level.push(top);
    high.push(gap(splitsAbove ? diagram.high[above] : above, splitsBelow ? diagram.high[below] : below));
    low.push(gap(splitsAbove ? diagram.low[above] : above, splitsBelow ? diagram.low[below] : below));
    (byLevel[top] ??= []).push(i);
    if (i % 32_768 === 0) yield;
  }
  const sequence = new Int32Array(known.size);
  let end = sequence.length;
  byLevel.forEach((gaps) => sequence.set(gaps, (end -= gaps.length)));
  yield;
  return {
    upper: new Int32Array(upper),
    level: new Int32Array(level),
    high: new Int32Array(high),
    low: new Int32Array(low),
    sequence,
    ofNode,
  };
}
