import { InvalidInput, show } from "../../engine/refusal";
import type { Work } from "../../engine/work";
import { anyNumber, readNumber } from "../../functions/arguments/numbers";
import { CellError, type ResultCell } from "../../functions/cell";
import type { SweepDefinition } from "./definition";
import { Mistakes } from "./mistakes";
import { accepts, type Input, isNumeric, type Subject } from "./subject";
import { tidyNumber, typedValue } from "./typed-values";

export interface NumericInput extends Input {
  readonly value: number;
}

/** The values that one input is given while the others keep their own. */
export interface Variation {
  readonly input: NumericInput;
  readonly low: number;
  readonly high: number;
}

export interface Sensitivity {
  readonly kind: "sensitivity";
  readonly subject: Subject;
  readonly variations: readonly Variation[];
  /** Inputs that a percentage leaves as they are, such as a rate of 0. */
  readonly unmoved: readonly Input[];
}

const MOST_INPUTS = 500;
const MOST_TRIES = 100;

export function numericInputs({ inputs, outputs }: Subject): NumericInput[] {
  return inputs.filter(
    (input): input is NumericInput =>
      isNumeric(input) && typeof input.value === "number" && outputs[0].dependsOn(input),
  );
}

/** An input moved down (-1) or up (1) by a share of itself. A probability stays within 0 to 1, and a count whole. */
function moved(input: NumericInput, share: number, direction: -1 | 1): number {
  const { value, quantity } = input;
  if (value === 0) return 0;
  const step = Math.abs(value) * share;
  if (quantity === "count") {
    // By at least one; by one more where only odd counts will do; by less where another count is in the way.
    const nearest = Math.max(1, Math.round(step));
    const shorter = Array.from(
      { length: Math.min(nearest - 1, MOST_TRIES) },
      (_, index) => index + 1,
    ).reverse();
    const counts = [nearest, nearest + 1, ...shorter].map((by) => value + direction * by);
    return counts.find((count) => count >= 1 && accepts(input, count)) ?? value;
  }
  const target = tidyNumber(value + direction * step);
  if (quantity !== "probability" || target < 1) return target;
  // Where 1 itself is refused, as for a target, it is the chance of failing that moves.
  return accepts(input, 1) ? 1 : tidyNumber(1 - (1 - value) * (1 - share));
}

function readShare(percent: string): number {
  const rule = { ...anyNumber, min: Number.MIN_VALUE, max: 99.999, demand: "above 0 and below 100" };
  return readNumber("The percentage", typedValue(percent.replace(/%\s*$/, "")), rule) / 100;
}

/** The low and high that the percentage gives an input, for the form to show. Undefined if it is mistyped. */
export function byPercentage(input: NumericInput, percent: string): Variation | undefined {
  const share = new Mistakes().attempt("percent", () => readShare(percent));
  return share === undefined
    ? undefined
    : { input, low: moved(input, share, -1), high: moved(input, share, 1) };
}

export function readSensitivity(
  { percent, ranges, held }: SweepDefinition,
  subject: Subject,
  mistakes: Mistakes,
): Sensitivity | undefined {
  const share = mistakes.attempt("percent", () => readShare(percent));
  const skipped = new Set(held);
  const inputs = numericInputs(subject).filter(({ key }) => !skipped.has(key));
  if (inputs.length > MOST_INPUTS)
    mistakes.set("axes", `${inputs.length} inputs are ticked; the limit is ${MOST_INPUTS}.`);
  if (share === undefined || mistakes.size > 0) return undefined;

  const all = inputs.map((input): Variation => {
    const [low, high] = (["low", "high"] as const).map((end) => {
      const typed = typedValue(ranges[input.key]?.[end] ?? "");
      if (typed === null) return moved(input, share, end === "low" ? -1 : 1);
      const own = mistakes.attempt(`${end} ${input.key}`, () => {
        input.check(typed);
        return readNumber(input.label, typed, anyNumber);
      });
      return own ?? NaN;
    });
    mistakes.attempt(`input ${input.key}`, () => {
      if (low > high)
        throw new InvalidInput(`Low is ${show(low)} and High is ${show(high)}; Low must not be above High.`);
      subject.checkVaried([input]);
    });
    return { input, low, high };
  });
  const moves = ({ input, low, high }: Variation): boolean => low !== input.value || high !== input.value;
  const variations = all.filter(moves);
  if (variations.length === 0) {
    mistakes.set(
      "axes",
      numericInputs(subject).length > 0
        ? "Tick at least one input, and give a low and a high to one that is 0."
        : "No argument is a number. Build the model in cells, and choose My own cell.",
    );
  }
  const unmoved = all.filter((each) => !moves(each)).map(({ input }) => input);
  return mistakes.size > 0 ? undefined : { kind: "sensitivity", subject, variations, unmoved };
}

interface Effect extends Variation {
  readonly atLow: ResultCell;
  readonly atHigh: ResultCell;
  /** The length of its bar: from the least to the greatest of the three results. */
  readonly swing: number | CellError;
}

export interface Effects {
  readonly base: ResultCell;
  /** The largest swing first. One that is an error comes before them all, so that it is not overlooked. */
  readonly ranked: readonly Effect[];
}

/** Undefined if only Excel can calculate the results. */
export function* computeEffects({
  subject: { compute },
  variations,
}: Sensitivity): Work<Effects | undefined> {
  if (!compute) return undefined;
  const [[base]] = yield* compute(0, [], []);
  const effects: Effect[] = [];
  for (const variation of variations) {
    const { input, low, high } = variation;
    const [[atLow]] = yield* compute(0, [input], [[[low]]]);
    const [[atHigh]] = yield* compute(0, [input], [[[high]]]);
    yield;
    const results = [base, atLow, atHigh];
    const numbers = results.map(Number);
    const swing =
      results.find((each) => each instanceof CellError) ?? Math.max(...numbers) - Math.min(...numbers);
    effects.push({ ...variation, atLow, atHigh, swing });
  }
  const rank = ({ swing }: Effect): number => (typeof swing === "number" ? swing : Number.MAX_VALUE);
  return { base, ranked: effects.sort((a, b) => rank(b) - rank(a)) };
}

export function changeFrom(base: ResultCell, result: ResultCell): ResultCell {
  if (typeof result !== "number") return result;
  return typeof base === "number" ? result - base : base;
}
