import { simulate } from "../../../src/engine/simulation";
import { readModel } from "../../../src/functions/arguments/models";
import { expectClose, expectError, rel } from "../../support/sheet";
import { covers, expectCovers } from "./intervals";

test("the table has a header and two rows, and a seed repeats it", () => {
  const table = rel("SIMULATE", 150, "weibull(2, 100)");
  expect(table[0]).toEqual(["Name", "Estimate", "95% lower", "95% upper"]);
  expect(table.map(([name]) => name)).toEqual(["Name", "Reliability", "MTTF"]);
  expect(rel("SIMULATE", 150, "weibull(2, 100)", 100_000, 1)).toEqual(table);
  expect(rel("SIMULATE", 150, "weibull(2, 100)", 100_000, 2)).not.toEqual(table);
  expect(rel("SIMULATE", 150, "weibull(2, 100)", 100_000, 1 + 2 ** 32)).not.toEqual(table);
});

test("about 95% of intervals hold the true values", () => {
  const tables = Array.from({ length: 1000 }, (_, seed) =>
    rel("SIMULATE", 1, "exponential(1)", 500, seed + 1),
  );
  [Math.exp(-1), 1].forEach((value, row) => {
    const hits = tables.filter((table) => covers(table[row + 1], value, 1)).length;
    expect(Math.abs(hits - 950)).toBeLessThan(25);
  });
});

test.each([
  ["warm spares with three required", "standby([copies(exponential(1), 7)], 0.9, 0.2, 0.1, 0.4, 3, true)"],
  ["a switch drawn once", "standby([copies(exponential(2), 5)], 0.7, 0, 0.5, 1, 2)"],
])("%s match the Markov chain", (_, text) => {
  const [, reliability, meanLife] = rel("SIMULATE", 0.6, text);
  expectCovers(reliability, rel("RELIABILITY", 0.6, text));
  expectCovers(meanLife, rel("MTTF", text));
});

test.each([
  [
    "a dead spare is passed over without a demand",
    "standby([fixed(0), fixed(0), fixed(1)], 0.5, 0, 0, 0, 1, true)",
    0.5,
  ],
  [
    "a failed switch-over fails the system",
    "standby([fixed(0), fixed(1), fixed(1)], 0.5, 0, 0, 0, 1, true)",
    0.5,
  ],
  [
    "each switch-over is a demand",
    "standby([fixed(0), fixed(0), fixed(1), fixed(1)], 0.5, 0, 0, 0, 2, true)",
    0.25,
  ],
  [
    "a switch drawn once serves every switch-over",
    "standby([fixed(0), fixed(0), fixed(1), fixed(1)], 0.5, 0, 0, 0, 2)",
    0.5,
  ],
  ["a detector dead from the start never hands over", "standby([fixed(0.5), fixed(1)], 1, fixed(0))", 0.5],
  ["a shared item has one life", 'series(named("a", fixed(0.5)), named("a", fixed(0.5)))', 0.5],
  ["a life too short for a double works at time 0", "weibull(0.001, 1)", 1],
])("%s", (_, text, reliability) => expectCovers(rel("SIMULATE", 0, text, 5000)[1], reliability));

test("the interval keeps a width when every trial ends alike", () => {
  const [, estimate, lower, upper] = rel("SIMULATE", 1e-9, "exponential(1)", 1000)[1];
  expect([estimate, upper]).toEqual([1, 1]);
  expectClose(lower, 1000 / (1000 + 1.959963984540054 ** 2));
  expect(rel("SIMULATE", 1e9, "exponential(1)", 1000)[1].slice(1, 3)).toEqual([0, 0]);
});

describe("MTTF", () => {
  const meanLife = (text, trials = 2000) => rel("SIMULATE", 1, text, trials)[2];

  test.each([
    ["parallel(exponential(1), fixed(1e-12))", "never failing"],
    ['network([["a", "b", fixed(0.9)], ["b", "c", fixed(0.9)]], "a", "c")', "never failing"],
    ["standby([exponential(1), invweibull(1, 1)])", "too heavy"],
    ['series(named("a", invweibull(0.9, 1)), named("a", invweibull(0.9, 1)))', "too heavy"],
  ])("of %s is #N/A", (text, phrase) => expectError(meanLife(text)[1], "#N/A", phrase));

  test.each([
    ["invweibull(1.8, 1)", 2000, "too heavy"],
    ["lognormal(0, 6)", 2000, "too heavy"],
    ["exponential(1)", 5, "at least 30 trials"],
    ["fixed(0)", 2000, "the same life"],
  ])("of %s in %d trials has no interval", (text, trials, phrase) => {
    const [, estimate, lower, upper] = meanLife(text, trials);
    expect(estimate).toBeGreaterThanOrEqual(0);
    for (const bound of [lower, upper]) expectError(bound, "#N/A", phrase);
  });

  test("has an interval where heavy tails in series make a light one, and at any time scale", () => {
    expect(typeof meanLife("series(copies(invweibull(1, 1), 6), fixed(0.9))")[2]).toBe("number");
    expectCovers(meanLife("exponential(1e-200)"), 1e200);
    expectCovers(meanLife("exponential(1e200)"), 1e-200);
  });
});

test("a long run pauses often, so that it can be cancelled", () => {
  expect([...simulate(readModel("model", "exponential(1)"), 1, 500_000, 1)].length).toBeGreaterThanOrEqual(
    10,
  );
});

test("too much work is refused before it starts", () => {
  expectError(rel("SIMULATE", 1, "fixed(1)", 10_000_001), "#VALUE!", "trials", "10000000");
  expectError(
    rel("SIMULATE", 1, "series(copies(fixed(1), 1000000))"),
    "#VALUE!",
    "trials is 100000",
    "the limit is 1999",
  );
  expectError(
    rel("SIMULATE", 1, "series(copies(series(copies(fixed(1), 1000000)), 1000000))", 1),
    "#VALUE!",
    "limit for a simulation",
  );
});
