import type { Work } from "../../work";
import { type Choice, MARGIN, type Menus } from "./choice";
import type { Effort } from "./effort";
import { LossCurve } from "./loss-curve";
import { dot, minus, NOTHING, perResource, plus, type Shares, times, total } from "./shares";

/** The pooling of the resources that bounds the loss best. Any would be sound; a good one prunes more. */
export interface Pricing {
  readonly weights: Shares;
  /** Loss per share of each resource: the Lagrange multipliers. */
  readonly prices: Shares;
}

const CUTS_PER_DIMENSION = 14;
const STEPS_PER_CHOICE = 4;

/** For each resource that something uses, the weights that count it alone. */
export function axes(menus: Menus): Shares[] {
  const used = [0, 1, 2].filter((k) => menus.some((menu) => menu.some(({ use }) => use[k] > 0)));
  return (used.length > 0 ? used : [0]).map((axis) => perResource((k) => (k === axis ? 1 : 0)));
}

/**
 * Weights under which a fractional design still fits cannot give a higher bound than its loss. So each trial
 * cuts away part of the triangle of weights, and the next is made at the centre of what is left.
 */
export function* findPricing(menus: Menus, room: Shares, effort: Effort): Work<Pricing> {
  const corners = axes(menus);
  const size = menus.reduce((count, menu) => count + menu.length, 0);
  const trials = corners.length + CUTS_PER_DIMENSION * (corners.length - 1);
  let region = corners;
  let best = { bound: -1, weights: NOTHING, prices: NOTHING };
  for (let trial = 0; trial < trials && region.length > 0 && best.bound < Infinity; trial++) {
    if (effort.spend(STEPS_PER_CHOICE * size)) yield;
    const weights = corners[trial] ?? times(total(region), 1 / region.length);
    const curve = new LossCurve(menus, weights);
    const bound = curve.leastLoss(room);
    const { use, prices } = curve.optimum(room);
    if (bound > best.bound) best = { bound, weights, prices };
    region = cut(region, minus(use, room));
  }
  return best;
}

/** The part of a convex polygon of weights under which `excess` is positive. */
function cut(polygon: readonly Shares[], excess: Shares): Shares[] {
  return polygon.flatMap((corner, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [dot(corner, excess), dot(next, excess)];
    const kept = here > 0 ? [corner] : [];
    // A line segment has one edge, not one each way.
    if (here > 0 === there > 0 || (polygon.length === 2 && i === 1)) return kept;
    return [...kept, plus(times(corner, there / (there - here)), times(next, here / (here - there)))];
  });
}

/** A choice's loss plus the price of what it takes. */
export function charge(choice: Choice, prices: Shares): number {
  return choice.loss + dot(prices, choice.use);
}

export function leastCharge(menu: readonly Choice[], prices: Shares): number {
  return menu.reduce((least, choice) => Math.min(least, charge(choice, prices)), Infinity);
}

/**
 * A design that fits loses at least its charges less the price of all the room. So in one that loses no more
 * than `ceiling`, the charges together exceed each subsystem's least by no more than this.
 */
export function allowance(least: readonly number[], prices: Shares, room: Shares, ceiling: number): number {
  const charges = least.reduce((sum, each) => sum + each, 0);
  return (ceiling + dot(prices, room)) * (1 + MARGIN) - charges;
}
