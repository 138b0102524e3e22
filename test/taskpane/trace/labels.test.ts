import { traced } from "./memory-workbook";

const described = async (...model) =>
  (await traced(...model)).inputs.map(({ label, quantity }) => [label, quantity]);
const labelled = async (...model) => (await described(...model)).map(([label]) => label);

describe("labels", () => {
  test("a list of inputs is named by the text to the left, whatever stands above", async () => {
    const A1 = [
      ["Input", "Value"],
      ["Failure  rate:", 0.001],
      [null, null],
      ["Spares", "cold"],
      ["Units", 3],
    ];
    expect(await labelled({ A1, Z1: '=B2*B5*(B4="cold")' })).toEqual(["Failure rate", "Units"]);
  });

  test("a cell in a table is named by its row and its column", async () => {
    const A1 = [
      ["From", "To", "Rate", "Cost"],
      ["Up", "Down", 0.1, 5],
      [null, null, null, null],
      ["Down", "Up", 2, 7],
    ];
    expect(await labelled({ A1, Z1: "=SUM(C2:C4)+D2" })).toEqual([
      "Up → Down, Rate",
      "Up → Down, Cost",
      "Down → Up, Rate",
    ]);
  });

  test("a list straight under a table takes no heading from it", async () => {
    const A1 = [
      ["From", "To", "Rate"],
      ["Down", "Up", 2],
      ["Output", 100, null],
    ];
    expect(await labelled({ A1, Z1: "=B3" })).toEqual(["Output"]);
  });

  test("failing that, by the text above, a defined name or the address, and twins are told apart", async () => {
    const names = [{ name: "margin", formula: "=S!$A$6" }];
    const cells = { A1: [["Hours"], [1], [2]], A6: 3, A8: 4, Z1: "=A2+A3+A6+A8" };
    expect(await labelled(cells, { names })).toEqual(["Hours (S!A2)", "Hours (S!A3)", "margin", "S!A8"]);
  });
});

describe("quantities", () => {
  test("come from the arguments that the cells feed, through steps that keep their kind", async () => {
    const A1 = [[8760], [1e-4], [2], [0.05], [3]];
    const trace = await traced({ A1, B1: "=1-A4", B2: "=REL.STANDBYREL(A1,A2,A3+1,B1,A2/A5)", Z1: "=1-B2" });
    expect(trace.inputs.map(({ quantity }) => quantity)).toEqual([
      "time",
      "rate",
      "count",
      "probability",
      "number",
    ]);
    expect(trace.result.quantity).toBe("probability");
  });

  test("a Markov table's numbered states are not inputs, and in discrete time its rates are probabilities", async () => {
    const A1 = [
      [0, 1, 0.1],
      [1, 0, 0.5],
    ];
    expect(await described({ A1, Z1: "=REL.MARKOV.MTTF(A1:C2,A1)" })).toEqual([
      ["0 → 1, Rate", "rate"],
      ["1 → 0, Rate", "rate"],
    ]);
    const [first] = await described({ A1, A9: true, Z1: "=REL.MARKOV.MTTF(A1:C2,0,,A9)" });
    expect(first).toEqual(["0 → 1, Probability", "probability"]);
  });

  test("each column of a plant's table has its own", async () => {
    const A1 = [["Pumps", 3, 2, 0.001, 0.5, "hot", 4]];
    expect(await described({ A1, Z1: "=REL.PLANT.AVAIL(1,A1:G1,1)" })).toEqual([
      ["Pumps, Units", "count"],
      ["Pumps, Required", "count"],
      ["Pumps, Failure rate", "rate"],
      ["Pumps, Repair rate", "rate"],
      ["Pumps, Restore rate", "rate"],
    ]);
  });
});
