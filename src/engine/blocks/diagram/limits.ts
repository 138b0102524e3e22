import { InvalidInput } from "../../refusal";

export const MAX_NODES = 1_000_000;
/** Operations on a diagram recurse once for each unit, so this protects the stack. */
export const MAX_DIAGRAM_UNITS = 3_000;

/** A decision diagram has passed a limit. */
export class Outgrown extends InvalidInput {
  constructor(limit = `${MAX_NODES} nodes`) {
    super(
      `The model's networks and shared items need a decision diagram past the limit of ${limit}. Simplify it, or estimate with SIMULATE.`,
    );
  }
}
