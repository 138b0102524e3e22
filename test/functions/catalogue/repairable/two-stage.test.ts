import { column, expectClose, expectError, rel } from "../../../support/sheet";

/** Pankaj, Bhatti and Kakkar 2022, Table 2, for p1 = 0.1 to 0.8. It labels the last two blocks 0.3 and 0.5. */
const TABLE_2 = [
  [0.1, "10.4878 5.459438 3.813798 3.011392 2.544592 2.244375 2.038438 1.89073"],
  [0.2, "11.02186 5.775144 4.043345 3.189426 2.68604 2.357445 2.128361 1.961171"],
  [0.3, "11.67403 6.138472 4.30075 3.387312 2.843453 2.484277 2.230545 2.042643"],
];

describe("TWOSTAGE", () => {
  test.each(TABLE_2)("gives the paper's MTSF to the printed digits for r1 = %s", (minorRepair, printed) => {
    const got = rel(
      "TWOSTAGE.MTTF",
      column([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]),
      0.6,
      minorRepair,
      0.6,
      0.7,
    );
    const wanted = printed.split(" ");
    expect(got.map(([mttf], i) => mttf.toFixed(wanted[i].split(".")[1].length))).toEqual(wanted);
  });

  test("profit is revenue less the cost of each busy stage", () => {
    const chain = [0.1, 0.6, 0.1, 0.6, 0.7];
    const [[minor, major]] = rel("TWOSTAGE.BUSY", ...chain, [[1, 2]]);
    expectClose(
      rel("TWOSTAGE.PROFIT", ...chain, 100, 7, 900),
      100 * rel("TWOSTAGE.AVAIL", ...chain) - 7 * minor - 900 * major,
    );
  });

  test("certain failure and no repair have answers", () => {
    expect(rel("TWOSTAGE.MTTF", 1, 1, 1, 1, 1)).toBe(1);
    expect(rel("TWOSTAGE.AVAIL", 0.1, 0.1, 0, 0, 0)).toBe(0);
    expect(rel("TWOSTAGE.BUSY", 0.1, 0.1, 0.5, 0, 1, 2)).toBe(0);
  });

  test("bad arguments are named", () => {
    expectError(rel("TWOSTAGE.BUSY", 0.1, 0.6, 0.1, 0.6, 0.7, 3), "#VALUE!", "stage is 3");
    expectError(rel("TWOSTAGE.MTTF", 0, 0.6, 0.1, 0.6, 0.7), "#VALUE!", "failA is blank or zero");
    expectError(rel("TWOSTAGE.AVAIL", 0.1, 0.6, 0.1, 0.6, 70), "#VALUE!", "minorShare is 70", "70%");
  });
});
