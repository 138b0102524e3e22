import type { Feature } from "./life";
import type { Flank } from "./numerics/quadrature";
import { residueOf } from "./numerics/sum";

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

/** The scale of a break at this distance from a peak. A peak on the far side of a break spills over it. */
export function scaleBeside(distance: number, width: number): number {
  return width > 0 ? Math.max(width, Math.abs(distance) / 4) : Infinity;
}

/** The flanks that cover an integral over a stretch of time, broken at the features. */
export function flanksOver(
  features: readonly Feature[],
  from: number,
  length: number,
  logIntegrand: (time: number, residue: number) => number,
): Flank[] {
  const end = from + length;
  const nearCorner = (at: number): boolean =>
    at < length / 100 ||
    features.some(({ time, width }) => width === 0 && Math.abs(time - at) < length / 100);
  const corners = features.filter(({ width }) => width === 0);
  // A peak on top of a corner is covered by the corner's scale.
  const inside = thinned(
    features.filter(
      ({ time, width }) =>
        time > from &&
        time - from < length &&
        corners.every((corner) => Math.abs(corner.time - time) >= width),
    ),
  );
  const breaks = [
    { time: from, offset: 0, corner: nearCorner(from) },
    ...inside.map(({ time, width }) => ({ time, offset: 0, corner: width === 0 })),
    { time: end, offset: residueOf(from, length), corner: nearCorner(end) },
  ].map((each) => ({
    ...each,
    scale: features.reduce(
      (least, { time, width }) => Math.min(least, scaleBeside(time - each.time, width)),
      length,
    ),
  }));
  const flank = (
    { time, offset, corner, scale }: (typeof breaks)[number],
    direction: number,
    half: number,
  ): Flank => ({
    length: half,
    corner,
    scale,
    logValue(distance) {
      const step = offset + direction * distance;
      return logIntegrand(time + step, residueOf(time, step));
    },
  });
  return breaks.slice(1).flatMap((right, i) => {
    const half = (right.time - breaks[i].time + right.offset) / 2;
    return [flank(breaks[i], 1, half), flank(right, -1, half)];
  });
}

/** An integral to infinity stops here; what is left of a heavy tail is a power law by then. */
export const FAR = 1e290;

/** A time from `start` on at which an integrand has died away, or FAR if it has not by then. */
export function horizon(start: number, lingers: (time: number) => boolean): number {
  let end = Math.min(FAR, start);
  for (let factor = 2; end < FAR && lingers(end); factor *= factor) end = Math.min(FAR, end * factor);
  return end;
}
