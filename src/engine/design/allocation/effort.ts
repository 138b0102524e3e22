import { InvalidInput } from "../../refusal";

/** A step is about the work of bounding one partial design. Steps, not seconds: every machine must agree. */
const MAX_STEPS = 30_000_000;
const STEPS_BETWEEN_PAUSES = 100_000;

/** Counts the work done on one problem, and refuses the problem when that passes the bound. */
export class Effort {
  private steps = 0;
  private pausedAt = 0;

  /** Returns whether it is time to yield. */
  spend(steps: number): boolean {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw tooLarge();
    if (this.steps - this.pausedAt < STEPS_BETWEEN_PAUSES) return false;
    this.pausedAt = this.steps;
    return true;
  }
}

export function tooLarge(): InvalidInput {
  return new InvalidInput(
    "options is too large a problem to prove a design the best. Use fewer subsystems, options or resources, " +
      "round the resources to fewer digits, lower maxUnits or set mix to FALSE.",
  );
}
