/*
 * At least k of n dissimilar units work, some of them in groups of up to a million copies.
 *
 * The number working is a sum of binomials, and the answer is one of its tails, perhaps very far
 * out. Multiplying every unit's odds by e^θ moves the mean of that sum to the threshold and changes
 * the chance of each total j only by the known factor e^θj. The tilted sum has nothing to lose to
 * underflow, and only ten standard deviations of it matter, so it is convolved directly: sums of
 * positive terms, O(n^1.5) for n dissimilar units and O(√n) for two groups of copies.
 */
import { failure, type Feature, type Life, survival } from "../life";
import { crossing } from "../numerics/roots";
import { logBinomialTerm, oddsOf } from "../numerics/terms";
import { InvalidInput } from "../refusal";
import { sumOf } from "../numerics/sum";
import { type Group, logFailure, structureLife } from "./structure";

const NEGLIGIBLE = 1e-20;
/** With fewer, a block changes hardly faster than its units do. */
const MANY_UNITS = 20;
/** About half a second. */
const MAX_PRODUCTS = 200_000_000;

/** Copies that may or may not work. */
interface Uncertain {
  readonly count: number;
  readonly cumulativeHazard: number;
  readonly logOdds: number;
  readonly hazard: number;
}

/** The tilted chances that `start`, `start` + 1, … units work. */
interface Counts {
  readonly start: number;
  readonly chances: readonly number[];
  /** Each chance times the summed hazard of the units then working. */
  readonly flows: readonly number[];
}

interface Outcome {
  readonly cumulativeHazard: number;
  readonly hazard: number;
  readonly cost: number;
}

export function kOfNLife(required: number, groups: readonly Group[]): Life {
  const none = groups.map(() => 0);
  const evaluate = (unitH: readonly number[], hazards: readonly number[]): Outcome => {
    const uncertain: Uncertain[] = [];
    let needed = required;
    let sureHazard = 0;
    groups.forEach(({ count }, i) => {
      const cumulativeHazard = unitH[i];
      if (cumulativeHazard === 0) {
        needed -= count;
        sureHazard += count * hazards[i];
      } else if (cumulativeHazard < Infinity) {
        const logOdds = -cumulativeHazard - logFailure(cumulativeHazard);
        uncertain.push({ count, cumulativeHazard, logOdds, hazard: hazards[i] });
      }
    });
    const outcome = atLeast(needed, uncertain, sureHazard);
    structure.cost = outcome.cost;
    return outcome;
  };
  const structure = {
    cost: 0,
    cumulativeHazard: (unitH: readonly number[]) => evaluate(unitH, none).cumulativeHazard,
    hazard: (unitH: readonly number[], hazards: readonly number[]) => evaluate(unitH, hazards).hazard,
  };
  const life = structureLife(groups, structure);
  let features: readonly Feature[] | undefined;
  return {
    ...life,
    features: () => (features ??= [...life.features(), ...collapse(required, groups, life.features())]),
  };
}

/** A large block fails within a narrow spread of the time when the expected number of failures passes its spares. */
function collapse(required: number, groups: readonly Group[], ofUnits: readonly Feature[]): Feature[] {
  const units = sumOf(groups, ({ count }) => count);
  if (units < MANY_UNITS) return [];
  const failures = (time: number): number => sumOf(groups, ({ life, count }) => count * failure(life, time));
  const level = units - required + 0.5;
  const time = failures(0) < level ? crossing(failures, level, ofUnits[0]?.time || 1) : 0;
  if (!(time > 0 && time < Infinity)) return [];
  const variance = sumOf(groups, ({ life, count }) => count * failure(life, time) * survival(life, time));
  const later = crossing(failures, level + Math.sqrt(variance), time);
  return later > time && later < Infinity ? [{ time, width: later - time }] : [];
}

/** `sureHazard` is the summed hazard of the units that cannot have failed yet. */
function atLeast(needed: number, groups: Uncertain[], sureHazard: number): Outcome {
  if (needed > sumOf(groups, ({ count }) => count))
    return { cumulativeHazard: Infinity, hazard: Infinity, cost: 0 };
  if (needed <= 0) {
    const logAllFailed = sumOf(groups, (group) => group.count * logFailure(group.cumulativeHazard));
    return { cumulativeHazard: 0, hazard: needed < 0 ? 0 : sureHazard * Math.exp(logAllFailed), cost: 0 };
  }
  const { pivot, shift } = tilt(needed, groups);
  const theta = shift - pivot;
  const tilted = groups
    .sort((a, b) => a.count - b.count)
    .map((group) => binomial(group, group.logOdds - pivot + shift));

  let cost = 0;
  let rest: Counts = { start: 0, chances: [1], flows: [sureHazard] };
  for (const counts of tilted.slice(0, -1)) {
    cost += rest.chances.length * counts.chances.length;
    if (cost > MAX_PRODUCTS) {
      throw new InvalidInput(
        `A kofn block has too many large groups of different copies; the limit is ${MAX_PRODUCTS} steps for each time. Merge groups that are nearly alike.`,
      );
    }
    rest = convolve(rest, counts);
  }
  const last = tilted[tilted.length - 1];
  cost += last.chances.length + 100 * groups.length;

  const modes = sumOf(tilted, ({ mode }) => mode);
  const logAtModes = sumOf(tilted, ({ logScale }) => logScale);
  const logUntilt = (total: number): number => logAtModes + theta * (modes - total);
  const flow = flowAt(needed, rest, last);
  if (theta > 0) {
    const works = tail(needed, rest, last, Math.exp(-theta));
    const cumulativeHazard = -(logUntilt(needed) + Math.log(works));
    return {
      cumulativeHazard: cumulativeHazard >= 0 ? cumulativeHazard : Infinity,
      hazard: flow / works,
      cost,
    };
  }
  const failed =
    Math.exp(logUntilt(needed - 1)) * tail(1 - needed, mirrored(rest), mirrored(last), Math.exp(theta));
  return {
    cumulativeHazard: -Math.log1p(-failed),
    hazard: (flow * Math.exp(logUntilt(needed))) / (1 - failed),
    cost,
  };
}

