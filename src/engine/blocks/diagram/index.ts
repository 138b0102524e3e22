import { LRUCache } from "lru-cache";
import type { Life } from "../../life";
import { checkpoint, type Work } from "../../work";
import { type Structure, structureLife } from "../structure";
import { buildDiagram } from "./build";
import { Chances } from "./chances";
import { findGaps } from "./gaps";
import { MAX_NODES } from "./limits";
import type { Logic } from "./logic";

let dropped: (() => void) | undefined;

/** By logic alone, so that a sweep over the lives of the units builds one diagram. Sized in nodes. */
const diagrams = new LRUCache<string, Structure>({
  maxSize: 5 * MAX_NODES,
  dispose: (_diagram, _key, reason) => reason === "evict" && dropped?.(),
});

/** Tells the one holder of lives when the cache lets a diagram go. */
export function whenDiagramDropped(listener: () => void): void {
  dropped = listener;
}

/** The life of independent units joined by any logic. */
export function diagramLife(logic: Logic, units: readonly Life[]): Life {
  const key = JSON.stringify(logic);
  return structureLife(
    units.map((life) => ({ life, count: 1 })),
    diagrams.get(key) ?? newStructure(logic, key),
  );
}

function newStructure(logic: Logic, key: string): Structure {
  const weigh = (nodes: number): void => {
    diagrams.delete(key);
    diagrams.set(key, structure, { size: nodes + key.length + 1000 });
  };
  /** Work that is paused, and perhaps never resumed, may hold as much as the largest diagram. */
  function* weighed<T extends { level: Int32Array }>(work: () => Work<T>): Work<T> {
    weigh(structure.cost + MAX_NODES);
    try {
      const result = yield* work();
      structure.cost += result.level.length;
      return result;
    } finally {
      weigh(structure.cost);
    }
  }
  const diagram = onDemand(weighed(() => buildDiagram(logic)));
  const gaps = onDemand(weighed(() => findGaps(diagram())));
  let chances: Chances | undefined;
  const byLevel = (values: readonly number[]): number[] => diagram().order.map((unit) => values[unit]);
  const structure = {
    cost: 0,
    cumulativeHazard: (unitH: readonly number[]) =>
      (chances ??= new Chances(diagram())).cumulativeHazard(byLevel(unitH)),
    hazard: (unitH: readonly number[], hazards: readonly number[]) =>
      (chances ??= new Chances(diagram())).hazard(gaps(), byLevel(unitH), byLevel(hazards)),
  };
  weigh(0);
  return structure;
}

/** Runs work when its result is first wanted. A checkpoint may interrupt; the next call carries on from there. */
function onDemand<T>(work: Work<T>): () => T {
  let outcome: { value: T } | { thrown: unknown } | undefined;
  return () => {
    while (!outcome) {
      try {
        const step = work.next();
        if (step.done) outcome = { value: step.value };
      } catch (thrown) {
        outcome = { thrown };
      }
      if (!outcome) checkpoint();
    }
    if ("thrown" in outcome) throw outcome.thrown;
    return outcome.value;
  };
}
