import type { Feature } from "./life";

/** Whether two times differ only by the rounding of the sums that made them. */
export function sameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= 4e-15 * Math.max(Math.abs(a), Math.abs(b));
}

function covers(sharper: Feature, feature: Feature): boolean {
  if (feature.width === 0) return sameTime(sharper.time, feature.time);
  return Math.abs(sharper.time - feature.time) < 2 * feature.width && sharper.width > feature.width / 8;
}

/** The features in order of time, without those that a neighbour of like width already draws attention to. */
export function thinned<F extends Feature>(features: readonly F[]): F[] {
  const kept: F[] = [];
  for (const feature of features.filter((each) => each.time < Infinity).sort((a, b) => a.width - b.width)) {
    if (!kept.some((sharper) => covers(sharper, feature))) kept.push(feature);
  }
  return kept.sort((a, b) => a.time - b.time);
}

/** Where to break an integral from one time to another: its ends, and the features between them. */
export function breakpoints(features: readonly Feature[], from: Feature, to: Feature): Feature[] {
  return [from, ...thinned(features.filter(({ time }) => time > from.time && time < to.time)), to];
}
