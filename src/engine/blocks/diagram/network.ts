import type { Work } from "../../work";
import { type Ends, SOURCE, TARGET } from "../parts";
import { MAX_NODES, Outgrown } from "./limits";
import { lastUses, linkOrder } from "./link-order";
import { FAILS, WORKS } from "./nodes";

/** Deciding one link. */
export interface Step {
  /** Its place in the network's list. */
  readonly link: number;
  /** For each state, what follows if the link works, then if it fails: FAILS, WORKS, or FIRST_STATE + a state of the next step. */
  readonly outcomes: readonly number[];
}

export const FIRST_STATE = 2;
/** Numbers the pieces that hold neither source nor target. */
const FIRST_PIECE = 2;
/** A network with a step this wide has many more like it, so it is refused without waiting for them. */
const MAX_STATES_A_STEP = MAX_NODES / 10;

/**
 * Whether source and target are joined, link by link. All that the links decided so far can mean for
 * the rest is which nodes of the frontier they join into one piece, and which pieces hold the source
 * and the target. A state is that, as a string with the piece of each frontier node.
 */
export function* networkSteps(ends: readonly Ends[]): Work<Step[]> {
  const order = yield* linkOrder(ends);
  const lastUse = lastUses(order.map((link) => ends[link]));
  const steps: Step[] = [];
  let frontier: number[] = [];
  let states = [""];
  let total = 0;
  for (const [step, link] of order.entries()) {
    const entering = ends[link].filter((node) => !frontier.includes(node));
    const newPieces = entering.map((node, i) => (node <= TARGET ? node : FIRST_PIECE + frontier.length + i));
    const nodes = [...frontier, ...entering];
    const [from, to] = ends[link].map((node) => nodes.indexOf(node));
    const staying = [...nodes.keys()].filter((place) => lastUse.get(nodes[place]) !== step);
    const next = new Map<string, number>();
    const pieces = nodes.map(() => 0);
    const renamed = new Int32Array(FIRST_PIECE + nodes.length);
    const codes = staying.map(() => 0);

    /** The outcome once piece `lost` has joined piece `kept`. `terminals` has a bit for each of source and target met so far. */
    const outcome = (kept: number, lost: number, terminals: number): number => {
      renamed.fill(0);
      let count = FIRST_PIECE;
      let present = 0;
      for (let i = 0; i < staying.length; i++) {
        const piece = pieces[staying[i]] === lost ? kept : pieces[staying[i]];
        if (piece <= TARGET) present |= 1 << piece;
        codes[i] = piece <= TARGET ? piece : (renamed[piece] ||= count++);
      }
      if (present !== terminals) return FAILS;
      const state = String.fromCharCode(...codes);
      return FIRST_STATE + (next.get(state) ?? next.set(state, next.size).size - 1);
    };

    const outcomes: number[] = [];
    for (const state of states) {
      let terminals = 0;
      for (let i = 0; i < nodes.length; i++) {
        pieces[i] = i < state.length ? state.charCodeAt(i) : newPieces[i - state.length];
        if (pieces[i] <= TARGET) terminals |= 1 << pieces[i];
      }
      const kept = Math.min(pieces[from], pieces[to]);
      const lost = Math.max(pieces[from], pieces[to]);
      outcomes.push(kept === SOURCE && lost === TARGET ? WORKS : outcome(kept, lost, terminals));
      outcomes.push(outcome(kept, kept, terminals));
      if (++total > MAX_NODES || next.size > MAX_STATES_A_STEP) throw new Outgrown();
      if (total % 2048 === 0) yield;
    }
    steps.push({ link, outcomes });
    frontier = staying.map((place) => nodes[place]);
    states = [...next.keys()];
  }
  return steps;
}
