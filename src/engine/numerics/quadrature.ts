// Integrals of positive functions to a relative tolerance, however small they are. Integrands and
// results are logarithms, so nothing underflows, and nodes that miss a peak still point towards it.
import { NoAnswer } from "../refusal";
import { type Estimate, kronrod } from "./kronrod";
import { logAdd } from "./logs";

const TOLERANCE = 1e-11;
const SPLITS_A_FLANK = 300;
const LOG_SMALLEST_DISTANCE = -702;

/** A point at which an integral is broken, because the integrand changes quickly there. */
export interface Break {
  /** Whether the integrand may be infinite, or not smooth, at the point. */
  readonly corner: boolean;
  /** The shortest distance over which it can rise and fall nearby, a corner's own behaviour aside. */
  readonly scale: number;
}

/** The integrand on one side of a break, by distance from it. */
export interface Flank extends Break {
  readonly length: number;
  readonly logValue: (distance: number) => number;
}

export class NotConverged extends NoAnswer {
  constructor() {
    super("This model cannot be integrated to nine digits here; REL.SIMULATE can estimate it.");
  }
}

/** What rounding alone leaves in a value that is held as a logarithm of this size. */
export function toleranceAt(logValue: number): number {
  return TOLERANCE * (1 + Math.abs(logValue) / 200);
}

interface Panel extends Estimate {
  split(): Panel[];
}

function panel(logIntegrand: (x: number) => number, from: number, to: number): Panel {
  const { logValue, logError } = kronrod(logIntegrand, from, to);
  const middle = (from + to) / 2;
  return {
    logValue,
    logError,
    split: () => [panel(logIntegrand, from, middle), panel(logIntegrand, middle, to)],
  };
}

/** All that lies closer to a corner than e^edge, estimated as a power law. Splitting it moves the edge in. */
function core(inLogs: (z: number) => number, edge: number, step: number): Panel {
  const atEdge = inLogs(edge);
  const slope = inLogs(edge + 0.5) - atEdge;
  // Nothing at the edge may be a cliff with mass behind it. A logarithm so large that it hides the step is nothing too.
  const isNothing = (z: number): boolean => inLogs(Math.max(z, LOG_SMALLEST_DISTANCE)) === -Infinity;
  const vanished =
    atEdge === -Infinity
      ? [2, 5, 12].every((further) => isNothing(edge - further))
      : slope === 0 && atEdge < -1e12;
  const logError = vanished
    ? -Infinity
    : slope > 0 && atEdge > -Infinity
      ? atEdge + Math.log(1 + 1 / slope)
      : Infinity;
  function split(): Panel[] {
    if (edge <= LOG_SMALLEST_DISTANCE) throw new NotConverged();
    const next = Math.max(edge - step, LOG_SMALLEST_DISTANCE);
    return [panel(inLogs, next, edge), core(inLogs, next, 2 * step)];
  }
  return { logValue: -Infinity, logError, split };
}

/** First panels in the logarithm of distance, narrowest at the flank's two ends, where the mass can gather. */
function firstPanels({ length, corner, scale, logValue }: Flank): Panel[] {
  if (!corner && scale * 4 >= length) return [panel(logValue, 0, length)];
  const inLogs = (z: number): number => logValue(Math.exp(z)) + z;
  let high = Math.log(length);
  let low = corner ? Math.min(high - 3, Math.log(scale) - 1) : Math.log(2 * scale);
  const panels = [corner ? core(inLogs, low, 5) : panel(logValue, 0, 2 * scale)];
  for (let step = 1.5; high - low > 2.5 * step; step *= 2) {
    panels.push(panel(inLogs, low, low + step), panel(inLogs, high - step, high));
    [low, high] = [low + step, high - step];
  }
  return [...panels, panel(inLogs, low, high)];
}

/** ln of the integral over all the flanks. Errors below e^logNegligible do not count. */
export function logIntegral(flanks: readonly Flank[], logNegligible: number = -Infinity): number {
  let panels = flanks.filter((flank) => flank.length > 0).flatMap(firstPanels);
  const limit = panels.length + SPLITS_A_FLANK * Math.max(flanks.length, 2);
  for (;;) {
    let [total, error] = [-Infinity, -Infinity];
    for (const each of panels) {
      total = logAdd(total, each.logValue);
      error = Math.max(error, each.logError);
    }
    if (Number.isNaN(total) || total === Infinity || panels.length > limit) throw new NotConverged();
    const allowed =
      total === -Infinity ? logNegligible : Math.max(total + Math.log(toleranceAt(total) / 4), logNegligible);
    if (error <= allowed) return total;
    if (Number.isNaN(error)) throw new NotConverged();
    // Only the worst are split: a peak that they uncover can make the rest negligible.
    const worst = Math.max(allowed, error - 5);
    panels = panels.flatMap((each) => (each.logError >= worst ? each.split() : each));
  }
}
