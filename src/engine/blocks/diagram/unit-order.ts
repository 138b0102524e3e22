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
      if (gate.kind === "vote" && rank) {
        const waiting = gate.inputs.filter((input) => logic[input].kind !== "unit");
        while (waiting.length > 0) {
          const ranks = waiting.map((input) => rank(input, placed));
          visit(waiting.splice(ranks.indexOf(Math.min(...ranks)), 1)[0]);
        }
      }
      gate.inputs.forEach(visit);
    };
    visit(logic.length - 1);
    return [...placed];
  };

  /** Networks first; then what adds fewest units to those it shares; then by size, up or down. */
  const byOverlap = (direction: 1 | -1) => (input: number, placed: ReadonlySet<number>) => {
    const { size } = units[input];
    let added = 0;
    for (const unit of units[input]) if (!placed.has(unit)) added++;
    if (holdsNetwork[input]) return -1e8 - size;
    return added < size ? -1e6 + added : direction * size;
  };

  const orders = [walk(byOverlap(-1)), walk(byOverlap(1)), walk()];
  return [...new Map(orders.map((order) => [order.join(), order])).values()];
}
