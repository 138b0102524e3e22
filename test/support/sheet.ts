import { finish } from "../../src/engine/work";
import { call } from "../../src/functions/call";
import { findFunction } from "../../src/functions/catalogue";
import { CellError } from "../../src/functions/cell";

/** Calls a function as a formula would. One cell comes back bare, and an error as a CellError. */
export function rel(id, ...args) {
  const fn = findFunction(id);
  if (!fn) throw new Error(`${id} is not in the catalogue`);
  const result = finish(call(fn, args));
  return result.length === 1 && result[0].length === 1 ? result[0][0] : result;
}

export const column = (values) => values.map((value) => [value]);

export function expectClose(got, wanted, relative = 1e-12, context = undefined) {
  const close = typeof got === "number" && Math.abs(got - wanted) <= relative * Math.abs(wanted);
  expect({ value: close ? wanted : got, context }).toEqual({
    value: wanted,
    context: close ? context : undefined,
  });
}

/** Holds that a result is an error with that code, whose message has every one of the phrases. */
export function expectError(got, code, ...phrases) {
  expect(got).toBeInstanceOf(CellError);
  expect(`${got.code} ${got.message}`).toMatch(new RegExp(`^${code} (?!Internal)`));
  for (const phrase of phrases) expect(got.message).toContain(phrase);
}
