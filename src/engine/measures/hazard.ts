import { density, type Life } from "../life";
import { NoAnswer, show } from "../refusal";

/** Refuses to go on where an integrated life has lost its digits. */
export function checkReach(life: Life, cumulativeHazard: number): void {
  if (life.reach !== undefined && cumulativeHazard > life.reach) {
    throw new NoAnswer(
      "Reliability is zero by then, or too small to integrate this standby group to nine digits.",
    );
  }
}

export function hazardAt(life: Life, time: number): number {
  if (life.reach !== undefined) checkReach(life, life.cumulativeHazard(time));
  const hazard = fromTheRight(life, time, (at, residue) => life.hazard(at, residue));
  if (hazard !== Infinity) return hazard;
  throw new NoAnswer(
    life.cumulativeHazard(time) === Infinity
      ? `The system has surely failed by time ${show(time)}, so it has no hazard then.`
      : `The hazard is infinite at time ${show(time)}; try a slightly later time.`,
  );
}

export function densityAt(life: Life, time: number): number {
  const value = fromTheRight(life, time, (at, residue) => density(life, at, residue));
  if (value !== Infinity) return value;
  throw new NoAnswer(`The density is infinite at time ${show(time)}; try a slightly later time.`);
}

/**
 * A rate at a time, or its limit from the right where it is 0 · ∞ there, as for a pair of units
 * with infinite densities. It follows a power law so close to a corner, so two samples tell.
 */
function fromTheRight(life: Life, time: number, rate: (time: number, residue?: number) => number): number {
  const value = rate(time);
  if (!Number.isNaN(value)) return value;
  const scale = life.features()[0]?.time ?? 1;
  const [near, nearer] = [1e-70, 1e-140].map((step) =>
    time === 0 ? rate(step * scale) : rate(time, step * scale),
  );
  if (Math.abs(near - nearer) <= 1e-10 * near) return nearer;
  if (nearer < near / 2) return 0;
  return nearer > near * 2 ? Infinity : NaN;
}
