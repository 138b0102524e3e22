import fc from "fast-check";
import { lifeOf } from "../../../src/engine/blocks/solve";
import { density, failure, survival } from "../../../src/engine/life";
import { readModel } from "../../../src/functions/arguments/models";
import { expectClose } from "../../support/sheet";
import { enumerate, unitCount } from "./enumeration";
import { nestedText } from "./random-models";

const model = (text) => readModel("model", text);
const life = (text) => lifeOf(model(text));
const bridge = (unit) =>
  `network([["in", "a", ${unit}], ["in", "b", ${unit}], ["a", "b", ${unit}], ["a", "out", ${unit}], ["b", "out", ${unit}]], "in", "out")`;

test("random nested models with shared items match the sum over all states, in both tails", () => {
  const small = nestedText().filter((text) => unitCount(model(text)) <= 10);
  const matches = (text) => {
    for (const time of [1e-7, 60, 400]) {
      const wanted = enumerate(model(text), time);
      // Below this the plain sum underflows on the way.
      if (wanted.reliability < 1e-250) continue;
      expectClose(survival(life(text), time), wanted.reliability);
      if (wanted.unreliability > 1e-250) expectClose(failure(life(text), time), wanted.unreliability);
      if (wanted.density > 1e-250) expectClose(density(life(text), time), wanted.density);
    }
  };
  fc.assert(fc.property(small, matches), { seed: 5, numRuns: 150 });
});

test("from 1E-300 to 1E300, H never falls and no hazard is negative or NaN", () => {
  const sound = (text) => {
    let last = 0;
    for (const time of [1e-300, 1e-100, 1e-20, 1, 100, 1e3, 1e5, 1e12, 1e30, 1e100, 1e300]) {
      const now = life(text).cumulativeHazard(time);
      expect(now).toBeGreaterThanOrEqual(last * (1 - 1e-12));
      expect(life(text).hazard(time)).toBeGreaterThanOrEqual(0);
      last = now;
    }
  };
  fc.assert(fc.property(nestedText(), sound), { seed: 6, numRuns: 150 });
});

describe("far below the smallest double, the best path sets H and the hazard", () => {
  const [a, b, c] = [1, 2, 3].map((rate) => `named("${rate}", exponential(${rate}))`);
  test.each([
    ["parallel(exponential(2), copies(exponential(1), 3))", 1, 3],
    ["kofn(2, copies(exponential(1), 3), exponential(5))", 2, 3],
    ["kofn(3, exponential(0.1), copies(exponential(0.7), 4), exponential(5))", 1.5, 6],
    [bridge("exponential(0.3)"), 0.6, 2],
    [`parallel(series(${a}, ${b}), series(${a}, ${c}), series(${b}, ${c}))`, 3, 1],
  ])("%s", (text, rate, paths) => {
    for (const time of [2000, 1e9, 1e17, 1e25, 1e300]) {
      expectClose(life(text).cumulativeHazard(time), rate * time - Math.log(paths), 1e-14);
      expectClose(life(text).hazard(time), rate);
    }
  });
});

test("a hazard of 1E-29 keeps its digits beside an item that is 1% unreliable", () => {
  // The shared item sits below the bridge in the diagram, where Q1 − Q0 would be 0.01 − 0.01.
  const item = 'named("v", fixed(0.99))';
  const system = life(`series(${bridge(`series(exponential(1e-15), ${item})`)}, ${item})`);
  // Two cuts of two links: Q = 2(λt)².
  expectClose(system.hazard(2), 8e-30);
});

describe("at time 0", () => {
  const early = "weibull(0.5, 100)";
  test.each([
    [`series(${early}, exponential(1))`, Infinity],
    [`parallel(${early}, fixed(0.5))`, Infinity],
    [`parallel(${early}, exponential(1))`, 0],
    [`parallel(${early}, weibull(0.5, 200), fixed(1))`, 0],
    [`parallel(${early}, weibull(0.5, 200))`, NaN],
    [bridge(early), NaN],
    ["parallel(exponential(2), fixed(0.75))", 0.5],
    ["kofn(2, exponential(2), exponential(3), fixed(0.75))", 1.25],
    ["kofn(2, exponential(2), fixed(0), fixed(0))", Infinity],
  ])("the hazard of %s is %d", (text, hazard) => {
    const got = life(text).hazard(0);
    if (Number.isFinite(hazard)) expectClose(got, hazard);
    else expect(got).toBe(hazard);
  });
});

test("a series of exponentials is exponential", () => {
  expect(life('series(copies(exponential(0.25), 4), named("a", exponential(2)))').constantRate).toBe(3);
  expect(life("series(exponential(1), weibull(2, 1))").constantRate).toBeUndefined();
});

test("a model is solved once, and has each feature of its parts once", () => {
  const text = "parallel(weibull(2, 100), series(weibull(2, 100), normal(50, 5)))";
  expect(life(text)).toBe(life(text));
  expect(life(text).features()).toEqual([
    ...life("weibull(2, 100)").features(),
    ...life("normal(50, 5)").features(),
  ]);
});

test("standby sees equal blocks as identical units, whatever their names", () => {
  const unit = "series(exponential(1), exponential(2))";
  expectClose(survival(life(`standby([named("a", ${unit}), named("b", ${unit})])`), 1), 4 * Math.exp(-3));
});
