import { batchesOf, formatBatchesOf } from "../../../src/taskpane/sheet/batches";

test("text stays text, and only a formula is calculated", () => {
  const [[{ formulas }]] = batchesOf([
    { row: 0, column: 0, cells: [["=1+1", "-5", "1/2", "'a", "", null, 3, true, { formula: "=A1" }]] },
  ]);
  expect(formulas).toEqual([["'=1+1", "'-5", "'1/2", "''a", null, null, 3, true, "=A1"]]);
});

test("a large block is cut between rows, and every cell keeps its place", () => {
  const cells = Array.from({ length: 1000 }, (_, row) =>
    Array.from({ length: 100 }, (_, column) => row * 100 + column),
  );
  const batches = batchesOf([
    { row: 0, column: 0, cells: [["Title"]] },
    { row: 5, column: 2, cells },
  ]);
  const parts = batches.flat().slice(1);
  expect(parts.flatMap(({ formulas }) => formulas)).toEqual(cells);
  for (const { area, formulas } of parts) {
    expect(area).toEqual({ row: 5 + formulas[0][0] / 100, column: 2, rows: formulas.length, columns: 100 });
  }
  for (const batch of batches)
    expect(batch.flatMap(({ formulas }) => formulas.flat()).length).toBeLessThanOrEqual(10_000);
});

test("formulas, which have to be calculated, make smaller batches than values", () => {
  const batches = batchesOf([
    { row: 0, column: 0, cells: Array(40).fill(Array(50).fill({ formula: "=A1" })) },
  ]);
  expect(batches.length).toBeGreaterThan(1);
  for (const batch of batches)
    expect(batch.flatMap(({ formulas }) => formulas.flat()).length).toBeLessThanOrEqual(1000);
});

test("long formulas make smaller batches, to stay inside Excel's payload limit", () => {
  const row = Array(1000).fill({ formula: `=${"1+".repeat(4000)}1` });
  const batches = batchesOf([{ row: 0, column: 0, cells: [row, row] }]);
  for (const batch of batches) expect(JSON.stringify(batch).length).toBeLessThan(2_000_000);
  expect(batches.flat().flatMap(({ formulas }) => formulas.flat())).toHaveLength(2000);
});

test("a large table is formatted in blocks too, under one colour scale", () => {
  const area = { row: 5, column: 1, rows: 250, columns: 100 };
  const part = (row, rows) => ({ area: { ...area, row, rows }, numberFormat: "0.0" });
  expect(formatBatchesOf([{ area, numberFormat: "0.0", colourScale: true }])).toEqual([
    [part(5, 100)],
    [part(105, 100)],
    [part(205, 50), { area, colourScale: true }],
  ]);
});
