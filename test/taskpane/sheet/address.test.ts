import fc from "fast-check";
import {
  areaAddress,
  columnName,
  fullAddress,
  overlap,
  parseAddress,
} from "../../../src/taskpane/sheet/address";
import { freeSheetName } from "../../../src/taskpane/sheet/names";

const area = (sheet, row = 0, column = 0, rows = 1, columns = 1) => ({ sheet, row, column, rows, columns });

describe("addresses", () => {
  test("columns are named as in Excel", () => {
    expect([0, 25, 26, 701, 702, 16383].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
    expect(areaAddress({ row: 2, column: 1, rows: 7, columns: 3 }, "$")).toBe("$B$3:$D$9");
  });

  test.each([
    ["Sheet1", "Sheet1!A1"],
    ["Pump data", "'Pump data'!A1"],
    ["Jo's", "'Jo''s'!A1"],
    ["Q1", "'Q1'!A1"],
    ["R2C3", "'R2C3'!A1"],
    ["2024", "'2024'!A1"],
  ])("the sheet %s is quoted only if it must be", (sheet, address) => {
    expect(fullAddress(area(sheet))).toBe(address);
  });

  test("any address reads back as it was written", () => {
    const areas = fc.tuple(fc.string({ minLength: 1 }), fc.nat(1e6), fc.nat(16000), fc.nat(99), fc.nat(99));
    fc.assert(
      fc.property(areas, ([sheet, row, column, rows, columns]) => {
        const written = area(sheet, row, column, rows + 1, columns + 1);
        expect(parseAddress(fullAddress(written, "$"))).toEqual(written);
      }),
      { seed: 1 },
    );
  });

  test.each(["A1", "1+1", "S!A0", "S!XFE1", "S!A1048577", "S!A1+1", "SUM(S!A1)"])(
    "%s is no address",
    (text) => {
      expect(parseAddress(text)).toBeUndefined();
    },
  );

  test("areas overlap only if they share a cell", () => {
    expect(overlap(area("a", 0, 0, 2, 2), area("A", 1, 1))).toBe(true);
    expect(overlap(area("a", 0, 0, 2, 2), area("a", 2, 1))).toBe(false);
    expect(overlap(area("a"), area("b"))).toBe(false);
  });
});

describe("sheet names", () => {
  test("a taken name gets a number, whatever its case", () => {
    expect(freeSheetName("Sweep", ["SWEEP", "sweep (2)"])).toBe("Sweep (3)");
    expect(freeSheetName("History", [])).toBe("History (2)");
  });

  test("any wish gives a legal name that is free", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: "binary", maxLength: 50 }),
        fc.constantFrom("", "'", "[a/b]:?*\\"),
        (text, odd) => {
          const first = freeSheetName(odd + text + odd, []);
          const second = freeSheetName(odd + text + odd, [first]);
          expect(second).not.toBe(first);
          for (const name of [first, second]) {
            expect(name).toMatch(/^(?!')[^\\/?*[\]:\p{Cs}]+(?<!')$/u);
            expect(name.length).toBeLessThanOrEqual(31);
          }
        },
      ),
      { seed: 2 },
    );
  });
});
