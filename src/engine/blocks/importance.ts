import { density, failure, type Life, survival } from "../life";
import { constantRateLife } from "../lives/exponential";
import { checkReach } from "../measures/hazard";
import type { Member, Model } from "../model";
import { NoAnswer } from "../refusal";
import { resumable, type Work } from "../work";
import { namedItems, partsOf } from "./parts";
import { Solver } from "./solve";

/** With Q the system's unreliability, q the item's, and Q1, Q0 the system's with the item failed and perfect. */
interface Importance {
  readonly name: string;
  readonly reliability: number;
  /** Q1 − Q0 */
  readonly birnbaum: number | NoAnswer;
  /** Birnbaum·q/Q */
  readonly criticality: number | NoAnswer;
  /** Q1/Q */
  readonly achievementWorth: number | NoAnswer;
  /** Q/Q0 */
  readonly reductionWorth: number | NoAnswer;
}

/** What one item's state does to the system's unreliability. */
interface Influence {
  readonly ifPerfect: number;
  readonly ifFailed: number;
  readonly birnbaum: number | NoAnswer;
}

const SMALLEST_DIVISOR = 1e-305;
/** Below this share of two integrated values, their difference has fewer than nine digits. */
const LEAST_DIFFERENCE = 1e-4;

/** The importance of each named item at a time, highest Birnbaum first and otherwise in order of mention. */
export function* importance(model: Model, time: number): Work<Importance[]> {
  const study = new Study(model, time);
  const unreliability = yield* study.measure((life) => {
    checkReach(life, life.cumulativeHazard(time));
    return failure(life, time);
  }, model);
  const ratio = (above: number, below: number, reason: string): number | NoAnswer =>
    below < SMALLEST_DIVISOR ? new NoAnswer(reason) : above / below;
  const cannotFail = "The system's unreliability is 0 at this time, and this measure divides by it.";

  const rows: Importance[] = [];
  for (const [name, { block }] of namedItems(model)) {
    const { ifPerfect, ifFailed, birnbaum } = yield* study.influence(name);
    const itemFailed = yield* study.measure(failure, block);
    rows.push({
      name,
      reliability: yield* study.measure(survival, block),
      birnbaum,
      criticality:
        typeof birnbaum === "number" ? ratio(birnbaum * itemFailed, unreliability, cannotFail) : birnbaum,
      achievementWorth: ratio(ifFailed, unreliability, cannotFail),
      reductionWorth: ratio(
        unreliability,
        ifPerfect,
        "Infinite: with this item perfect, the system cannot fail.",
      ),
    });
    yield;
  }
  // Rounded, so that the last bit does not shuffle items that are equal by symmetry.
  const rank = ({ birnbaum }: Importance): number =>
    typeof birnbaum === "number" ? Number(birnbaum.toPrecision(13)) : 0;
  return rows.sort((a, b) => rank(b) - rank(a));
}

/** One model at one time. What does not hold the item in question is solved once for all items. */
class Study {
  private readonly solver = new Solver();
  private readonly stopped = new Map<Life, Life>();

  constructor(
    private readonly model: Model,
    private readonly time: number,
  ) {}

  measure(of: (life: Life, time: number) => number, part: Model): Work<number> {
    const life = this.solver.life(part);
    return resumable(() => of(life, this.time));
  }

  *influence(name: string): Work<Influence> {
    const standby = standbyAround(this.model, name);
    if (!standby) {
      const { ifPerfect, birnbaum } = yield* this.probe(withItem(this.model, name, 1), name);
      return { ifPerfect, ifFailed: ifPerfect + birnbaum, birnbaum };
    }
    // What an item does to a standby block depends on when it fails, so the block is solved both ways.
    const outer = yield* this.probe(this.model, name);
    const [without, perfect] = [withItem(standby, name, 0), withItem(standby, name, 1)];
    const [failed, unfailed] = [yield* this.measure(failure, without), yield* this.measure(failure, perfect)];
    const [larger, smaller] =
      unfailed < 0.5
        ? [failed, unfailed]
        : [yield* this.measure(survival, perfect), yield* this.measure(survival, without)];
    return {
      ifPerfect: outer.ifPerfect + outer.birnbaum * unfailed,
      ifFailed: outer.ifPerfect + outer.birnbaum * failed,
      birnbaum:
        Math.abs(larger - smaller) < LEAST_DIFFERENCE * larger
          ? new NoAnswer(
              "This item changes its standby block too little, if at all, to measure to nine digits.",
            )
          : outer.birnbaum * (larger - smaller),
    };
  }

  /**
   * Stops every other part at the time of the study, and puts in the place of the item (or of the
   * standby block around it) a new unit with a hazard of 1. The system's density at that instant is
   * the chance that the unit is critical: Birnbaum's measure, with no subtraction.
   */
  private *probe(model: Model, name: string): Work<{ ifPerfect: number; birnbaum: number }> {
    const unit = constantRateLife(1);
    const life = new Solver((part) => {
      if (!namedItems(part).has(name)) return this.stop(this.solver.life(part));
      return part.kind === "standby" || (part.kind === "named" && part.name === name) ? unit : undefined;
    }).life(model);
    return yield* resumable(() => ({ ifPerfect: failure(life, 0), birnbaum: density(life, 0) }));
  }

  private stop(life: Life): Life {
    let reached: number | undefined;
    const stopped = this.stopped.get(life) ?? {
      cumulativeHazard: () => (reached ??= life.cumulativeHazard(this.time)),
      hazard: () => 0,
      features: () => [],
    };
    this.stopped.set(life, stopped);
    return stopped;
  }
}

/** The outermost standby block that holds a name. */
function standbyAround(member: Member, name: string): Model | undefined {
  if (member.kind === "standby") return namedItems(member).has(name) ? member : undefined;
  return partsOf(member)
    .map((part) => standbyAround(part, name))
    .find((found) => found !== undefined);
}

/** The model with an item that works for ever (1) or never (0). Items inside it keep their lives elsewhere. */
function withItem(model: Model, name: string, reliability: 0 | 1): Model {
  const swap = (_key: string, part: Model): Model =>
    part.kind === "named" && part.name === name ? { ...part, block: { kind: "fixed", reliability } } : part;
  return JSON.parse(JSON.stringify(model, swap));
}
