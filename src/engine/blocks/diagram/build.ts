import type { Work } from "../../work";
import { MAX_NODES, Outgrown } from "./limits";
import type { Logic } from "./logic";
import { FIRST_STATE, networkSteps, type Step } from "./network";
import { type Diagram, FAILS, Nodes, WORKS } from "./nodes";
import { unitOrders } from "./unit-order";

export interface OrderedDiagram extends Diagram {
  /** The unit that each level asks about. */
  readonly order: readonly number[];
}

/** Every order gets a cheap try before any gets a dear one. */
const NODE_LIMITS = [MAX_NODES / 50, MAX_NODES];

export function* buildDiagram(logic: Logic): Work<OrderedDiagram> {
  const networks = new Map<number, readonly Step[]>();
  for (const [place, gate] of logic.entries()) {
    if (gate.kind === "network") networks.set(place, yield* networkSteps(gate.ends));
  }
  const orders = unitOrders(
    logic.map((gate, place) => {
      if (gate.kind !== "network") return gate;
      const decided = networks.get(place)?.map(({ link }) => gate.inputs[link]) ?? [];
      return { ...gate, inputs: [...decided, ...gate.inputs] };
    }),
  );
  for (const limit of orders.length === 1 ? [MAX_NODES] : NODE_LIMITS) {
    for (const order of orders) {
      yield;
      try {
        return { ...(yield* inOrder(logic, networks, order, new Nodes(limit))), order };
      } catch (thrown) {
        if (!(thrown instanceof Outgrown)) throw thrown;
      }
    }
  }
  throw new Outgrown();
}

function* inOrder(
  logic: Logic,
  networks: ReadonlyMap<number, readonly Step[]>,
  order: readonly number[],
  nodes: Nodes,
): Work<Diagram> {
  const levels = new Map(order.map((unit, level) => [unit, level]));
  const roots: number[] = [];
  for (const [place, gate] of logic.entries()) {
    const inputs = gate.inputs.map((input) => roots[input]);
    if (gate.kind === "unit") roots.push(nodes.node(levels.get(gate.unit) as number, WORKS, FAILS));
    else if (gate.kind === "vote") roots.push(yield* vote(nodes, gate.required, inputs));
    else roots.push(yield* network(nodes, networks.get(place) as Step[], inputs));
  }
  return nodes.extract(roots[roots.length - 1]);
}

/** From the bottom of the diagram up: `atLeast[j]` is that j of the inputs taken so far work. */
function* vote(nodes: Nodes, required: number, inputs: number[]): Work<number> {
  inputs.sort((a, b) => nodes.levelOf(b) - nodes.levelOf(a));
  const atLeast = [WORKS, ...new Array<number>(required).fill(FAILS)];
  for (const [i, input] of inputs.entries()) {
    const toCome = inputs.length - 1 - i;
    for (let j = Math.min(required, i + 1); j >= Math.max(1, required - toCome); j--) {
      atLeast[j] = nodes.choose(input, atLeast[j - 1], atLeast[j]);
      if (nodes.shouldPause()) yield;
    }
  }
  return atLeast[required];
}

/** From the last link back to the first. A link may be any logic, shared items included. */
function* network(nodes: Nodes, steps: readonly Step[], inputs: readonly number[]): Work<number> {
  let later = [FAILS, WORKS];
  for (const { link, outcomes } of [...steps].reverse()) {
    const states = [FAILS, WORKS];
    for (let i = 0; i < outcomes.length; i += 2) {
      states.push(nodes.choose(inputs[link], later[outcomes[i]], later[outcomes[i + 1]]));
      if (nodes.shouldPause()) yield;
    }
    later = states;
  }
  return later[FIRST_STATE];
}
