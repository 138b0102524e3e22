import type { Member, Model } from "../../model";
import { countOf, type Ends, NameUses, numberedLinks, requiredOf, unitOf, type Vote } from "../parts";
import { MAX_DIAGRAM_UNITS, Outgrown } from "./limits";
import { reduced } from "./reduce";

/** `inputs` are the places of earlier gates. A network has one for each link. */
export type Gate =
  | { readonly kind: "unit"; readonly unit: number; readonly inputs: readonly [] }
  | { readonly kind: "vote"; readonly required: number; readonly inputs: readonly number[] }
  | { readonly kind: "network"; readonly ends: readonly Ends[]; readonly inputs: readonly number[] };

/** When a system works, whatever the lives of its units. The last gate is the system. */
export type Logic = readonly Gate[];

/**
 * The logic of a network, or of a block whose parts share names. Each part that is independent of
 * the rest is one unit, however much it holds, and is solved apart.
 */
export function logicOf(model: Model): { logic: Logic; units: Model[] } {
  const uses = new NameUses(model);
  const gates: Gate[] = [];
  const units: Model[] = [];
  const named = new Map<string, number>();
  const isIndependent = (part: Member): boolean => uses.sharedBy(part).length === 0;
  const add = (gate: Gate): number => gates.push(gate) - 1;

  const unit = (part: Model): number => {
    if (units.length === MAX_DIAGRAM_UNITS) throw new Outgrown(`${MAX_DIAGRAM_UNITS} units`);
    return add({ kind: "unit", unit: units.push(part) - 1, inputs: [] });
  };

  const input = (part: Model): number => {
    if (part.kind !== "named") return isIndependent(part) ? unit(part) : opened(part);
    const gate = named.get(part.name) ?? (isIndependent(part.block) ? unit(part) : input(part.block));
    named.set(part.name, gate);
    return gate;
  };

  const vote = (block: Vote): number => {
    if (block.kind === "kofn") {
      const inputs = block.blocks.flatMap((member) =>
        Array.from({ length: countOf(member) }, () => input(unitOf(member))),
      );
      return add({ kind: "vote", required: requiredOf(block), inputs });
    }
    const independent = block.blocks.filter(isIndependent);
    const inputs = block.blocks
      .filter((member) => !independent.includes(member))
      .map((member) => input(unitOf(member)));
    if (independent.length > 0) inputs.push(unit({ kind: block.kind, blocks: independent }));
    return add({ kind: "vote", required: block.kind === "series" ? inputs.length : 1, inputs });
  };

  // Only these can hold a shared name: a checked standby block never does.
  const opened = (block: Model): number => {
    if (block.kind !== "network") return vote(block as Vote);
    const links = reduced(
      numberedLinks(block).ends.map((ends, i) => ({ ends, gate: input(block.links[i].block) })),
      (required, ...inputs) => add({ kind: "vote", required, inputs }),
    );
    return add({
      kind: "network",
      ends: links.map(({ ends }) => ends),
      inputs: links.map(({ gate }) => gate),
    });
  };

  opened(model);
  return { logic: gates, units };
}
