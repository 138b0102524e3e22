import { finish } from "../../src/engine/work";
import { findFunction } from "../../src/functions/catalogue";
import { CellError } from "../../src/functions/cell";
import { evaluate } from "../../src/functions/evaluate";
import { column, expectClose, expectError, rel } from "../support/sheet";

const pair = (time, rate) => Math.exp(-rate * time) * (1 + rate * time);

describe("ranges spill", () => {
  test("a column of times against a row of rates gives the two-way table", () => {
    const table = rel("STANDBYREL", column([100, 200, 300]), [[0.001, 0.002]], 2);
    expect(table.map((row) => row.length)).toEqual([2, 2, 2]);
    table.forEach((row, i) =>
      row.forEach((cell, j) => expectClose(cell, pair(100 * (i + 1), 0.001 * (j + 1)))),
    );
  });

  test("every mix of shapes gives what the single calls give", () => {
    const shapes = (values) => [
      [[values[0]]],
      [values.slice(0, 3)],
      column(values.slice(0, 2)),
      [values.slice(0, 3), values.slice(3)],
    ];
    const at = (grid, i, j) => grid[i % grid.length][j % grid[0].length];
    for (const times of shapes([1, 2, 3, 4, 5, 6])) {
      for (const rates of shapes([0.1, 0.2, 0.3, 0.4, 0.5, 0.6])) {
        for (const units of shapes([1, 2, 3, 4, 5, 6]).slice(1)) {
          const grids = [times, rates, units];
          const table = rel("ACTIVEREL", ...grids);
          const [rows, columns] = [
            Math.max(...grids.map((grid) => grid.length)),
            Math.max(...grids.map((grid) => grid[0].length)),
          ];
          const singly = Array.from({ length: rows }, (_, i) =>
            Array.from({ length: columns }, (_, j) =>
              rel("ACTIVEREL", ...grids.map((grid) => at(grid, i, j))),
            ),
          );
          expect(table).toEqual(singly);
        }
      }
    }
  });

  test("shapes that do not fit give an error that states both", () => {
    expectError(
      rel("ACTIVEREL", column([1, 2, 3]), column([1, 2]), 2),
      "#VALUE!",
      "time is 3×1",
      "failureRate is 2×1",
    );
  });

  test("only the cells that depend on a bad value are errors", () => {
    const [good, bad] = rel("STANDBYREL", column([100, -1]), [[0.001, "x"]], 2);
    expectClose(good[0], pair(100, 0.001));
    expectError(good[1], "#VALUE!", "failureRate", '"x"');
    expectError(bad[0], "#VALUE!", "time is -1");
  });

  test("an error value passes to the cells that depend on it", () => {
    const [[first], [second]] = rel("STANDBYREL", column([{ code: "#DIV/0!" }, 100]), 0.001, 2);
    expect(first.code).toBe("#DIV/0!");
    expectClose(second, pair(100, 0.001));
    expect(rel("SERIESREL", 0.9, column([0.8, new CellError("#REF!")])).code).toBe("#REF!");
    expect(rel("STANDBYREL", 100, 0.001, 2, { type: "Error", basicValue: "#NAME?" }).code).toBe("#NAME?");
  });

  test("a function that returns a table takes single values", () => {
    expectError(rel("SIMULATE", column([1, 2]), "exponential(1)"), "#VALUE!", "time is 2×1", "single value");
  });

  test("100,000 cells are allowed, and no more", () => {
    const times = column(Array.from({ length: 1000 }, (_, i) => i));
    expect(rel("ACTIVEREL", times, [new Array(100).fill(0.001)], 1).flat()).toHaveLength(100_000);
    expectError(rel("ACTIVEREL", times, [new Array(101).fill(0.001)], 1), "#VALUE!", "101000", "100000");
  });

  test("ragged and empty ranges are refused", () => {
    expectError(rel("ACTIVEREL", [[1, 2], [3]], 1, 1), "#VALUE!", "time", "different lengths");
    expectError(rel("ACTIVEREL", [], 1, 1), "#VALUE!", "time", "empty");
  });
});

describe("arguments left out", () => {
  test("null, or the invocation object in its place, is the default", () => {
    const invocation = { functionName: "STANDBYREL", address: "A1" };
    expectClose(
      finish(evaluate(findFunction("STANDBYREL"), [[[100]], [[0.001]], [[2]], null, invocation]))[0][0],
      pair(100, 0.001),
    );
  });

  test("an argument without a default is missed by name", () => {
    expectError(rel("STANDBYREL", 100, 0.001), "#VALUE!", "units is missing");
  });

  test.each([null, "", 0, " "])("a blank cell sent as %j is 0, not the default", (blank) => {
    expect(rel("STANDBYREL", [[blank]], 0.001, 2)).toBe(1);
    expectClose(
      rel("STANDBYREL", 100, 0.001, 2, 1, [[blank]], [[blank]], [[blank]], 1, [[blank]]),
      pair(100, 0.001),
    );
    expectError(rel("STANDBYREL", 100, 0.001, 2, [[blank]]), "#VALUE!", "switchRel is blank or zero");
    expectError(rel("ACTIVEREL", 100, 0.001, 2, [[blank]]), "#VALUE!", "required is blank or zero");
    expectError(rel("MAJORITYREL", 100, 0.001, 3, [[blank]]), "#VALUE!", "voterRel is blank or zero");
  });
});

describe("results", () => {
  test("values below 2.3E-308 are 0", () => {
    expect(rel("ACTIVEREL", 709, 1, 1)).toBe(0);
    expectClose(rel("ACTIVEREL", 708, 1, 1), Math.exp(-708));
  });

  test("a result too large for a cell is #N/A", () => {
    expectError(rel("STANDBYMTTF", 1e-305, 1_000_000), "#N/A", "too large");
  });
});
