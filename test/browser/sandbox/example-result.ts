import { rel } from "../../support/sheet";

/** Holds that rows from the browser start with what the function's example gives in Node. */
export function expectExampleResult(fn, rows) {
  const answer = rel(fn.id, ...fn.example);
  const wanted = Array.isArray(answer) ? answer : [[answer]];
  // The last digit of exp and log differs between versions of the JavaScript engine.
  const got = wanted.map((row, i) =>
    row.map((cell, j) => (Math.abs(rows[i]?.[j] - cell) <= 1e-9 * Math.abs(cell) ? cell : rows[i]?.[j])),
  );
  expect({ [fn.id]: got }).toEqual({ [fn.id]: wanted });
}
