import { finish } from "../../../src/engine/work";
import { blankSweep } from "../../../src/taskpane/sweep/definition";
import { computeEffects, type Sensitivity } from "../../../src/taskpane/sweep/sensitivity";
import { readSweep } from "../../../src/taskpane/sweep/study";
import { expectClose } from "../../support/sheet";
import { traced } from "../trace/memory-workbook";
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
  expect(rangesOf(sensitivity("ACTIVEREL", { units: "40", required: "38" }))).toMatchObject({
    units: [38, 44],
    required: [34, 40],
  });
});

test.each([
  ["=REL.MAJORITYREL(1000,1E-4,A1)", { A1: 3 }, [[1, 5]]],
  ["=REL.MAJORITYREL(2*8760,1/5000,B1)", { A1: 1, B1: "=2*A1+1" }, [[1, 2]]],
  ["=REL.MAJORITYREL(1000,1E-4,B1)", { A1: 2, B1: "=A1+1" }, [[2, 4]]],
  [
    "=1-REL.ACTIVEREL(1000,1E-4,A1,A2)",
    { A1: 2, A2: 2 },
    [
      [2, 3],
      [1, 2],
    ],
  ],
  [
    "=REL.ACTIVEREL(1000,1E-4,A1+A2,A2)",
    { A1: 1, A2: 2 },
    [
      [1, 2],
      [1, 3],
    ],
  ],
  ["=REL.ACTIVEREL(1,1,A1)*REL.REPAIR.MTTF(1E-3,0.1,A1,3)", { A1: 3 }, [[3, 4]]],
  [
    "=REL.MTTF(B1)",
    { A1: 2, B1: "=REL.BLOCK.KOFN(A1,C1:C2)", C1: [["fixed(0.9)"], ["fixed(0.8)"]] },
    [[1, 2]],
  ],
])("a count in my own cell keeps to what %s takes, with %j", async (formula, cells, wanted) => {
  const trace = await traced({ ...cells, Z1: formula });
  const sweep = { ...blankSweep({ kind: "cell", cell: "S!Z1" } as const), analysis: "sensitivity" } as const;
  const { variations } = readSweep(sweep, { references: new Map(), trace }).study as Sensitivity;
  expect(variations.map(({ low, high }) => [low, high])).toEqual(wanted);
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
