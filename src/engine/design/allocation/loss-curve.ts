import { type Choice, MARGIN, type Menus } from "./choice";
import { countUpTo } from "./dominance";
import { dot, minus, plus, type Shares, times, total } from "./shares";

/** A move between neighbours on the lower convex hull of a subsystem's loss against its spending. */
interface Upgrade {
  readonly stage: number;
  readonly from: Choice;
  readonly to: Choice;
  readonly spend: number;
  /** Loss saved per unit spent. */
  readonly slope: number;
}

/**
 * A lower bound on loss. The resources are pooled into one by `weights`, and a subsystem may take a fraction
 * of an upgrade; buying the steepest upgrades first is then exact (Sinha and Zoltners 1979), and no real
 * design does better. Only sorting and sums of positive terms are needed, so it holds at any scale of loss.
 */
export class LossCurve {
  private readonly hulls: Choice[][];
  private upgrades: Upgrade[];
  /** The corners of the curve: before each upgrade, and after the last. */
  private readonly spends: Float64Array;
  private readonly losses: Float64Array;
  private corners: Float64Array;

  constructor(
    menus: Menus,
    private readonly weights: Shares,
  ) {
    this.hulls = menus.map((menu) => lowerHull(menu, weights));
    this.upgrades = this.hulls
      .flatMap((hull, stage) =>
        hull.slice(1).map((to, i) => {
          const from = hull[i];
          const spend = dot(weights, to.use) - dot(weights, from.use);
          return { stage, from, to, spend, slope: (from.loss - to.loss) / spend };
        }),
      )
      .sort((a, b) => b.slope - a.slope);
    this.corners = this.spends = new Float64Array(this.upgrades.length + 1);
    this.losses = new Float64Array(this.spends.length);
    this.startAt(0);
  }

  /** Leaves out the subsystems before `first`, for good. Returns the number of items it went through. */
  startAt(first: number): number {
    const { spends, losses, hulls } = this;
    const upgrades = (this.upgrades = this.upgrades.filter(({ stage }) => stage >= first));
    const last = upgrades.length;
    spends[0] = losses[last] = 0;
    for (let stage = first; stage < hulls.length; stage++) {
      const hull = hulls[stage];
      spends[0] += dot(this.weights, hull[0].use);
      losses[last] += hull[hull.length - 1].loss;
    }
    for (let i = 0; i < last; i++) spends[i + 1] = spends[i] + upgrades[i].spend;
    for (let i = last - 1; i >= 0; i--) losses[i] = losses[i + 1] + upgrades[i].slope * upgrades[i].spend;
    this.corners = spends.subarray(0, last + 1);
    return last + hulls.length - first;
  }

  /** No design within `room` has less loss. Infinite if none fits. */
  leastLoss(room: Shares): number {
    const budget = dot(this.weights, room) + MARGIN;
    const next = countUpTo(this.corners, budget);
    if (next === 0) return Infinity;
    if (next === this.corners.length) return this.losses[next - 1];
    return this.losses[next] + this.upgrades[next - 1].slope * (this.spends[next] - budget);
  }

  /** For the whole system: what the fractional design takes, and the loss that more of each resource would save. */
  optimum(room: Shares): { use: Shares; prices: Shares } {
    const budget = dot(this.weights, room) + MARGIN;
    let use = total(this.hulls.map((hull) => hull[0].use));
    for (const [i, { from, to, spend, slope }] of this.upgrades.entries()) {
      const share = Math.max(0, Math.min(1, (budget - this.spends[i]) / spend));
      use = plus(use, times(minus(to.use, from.use), share));
      if (share < 1) return { use, prices: times(this.weights, slope) };
    }
    return { use, prices: times(this.weights, 0) };
  }
}

/** From the choice that spends least to the one that loses least. */
function lowerHull(menu: readonly Choice[], weights: Shares): Choice[] {
  const points = menu
    .map((choice) => ({ choice, spend: dot(weights, choice.use), loss: choice.loss }))
    .sort((a, b) => a.spend - b.spend || a.loss - b.loss);
  const hull = [points[0]];
  for (const point of points) {
    if (point.loss >= hull[hull.length - 1].loss) continue;
    while (hull.length > 1) {
      const a = hull[hull.length - 2];
      const b = hull[hull.length - 1];
      if ((a.loss - b.loss) / (b.spend - a.spend) > (b.loss - point.loss) / (point.spend - b.spend)) break;
      hull.pop();
    }
    hull.push(point);
  }
  return hull.map(({ choice }) => choice);
}
