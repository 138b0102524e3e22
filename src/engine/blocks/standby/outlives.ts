import { FAR, flanksOver, horizon } from "../../features";
import type { Life } from "../../life";
import { logAdd, logComplement } from "../../numerics/logs";
import { logIntegral, NotConverged } from "../../numerics/quadrature";
import { LOG_UNDERFLOW, profileOf } from "./profile";

/** The chance that `other` still works when `unit` fails: ∫ S_other(t) · f_unit(t) dt. */
export function outlives(other: Life, unit: Life): number {
  if (other.constantRate !== undefined && unit.constantRate)
    return 1 / (1 + other.constantRate / unit.constantRate);
  return overFailures(unit, other, (worn) => -worn);
}

/** The chance that `other` has failed by the time `unit` does, in its own right. */
export function diesFirst(other: Life, unit: Life): number {
  if (other.constantRate !== undefined && unit.constantRate)
    return 1 / (1 + unit.constantRate / other.constantRate);
  return overFailures(unit, other, (worn) => logComplement(-worn));
}

/** The expectation, over the failure of `unit`, of a chance that depends on the cumulative hazard of `other`. */
function overFailures(unit: Life, other: Life, logChance: (worn: number) => number): number {
  const [failing, watching] = [profileOf(unit), profileOf(other)];
  const logIntegrand = (time: number, residue: number): number =>
    failing.logDensity(time, residue) + logChance(watching.cumulativeHazard(time, residue));

  const features = [...failing.marks, ...watching.marks];
  const pastMarks = Math.max(...failing.marks.map(({ time, width }) => 2 * (time + width))) || 1;
  const end = horizon(pastMarks, (time) => failing.cumulativeHazard(time, 0) < 750);

  const flanks = flanksOver(features, 0, end, logIntegrand);
  const atZero = logComplement(-unit.cumulativeHazard(0)) + logChance(other.cumulativeHazard(0));
  const total = logAdd(atZero, logIntegral(flanks, LOG_UNDERFLOW));
  if (end === FAR && logIntegrand(FAR, 0) + Math.log(FAR) > total - 32) throw new NotConverged();
  return Math.min(1, Math.exp(total));
}
