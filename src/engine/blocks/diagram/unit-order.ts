import type { Logic } from "./logic";

/**
 * Orders in which a diagram might ask about the units, the most promising first. A diagram is small
 * when units that meet in a gate stay together, and no one rule achieves that for every model.
 * A network's inputs must already be in their own best order.
 */
export function unitOrders(logic: Logic): number[][] {
  const units: Set<number>[] = [];
  const holdsNetwork: boolean[] = [];
  for (const gate of logic) {
    units.push(
      new Set(gate.kind === "unit" ? [gate.unit] : gate.inputs.flatMap((input) => [...units[input]])),
    );
    holdsNetwork.push(gate.kind === "network" || gate.inputs.some((input) => holdsNetwork[input]));
  }

  /** Walks the gates depth first. In a vote, `rank` picks the next input, the lowest first. */
  const walk = (rank?: (input: number, placed: ReadonlySet<number>) => number): number[] => {
    const placed = new Set<number>();
    const visited = new Set<number>();
    const visit = (place: number): void => {
      if (visited.has(place)) return;
      visited.add(place);
      const gate = logic[place];
      if (gate.kind === "unit") placed.add(gate.unit);
      const sizes = gate.inputs.map((input) => units[input].size);
      if (gate.kind === "vote" && sizes.length === 2 && sizes[0] + sizes[1] === units[place].size) {
        // Joining two separate diagrams copies the upper one, so along a chain that must be the smaller.
        visit(gate.inputs[sizes[0] <= sizes[1] ? 0 : 1]);
      } else if (gate.kind === "vote" && rank) {
        const waiting = gate.inputs.filter((input) => logic[input].kind !== "unit");
        while (waiting.length > 0) {
          const ranks = waiting.map((input) => rank(input, placed));
          visit(waiting.splice(ranks.indexOf(Math.min(...ranks)), 1)[0]);
        }
      }
      gate.inputs.forEach(visit);
    };
    // The system comes first. What it leaves are dead ends of networks.
    for (let place = logic.length - 1; place >= 0; place--) visit(place);
    return [...placed];
  };

  /**
   * Networks first; then what adds fewest units to those it shares; then by size, up or down, with a
   * vote among bare units last, as any order suits it.
   */
  const byOverlap = (direction: 1 | -1) => (input: number, placed: ReadonlySet<number>) => {
    const { size } = units[input];
    let added = 0;
    for (const unit of units[input]) if (!placed.has(unit)) added++;
    if (holdsNetwork[input]) return -1e8 - size;
    if (added < size) return -1e6 + added;
    const isBare = logic[input].inputs.every((each) => logic[each].kind === "unit");
    return direction * size + (isBare ? 1e4 : 0);
  };

  const orders = [walk(byOverlap(-1)), walk(byOverlap(1)), walk()];
  return [...new Map(orders.map((order) => [order.join(), order])).values()];
}
