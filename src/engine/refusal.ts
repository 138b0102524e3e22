/** A reason not to give a number, worded for the engineer who asked. */
export abstract class Refusal extends Error {}

/** The question is wrong, or past a limit. The message names the argument, the value and the rule. */
export class InvalidInput extends Refusal {}

/** The question is sound but has no answer, or none that can be had to the promised accuracy. */
export class NoAnswer extends Refusal {}

/** A number as messages show it: up to six significant digits, written as Excel would. */
export function show(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "not a number" : "infinite";
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  return (
    size !== 0 && (size < 1e-6 || size >= 1e15) ? rounded.toExponential() : String(rounded)
  ).toUpperCase();
}

/** For a value that is refused by a hair: 1.0000001 is "1 + 1E-7", where `show` would give a puzzling "1". */
export function showExactly(value: number): string {
  const shown = Number(value.toPrecision(6));
  const hidden = value - shown;
  return Number.isInteger(shown) && hidden !== 0 && shown === Number(value.toPrecision(3))
    ? `${show(shown)} ${hidden > 0 ? "+" : "-"} ${show(Math.abs(hidden))}`
    : show(value);
}

/** Users' text as messages show it: quoted, and cut short enough to leave room for the rule. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** A probability as messages show it: by its distance from 1 where six digits would hide that. */
export function showChance(chance: number, opposite: number = 1 - chance): string {
  return chance > 0.99999 && opposite > 0 ? `1 - ${show(opposite)}` : show(chance);
}
