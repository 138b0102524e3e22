import { readTable } from "../../../src/functions/arguments/tables";

const LINKS = { name: "links", columns: ["from", "to", "rate"], nameColumns: 2, sections: true };
const PARTS = {
  name: "parts",
  columns: ["name", "units", "failureRate"],
  nameColumns: 1,
  optionalColumns: 1,
};
const dataRows = (range, layout) => readTable(range, layout).rows.map((row) => row.number);

describe.each([null, "", 0, " "])("a table whose blanks are %p", (_) => {
  const [fails, mends, pump] = [
    ["Up", "Down", 0.1],
    ["Down", "Up", 1],
    ["Pump", 2, 0.1],
  ];

  test("loses its titles, header, blank rows and blank trailing columns", () => {
    const range = [
      ["2 pumps", _, _],
      [_, "Rev. B", _],
      ["Origin", "Target", "λ"],
      [_, _, "per hour"],
      fails,
      [_, _, _],
      mends,
    ];
    expect(
      readTable(
        range.map((row) => [...row, _, _]),
        LINKS,
      ),
    ).toEqual({
      rows: [
        { number: 5, cells: fails },
        { number: 7, cells: mends },
      ],
      header: ["Origin", "Target", "λ", _, _],
      width: 3,
    });
  });

  test("finds the header under a title of several cells, and above a line of units", () => {
    const header = ["Part", "Count", "Rate", "Cost"];
    const table = readTable(
      [["Site", "North", _, _], header, [_, _, "per hour", "EUR"], [...pump, 5]],
      PARTS,
    );
    expect(table).toMatchObject({ header, width: 4, rows: [{ number: 4 }] });
  });

  test("may repeat its header, and have headings between rows where the layout allows", () => {
    const header = ["Origin", "Target", "λ"];
    expect(dataRows([header, fails, ["Repairs", _, _], header, mends], LINKS)).toEqual([2, 5]);
    expect(dataRows([["Part", "n", "λ"], pump, ["Part", "n", "λ"], ["Fan", _, _]], PARTS)).toEqual([2, 4]);
  });

  test("keeps a row whose value only starts like a number", () => {
    expect(dataRows([["A", "B", "0.O1"], ["C", "D", "−6 years"], ["E", "F", true], fails], LINKS)).toEqual([
      1, 2, 3, 4,
    ]);
  });

  test("keeps a row whose names recur, whatever its value", () => {
    expect(dataRows([["up ", "Worn", "rare"], fails], LINKS)).toEqual([1, 2]);
    expect(
      dataRows(
        [
          ["Up", "Down", "λ"],
          ["Down", "Up", "μ"],
        ],
        LINKS,
      ),
    ).toEqual([1, 2]);
    expect(dataRows([["New", "Up", _], fails], LINKS)).toEqual([1, 2]);
    expect(dataRows([[_, "Down", _], mends], LINKS)).toEqual([1, 2]);
  });

  test("keeps a row whose name is known from another argument", () => {
    const layout = {
      name: "rewards",
      columns: ["state", "reward"],
      nameColumns: 1,
      sections: true,
      knownNames: new Set(["up", "state"]),
    };
    expect(
      dataRows(
        [
          ["State", "Reward"],
          ["Up", "high"],
          ["Down", 1],
        ],
        layout,
      ),
    ).toEqual([2, 3]);
  });

  test("keeps a row of text among the data", () => {
    expect(dataRows([fails, ["New", "Old", "TBD"]], LINKS)).toEqual([1, 2]);
    expect(dataRows([["Part", "n", "λ"], ["Fan", "TBD", "TBD"], pump], PARTS)).toEqual([2, 3]);
  });

  test("may have a title that is also a name, above its header", () => {
    expect(dataRows([["Pump", _, _], ["Part", "n", "λ"], pump], PARTS)).toEqual([3]);
  });

  test("may be a single row without a value", () => {
    expect(
      dataRows(
        [
          ["Title", _, _],
          ["Up", "Down", _],
        ],
        LINKS,
      ),
    ).toEqual([2]);
  });

  test("is refused if it has no rows", () => {
    for (const row of [
      [_, _, _],
      ["Title", _, _],
      ["From", "To", "Rate"],
    ]) {
      expect(() => readTable([row], LINKS)).toThrow("links has no rows; its columns must be from, to, rate.");
    }
  });
});

describe("a table of the wrong shape", () => {
  test("is refused with the columns that it should have", () => {
    expect(() => readTable([["Up", 1]], LINKS)).toThrow(
      "links has 2 columns; its columns must be from, to, rate.",
    );
    expect(() => readTable([["Pump", 2, 0.1, 5, "note"]], PARTS)).toThrow("parts has 5 columns");
  });

  test("is refused if its header gives the columns in another order", () => {
    expect(() =>
      readTable(
        [
          ["To state", "From state", "Rate"],
          ["a", "b", 1],
        ],
        LINKS,
      ),
    ).toThrow('column 1 is headed "To state"');
    expect(() =>
      readTable(
        [
          ["Part", "Failure rate (1/h)", "n"],
          ["a", 1, 2],
        ],
        PARTS,
      ),
    ).toThrow("column 2");
  });
});
