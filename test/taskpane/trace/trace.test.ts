import { readsArea, traceCell } from "../../../src/taskpane/trace";
import { areaAt, memoryWorkbook, traced } from "./memory-workbook";

const inputsOf = async (...model) =>
  (await traced(...model)).inputs.map((input) => input.reference.replaceAll("$", ""));

describe("finding inputs", () => {
  test("follows formulas across sheets, and leaves out cells that play no part", async () => {
    const cells = {
      A1: 2,
      A2: 3,
      A3: "=A1*'Bob''s data'!B2",
      "'Bob''s data'!B2": "=C3+1",
      "'Bob''s data'!C3": 5,
      Z1: "=A3",
    };
    expect(await inputsOf(cells)).toEqual(["S!A1", "'Bob''s data'!C3"]);
  });

  test("takes numbers typed as text, constant formulas and a blank read by itself, but no other text", async () => {
    const { inputs } = await traced({
      A1: [["95%", "=6*8760", null, "cold", true]],
      Z1: "=A1+B1+C1+LEN(D1)+E1",
    });
    expect(inputs.map(({ reference, value }) => [reference, value])).toEqual([
      ["S!$A$1", 0.95],
      ["S!$B$1", 1],
      ["S!$C$1", 0],
    ]);
  });

  test("takes the numbers of a range but not its blanks", async () => {
    expect(await inputsOf({ A1: [["Cost"], [1], [null], [2]], Z1: "=SUM(A:A)" })).toEqual(["S!A2", "S!A4"]);
  });

  test("a sheet's own name hides the workbook's, on that sheet only", async () => {
    const names = [
      { name: "rate", formula: "=S!$A$1" },
      { name: "Rate", formula: "=T!$A$1", sheet: "T" },
      { name: "twice", formula: "=2*S!$A$2" },
    ];
    const cells = { A1: 1, A2: 1, "T!A1": 1, "T!B1": "=RATE" };
    expect(await inputsOf({ ...cells, Z1: "=rate+twice" }, { names })).toEqual(["S!A1", "S!A2"]);
    expect(await inputsOf({ ...cells, Z1: "=T!B1" }, { names })).toEqual(["T!A1"]);
    expect(await inputsOf({ ...cells, Z1: "=T!rate" }, { names })).toEqual(["T!A1"]);
  });

  test("a spilled cell leads to the inputs of its formula and is not one itself", async () => {
    const cells = { A1: 3, B1: "=SEQUENCE(A1)", Z1: "=B3*2" };
    expect(await inputsOf(cells, { spills: ["B1:B3"] })).toEqual(["S!A1"]);
  });

  test("finds a spill that starts far above the cell read", async () => {
    const cells = { "T!A1": 2000, "T!B1": "=SEQUENCE(A1)", Z1: "=T!B1900" };
    expect(await inputsOf(cells, { spills: ["T!B1:B2000"] })).toEqual(["T!A1"]);
  });

  test.each([
    ["=SUM(Pumps[Rate])", ["S!B2", "S!B3"]],
    ["=SUM(pumps)", ["S!B2", "S!C2", "S!B3", "S!C3"]],
    ["=Pumps[[#Totals],[Cost]]", ["S!C2", "S!C3"]],
    ["=D3", ["S!B3", "S!C3"]],
  ])("follows the structured reference in %s", async (formula, wanted) => {
    const table = {
      name: "Pumps",
      area: areaAt("A1:D4"),
      columns: ["Name", "Rate", "Cost", "Risk"],
      hasHeader: true,
      hasTotals: true,
    };
    const A1 = [
      table.columns,
      ["P", 1, 2, "x"],
      ["Q", 3, 4, "=[@Rate]*[@Cost]"],
      ["Total", null, "=SUM([Cost])", null],
    ];
    expect(await inputsOf({ A1, Z1: formula }, { tables: [table] })).toEqual(wanted);
  });

  test("text, LET names and the argument of ROW are not inputs", async () => {
    const names = [{ name: "x", formula: "=S!$A$3" }];
    const cells = { A1: [[1], [2], [3], [4]], Z1: '=LET(x,A1,x&"A2")&ROW(A4)&ROW(Z1)' };
    expect(await inputsOf(cells, { names })).toEqual(["S!A1"]);
  });

  test("SUMIF reads as many cells as it tests", async () => {
    const A1 = [
      ["a", 1],
      ["b", 2],
    ];
    expect(await inputsOf({ A1, Z1: '=SUMIF(A1:A2,"b",B1)' })).toEqual(["S!B1", "S!B2"]);
  });

  test("follows a chain of thousands, reading each part of the sheet once", async () => {
    const chain = Array.from({ length: 5000 }, (_, i) => [i === 0 ? 1 : `=A${i}+1`]);
    const workbook = memoryWorkbook({ A1: chain, Z1: "=A5000" });
    expect((await traceCell(workbook, "s!Z1")).inputs).toHaveLength(1);
    expect(workbook.reads).toHaveLength(10);
  });

  test("reads only the part of a big sheet that is used", async () => {
    const workbook = memoryWorkbook({ "T!A1": 1, "T!CV900000": 2, Z1: "=T!A1" });
    await traceCell(workbook, "S!Z1");
    expect(workbook.reads.flat().reduce((cells, area) => cells + area.rows * area.columns, 0)).toBeLessThan(
      20_000,
    );
  });

  test("knows where writing would disturb the model", async () => {
    const trace = await traced({ A1: 1, Z1: "=SUM(A:A)" });
    expect(["A900", "Z1", "B1"].map((address) => readsArea(trace, "S", areaAt(address)))).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe("what cannot be followed is refused by name, with its cell", () => {
  const names = [
    { name: "moving", formula: "=OFFSET(S!$A$1,0,0)" },
    { name: "left", formula: "=S!A1" },
    { name: "loop", formula: "=loop+1" },
    { name: "lost", formula: "=S!#REF!" },
  ];
  test.each([
    ['=INDIRECT("A1")', "INDIRECT"],
    ["=SUM(offset(A1,0,0,2))", "OFFSET"],
    ["=moving", "OFFSET"],
    ["=[Book2.xlsx]Data!A1", "external link"],
    ["='C:\\Plant\\[Book2.xlsx]Data'!A1", "external link"],
    ["='https://example.com/[Book2.xlsx]Data'!A1", "external link"],
    ["=Book2.xlsx!rate", "external link"],
    ["=SUM(Jan:Mar!A1)", "3-D reference"],
    ["=SUM(A1:INDEX(A1:A9,3))", "end is calculated"],
    ["=left", "relative reference"],
    ["=loop", "cycle"],
    ["=lost", "#REF!"],
    ["=nowhere", "nowhere, which is not defined"],
    ["=Pumps[Rate]", "not part of any table"],
    ["=B1", "S!B1 → S!B1"],
    ["=SUM(C1:C2)", "S!B1 → S!C2 → S!B1"],
  ])("%s", async (B1, phrase) => {
    const refused = traced({ A1: 1, B1, C2: "=B1", Z1: "=A1+B1" }, { names });
    await expect(refused).rejects.toThrow(/^S!B1 /);
    await expect(refused).rejects.toThrow(phrase);
  });

  test("a selection that is not one formula with inputs", async () => {
    await expect(traced({ Z1: 5 })).rejects.toThrow("S!Z1 has no formula");
    await expect(traced({ Z1: "=1+1" })).rejects.toThrow("no cell that holds a number");
    await expect(traceCell(memoryWorkbook({ A1: 1 }), "S!A1:A2")).rejects.toThrow("not one cell");
    await expect(traceCell(memoryWorkbook({ A1: 1 }), "Gone!A1")).rejects.toThrow("does not have");
  });

  test("more inputs than can be listed", async () => {
    const A1 = Array.from({ length: 20_001 }, () => [1]);
    expect((await traced({ A1, Z1: "=SUM(A2:A20001)" })).inputs).toHaveLength(20_000);
    await expect(traced({ A1, Z1: "=SUM(A:A)" })).rejects.toThrow("20001 numbers");
  });

  test("more cells than can be read", async () => {
    await expect(traced({ A1: 1, A900000: 1, Z1: "=SUM(A:A)" })).rejects.toThrow("more than 500000 cells");
  });
});
