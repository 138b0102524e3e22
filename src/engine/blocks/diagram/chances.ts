import { type Gaps, WHOLE_GAP } from "./gaps";
import { type Diagram, FAILS, WORKS } from "./nodes";

// A reliability is held as mantissa·e^−scale, the scale a multiple of STEP, so that none underflows.
const STEP = 64;
const LARGE = Math.exp(STEP);
const SMALL = Math.exp(-STEP);

/** The probabilities at every node of a diagram, each a sum of products with no subtraction. Units go by level. */
export class Chances {
  private readonly mantissa: Float64Array;
  private readonly scale: Float64Array;
  private readonly failed: Float64Array;
  /** The chances that a node's unit works, and that it has failed, given that the node works. */
  private readonly viaHigh: Float64Array;
  private readonly viaLow: Float64Array;
  private nodeHazards?: Float64Array;
  private gapShares?: Float64Array;

  constructor(private readonly diagram: Diagram) {
    [this.mantissa, this.scale, this.failed, this.viaHigh, this.viaLow] = Array.from(
      { length: 5 },
      () => new Float64Array(diagram.level.length),
    );
    this.mantissa[WORKS] = this.failed[FAILS] = 1;
    this.scale[FAILS] = Infinity;
  }

  cumulativeHazard(unitH: readonly number[]): number {
    const { level, high, low, root } = this.diagram;
    const { mantissa, scale, failed, viaHigh, viaLow } = this;
    const unitWorks = new Float64Array(unitH.map((h) => Math.exp(-h)));
    const unitFailed = new Float64Array(unitH.map((h) => -Math.expm1(-h)));
    const unitScale = new Float64Array(unitH.map((h) => STEP * Math.floor(h / STEP)));
    const unitMantissa = unitScale.map((each, i) => (each < Infinity ? Math.exp(each - unitH[i]) : 0));
    for (let node = WORKS + 1; node < level.length; node++) {
      const unit = level[node];
      const up = high[node];
      const down = low[node];
      failed[node] = unitWorks[unit] * failed[up] + unitFailed[unit] * failed[down];
      let withUnit = unitMantissa[unit] * mantissa[up];
      let without = unitFailed[unit] * mantissa[down];
      let common = unitScale[unit] + scale[up];
      if (without > 0 && common !== scale[down]) {
        if (common < scale[down]) without *= Math.exp(common - scale[down]);
        else {
          withUnit *= Math.exp(scale[down] - common);
          common = scale[down];
        }
      }
      let sum = withUnit + without;
      viaHigh[node] = sum > 0 ? withUnit / sum : 0;
      viaLow[node] = sum > 0 ? without / sum : 0;
      for (; sum < SMALL && sum > 0; common += STEP) sum *= LARGE;
      for (; sum > LARGE; common -= STEP) sum *= SMALL;
      mantissa[node] = sum;
      scale[node] = common;
    }
    return failed[root] < 0.5 ? -Math.log1p(-failed[root]) : scale[root] - Math.log(mantissa[root]);
  }

  /** A node's hazard is a weighted mean of its branches', plus its unit's where that is critical. */
  hazard(gaps: Gaps, unitH: readonly number[], unitHazards: readonly number[]): number {
    if (this.cumulativeHazard(unitH) === Infinity) return Infinity;
    const { level, high, low, root } = this.diagram;
    const { viaHigh, viaLow } = this;
    const shares = this.shares(gaps, unitH);
    const hazards = (this.nodeHazards ??= new Float64Array(level.length));
    for (let node = WORKS + 1; node < level.length; node++) {
      const own = unitHazards[level[node]] * shares[gaps.ofNode[node]];
      hazards[node] = viaHigh[node] * (own + hazards[high[node]]) + viaLow[node] * hazards[low[node]];
    }
    return hazards[root];
  }

  /** For each gap, the chance that its lower node has failed, given that its upper one works. */
  private shares({ upper, level, high, low, sequence }: Gaps, unitH: readonly number[]): Float64Array {
    const { viaHigh, viaLow, diagram } = this;
    const unitWorks = unitH.map((h) => Math.exp(-h));
    const unitFailed = unitH.map((h) => -Math.expm1(-h));
    const shares = (this.gapShares ??= new Float64Array(level.length));
    shares[WHOLE_GAP] = 1;
    for (const gap of sequence) {
      const node = upper[gap];
      const unit = level[gap];
      shares[gap] =
        diagram.level[node] === unit
          ? viaHigh[node] * shares[high[gap]] + viaLow[node] * shares[low[gap]]
          : unitWorks[unit] * shares[high[gap]] + unitFailed[unit] * shares[low[gap]];
    }
    return shares;
  }
}