/**
 * θ = shift − pivot, which brings the mean near `needed` − ½. The pivot is the log odds of the unit
 * on the threshold, kept apart because it can be too large to hold the shift's digits.
 */
function tilt(needed: number, groups: Uncertain[]): { pivot: number; shift: number } {
  let better = 0;
  groups.sort((a, b) => b.logOdds - a.logOdds);
  const pivot = (groups.find(({ count }) => (better += count) >= needed) as Uncertain).logOdds;
  for (let shift = 0, step = 16; ; step /= 2) {
    const mean = sumOf(groups, ({ count, logOdds }) => count / (1 + Math.exp(pivot - logOdds - shift)));
    const excess = mean - (needed - 0.5);
    if (Math.abs(excess) < 0.2 || step < 1e-12) return { pivot, shift };
    shift -= Math.sign(excess) * step;
  }
}

/** One group at tilted odds. `logScale` is the log of its true chance over its tilted one, at the mode. */
function binomial(group: Uncertain, logOdds: number): Counts & { mode: number; logScale: number } {
  const { count, cumulativeHazard, hazard } = group;
  const [odds, against] = [Math.exp(logOdds), Math.exp(-logOdds)];
  const mode = Math.min(count, Math.floor((count + 1) / (1 + against)));
  const terms = [1];
  for (let m = mode, term = 1; m > 0 && term > NEGLIGIBLE; m--)
    terms.push((term *= (against * m) / (count - m + 1)));
  const start = mode - (terms.reverse().length - 1);
  for (let m = mode, term = 1; m < count && term > NEGLIGIBLE; m++)
    terms.push((term *= (odds * (count - m)) / (m + 1)));
  const total = sumOf(terms, (term) => term);
  const chances = terms.map((term) => term / total);
  return {
    start,
    chances,
    flows: chances.map((chance, i) => chance * (start + i) * hazard),
    mode,
    logScale: logChance(mode, count, cumulativeHazard) + Math.log(total),
  };
}

function logChance(working: number, count: number, cumulativeHazard: number): number {
  if (working === count) return -count * cumulativeHazard;
  if (working === 0) return count * logFailure(cumulativeHazard);
  return logBinomialTerm(working, count - working, oddsOf(cumulativeHazard));
}

/** The sum of two counts, cut to one entry past the last that matters: the flow may all be in that one. */
function convolve(a: Counts, b: Counts): Counts {
  const length = a.chances.length + b.chances.length - 1;
  const chances = new Array<number>(length).fill(0);
  const flows = new Array<number>(length).fill(0);
  for (let j = 0; j < b.chances.length; j++) {
    const [chance, flow] = [b.chances[j], b.flows[j]];
    for (let i = 0; i < a.chances.length; i++) {
      chances[i + j] += a.chances[i] * chance;
      flows[i + j] += a.flows[i] * chance + a.chances[i] * flow;
    }
  }
  let [first, end] = [0, length];
  while (chances[first] < NEGLIGIBLE && chances[first + 1] < NEGLIGIBLE) first++;
  while (chances[end - 1] < NEGLIGIBLE && chances[end - 2] < NEGLIGIBLE) end--;
  return {
    start: a.start + b.start + first,
    chances: chances.slice(first, end),
    flows: flows.slice(first, end),
  };
}

/** The flow of the sum of two counts at one total. */
function flowAt(total: number, a: Counts, b: Counts): number {
  return sumOf(a.chances, (chance, i) => {
    const j = total - a.start - i - b.start;
    return j >= 0 && j < b.chances.length ? a.flows[i] * b.chances[j] + chance * b.flows[j] : 0;
  });
}

/** Σ decay^(j − total) · chance(j) over j ≥ total, for the sum of two counts, without convolving them. */
function tail(total: number, a: Omit<Counts, "flows">, b: Omit<Counts, "flows">, decay: number): number {
  const tails = [...b.chances];
  for (let j = tails.length - 2; j >= 0; j--) tails[j] += decay * tails[j + 1];
  return sumOf(a.chances, (chance, i) => {
    const j = total - a.start - i - b.start;
    return chance * (j < 0 ? tails[0] * decay ** -j : (tails[j] ?? 0));
  });
}

/** Minus the count, which turns a lower tail into an upper one. */
function mirrored({ start, chances }: Counts): Omit<Counts, "flows"> {
  return { start: 1 - start - chances.length, chances: [...chances].reverse() };
}
