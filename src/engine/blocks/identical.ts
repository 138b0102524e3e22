// R = S^β · P(at least `required` of `units` work, each with chance S^(1 − β)), for a unit of
// survival S with a share β of its cumulative hazard in one shock that fails them all.
import { type Feature, type Life, survival } from "../life";
import { constantRateLife } from "../lives/exponential";
import { type BinomialTail, binomialTail } from "../numerics/binomial";
import { crossing } from "../numerics/roots";
import { oddsOf } from "../numerics/terms";

class IdenticalGroup implements Life {
  readonly reach: number | undefined;
  private found: readonly Feature[] | undefined;

  constructor(
    private readonly unit: Life,
    private readonly units: number,
    private readonly required: number,
    private readonly commonCause: number,
  ) {
    this.reach = unit.reach;
  }

  private tail(unitHazard: number): BinomialTail {
    return binomialTail(
      this.required,
      this.units - this.required,
      oddsOf((1 - this.commonCause) * unitHazard),
    );
  }

  cumulativeHazard(time: number, residue?: number): number {
    return this.fromUnit(this.unit.cumulativeHazard(time, residue));
  }

  private fromUnit(ofUnit: number): number {
    return ofUnit === Infinity ? Infinity : this.commonCause * ofUnit - this.tail(ofUnit).logHolds;
  }

  /** A small group's binomial sum by Horner's rule, which needs no logarithms. */
  survival(time: number): number {
    const { units, required, commonCause } = this;
    const ofUnit = this.unit.cumulativeHazard(time);
    if (units > 40 || required * ofUnit > 600) return Math.exp(-this.fromUnit(ofUnit));
    const own = (1 - commonCause) * ofUnit;
    const failed = -Math.expm1(-own);
    let sum = 1;
    for (let down = 1, term = 1; down <= units - required; down++) {
      term *= (failed * (units - down + 1)) / down;
      sum = sum * (1 - failed) + term;
    }
    return Math.min(1, sum * Math.exp(-required * own - commonCause * ofUnit));
  }

  hazard(time: number, residue?: number): number {
    const ofUnit = this.unit.cumulativeHazard(time, residue);
    if (ofUnit === Infinity) return Infinity;
    const exposed = this.commonCause + (1 - this.commonCause) * this.required * this.tail(ofUnit).onEdge;
    return exposed * this.unit.hazard(time, residue);
  }

  /** With a constant rate, the time spent with each number of units working, from all of them down. */
  mean(): number | undefined {
    const { commonCause, unit } = this;
    if (unit.constantRate === undefined) return undefined;
    let [total, reached] = [0, 1];
    for (let working = this.units; working >= this.required; working--) {
      const pace = working * (1 - commonCause) + commonCause;
      total += reached / pace;
      if (commonCause > 0) reached -= (reached * commonCause) / pace;
    }
    return total / unit.constantRate;
  }

  features(): readonly Feature[] {
    return (this.found ??= this.withOwnPeak());
  }

  /** A large group fails within a narrow spread of the time when the unit's survival passes required / units. */
  private withOwnPeak(): readonly Feature[] {
    const { unit, units, required, commonCause } = this;
    const own = unit.features();
    if (units < 4) return own;
    const centre = Math.log((units + 0.5) / (required - 0.5));
    const spread = Math.sqrt((units - required + 1) / (required * units));
    const start = unit.cumulativeHazard(0);
    const [time, later] = [centre, centre + spread].map((level) =>
      start * (1 - commonCause) >= centre
        ? 0
        : crossing((t) => (1 - commonCause) * unit.cumulativeHazard(t), level, own[0]?.time ?? 1),
    );
    return time > 0 && later > time && later < Infinity ? [...own, { time, width: later - time }] : own;
  }
}

/** Identical units that all run, of which `required` must work. */
export function identicalGroup(unit: Life, units: number, required: number, commonCause = 0): Life {
  if (units === 1 || commonCause === 1) return unit;
  if (units === required && unit.constantRate !== undefined) {
    return constantRateLife(unit.constantRate * (commonCause + (1 - commonCause) * units));
  }
  return new IdenticalGroup(unit, units, required, commonCause);
}

/** An odd number of units, most of which must work, behind a voter that works with a fixed chance. */
export function majorityGroup(unit: Life, units: number, voterRel: number, commonCause: number): Life {
  const group = identicalGroup(unit, units, (units + 1) / 2, commonCause);
  if (voterRel === 1) return group;
  return {
    reach: group.reach,
    cumulativeHazard: (time, residue) => group.cumulativeHazard(time, residue) - Math.log(voterRel),
    survival: (time) => voterRel * survival(group, time),
    hazard: (time, residue) => group.hazard(time, residue),
    features: () => group.features(),
    mean() {
      const mean = group.mean?.();
      return mean === undefined ? undefined : voterRel * mean;
    },
  };
}
