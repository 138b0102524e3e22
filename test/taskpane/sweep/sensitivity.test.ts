import { finish } from "../../../src/engine/work";
import { computeEffects } from "../../../src/taskpane/sweep/sensitivity";
import { expectClose } from "../../support/sheet";
import { mistakesOf, planOf, read, sweepOf } from "./support";

const sensitivity = (id, args, changes = {}) => sweepOf(id, args, { analysis: "sensitivity", ...changes });

function rangesOf(sweep) {
  const { ranked } = finish(computeEffects(read(sweep).study));
  return Object.fromEntries(ranked.map(({ input, low, high }) => [input.key, [low, high]]));
}

test("a probability stays within 0 to 1, a count stays whole, and a 0 is left out", () => {
  const args = { time: "1000", failureRate: "1E-3", units: "3", switchRel: "0,95", detectorRate: "0" };
  expect(rangesOf(sensitivity("STANDBYREL", args))).toEqual({
    time: [900, 1100],
    failureRate: [0.0009, 0.0011],
    units: [2, 4],
    switchRel: [0.855, 1],
    required: [1, 2],
  });
});

test("a count keeps to what the function takes", () => {
  expect(rangesOf(sensitivity("MAJORITYREL", { units: "3" })).units).toEqual([1, 5]);
  expect(rangesOf(sensitivity("ACTIVEREL", { units: "2", required: "2" }))).toMatchObject({
    units: [2, 3],
    required: [1, 2],
  });
});

test("an input's own range takes the place of the percentage, and an unticked one is held", () => {
  const changes = {
    percent: "2,5 %",
    ranges: { commonCause: { low: "", high: "5%" } },
    held: ["units", "required", "failureRate"],
  };
  expect(rangesOf(sensitivity("ACTIVEREL", { time: "1000", commonCause: "0" }, changes))).toEqual({
    time: [975, 1025],
    commonCause: [0, 0.05],
  });
});

test.each([
  [{ percent: "0" }, "percent", "above 0 and below 100"],
  [{ ranges: { switchRel: { low: "", high: "1.2" } } }, "high switchRel", "from 0 to 1"],
  [{ ranges: { units: { low: "1.5", high: "" } } }, "low units", "whole number"],
  [{ ranges: { time: { low: "9", high: "8" } } }, "input time", "Low must not be above High"],
])("%j is marked at %s", (changes, field, words) => {
  expect(mistakesOf(sensitivity("STANDBYREL", {}, changes))).toEqual({
    [field]: expect.stringContaining(words),
  });
});

test("values are ranked by swing, and the tornado is drawn from their changes", () => {
  const { cells, charts, formulas } = planOf(
    sensitivity("SERIESREL", { reliabilities: "0.99; 0.5" }, { valuesOnly: true }),
  );
  expect(formulas).toEqual([]);
  expect([cells.A8, cells.A9]).toEqual([
    expect.stringContaining("item 2"),
    expect.stringContaining("item 1"),
  ]);
  expectClose(cells.E8, 0.99 * 0.45);
  expectClose(cells.H8, 0.99 * 0.05);
  expectClose(cells.I9, 0.5 * (1 - 0.891));
  expect(charts[0]).toMatchObject({ kind: "tornado", x: { row: 7, column: 0, rows: 2 } });
  expect(charts[0].series.map(({ values }) => values.column)).toEqual([6, 7]);
});
