import { big, firstPassage, generator } from "../../../engine/repair/exact";
import { expectClose, expectError, rel } from "../../../support/sheet";

const PLANT = [
  ["Pumps", 2, 1, 0.001, 0.05, "cold"],
  ["Filters", 3, 2, 0.002, 0.1, "hot"],
];

/** The MTTF in 120 digits, from the rules of the plant. */
function exactMttf(rows) {
  const states = rows.reduce(
    (sofar, [, units, required]) =>
      sofar.flatMap((state) => Array.from({ length: units - required + 1 }, (_, k) => [...state, k])),
    [[]],
  );
  const indexOf = (state) => [...states, state].findIndex((each) => each.join() === state.join());
  const links = states.flatMap((state, from) =>
    rows.flatMap(([, units, required, failure, repair, spares], i) => [
      [
        from,
        indexOf(state.with(i, state[i] + 1)),
        big(spares)
          .times(units - required - state[i])
          .plus(required)
          .times(failure),
      ],
      [from, indexOf(state.with(i, Math.max(state[i] - 1, 0))), repair],
    ]),
  );
  return firstPassage(generator(states.length + 1, links), states.length);
}

describe("PLANT", () => {
  test("each stop is restored at its own subsystem's rate, and a blank one at the common rate", () => {
    const rows = [
      ["A", 1, 1, 0.01, 0, "hot", 0.5],
      ["B", 1, 1, 0.02, 0, "hot", null],
    ];
    expectClose(rel("PLANT.AVAIL", "steady", rows, 0.1), 1 / (1 + 0.01 / 0.5 + 0.02 / 0.1));
    expectClose(rel("PLANT.AVAIL", "steady", [rows[0]], 0), 1 / 1.02);
    expectError(rel("PLANT.AVAIL", "steady", rows, 0), "#VALUE!", "restoreRate is blank or zero");
  });

  test("the three states split availability", () => {
    const [header, perfect, degraded, down] = rel("PLANT.STATES", 300, PLANT, 0.04);
    expect([header, perfect[0], degraded[0], down[0]]).toEqual([
      ["State", "Probability"],
      "Perfect",
      "Degraded",
      "Down",
    ]);
    expectClose(perfect[1] + degraded[1], rel("PLANT.AVAIL", 300, PLANT, 0.04));
    expectClose(down[1], rel("PLANT.UNAVAIL", 300, PLANT, 0.04));
  });

  test("profit keeps its digits when revenue only just covers cost", () => {
    const rows = [["A", 3, 1, 1e-6, 1, "hot"]];
    expectClose(rel("PLANT.PROFIT", "steady", rows, 1, 5, 5), -5 * rel("PLANT.UNAVAIL", "steady", rows, 1));
  });

  test.each([
    [
      "an ordinary plant",
      [
        ["A", 2, 1, 0.001, 0.05, 0.3],
        ["B", 3, 2, 0.002, 0.1, 1],
        ["C", 1, 1, 1e-5, 1, 1],
      ],
    ],
    [
      "a stiff plant",
      [
        ["A", 4, 1, 1e-9, 1000, 1],
        ["B", 3, 1, 1e-7, 1e-3, 0.5],
      ],
    ],
    [
      "a subsystem that hardly matters",
      [
        ["A", 4, 1, 1e-9, 10, 1],
        ["B", 2, 1, 0.1, 0, 0.5],
      ],
    ],
  ])("every derivative of the MTTF is right for %s", (_, rows) => {
    const [header, ...table] = rel("PLANT.SENSITIVITY", rows);
    expect(header).toEqual(["Name", "∂MTTF/∂failureRate", "∂MTTF/∂repairRate"]);
    const [mttf, nudge] = [exactMttf(rows), 1e-30];
    expectClose(rel("PLANT.MTTF", rows), mttf.toNumber());
    rows.forEach((row, i) => {
      const slope = (at) =>
        exactMttf(rows.with(i, row.with(at, big(row[at]).plus(nudge))))
          .minus(mttf)
          .div(nudge)
          .toNumber();
      expect(table[i][0]).toBe(row[0]);
      expectClose(table[i][1], slope(3));
      expectClose(table[i][2], slope(4));
    });
  });

  describe.each([null, "", 0])("with blanks as %p", (blank) => {
    const pad = (...cells) => [...cells, ...Array(8 - cells.length).fill(blank)];
    const header = pad("Subsystem", "n", "k", "Failure rate", "Repair rate", "Spares");

    test("a dressed table is the clean one", () => {
      const dressed = [
        pad("Plant 2"),
        pad(),
        header,
        pad("pumps", "2", 1, "0,001", "5%", " COLD "),
        pad(),
        pad(...PLANT[1]),
      ];
      expect(rel("PLANT.MTTF", dressed)).toBe(rel("PLANT.MTTF", PLANT));
    });

    test("an unfinished row is an error, wherever it stands", () => {
      const good = pad(...PLANT[0]);
      expectError(rel("PLANT.MTTF", [header, pad("Fans"), good]), "#VALUE!", "row 2", "units");
      expectError(rel("PLANT.MTTF", [good, pad("Fans")]), "#VALUE!", "row 2", "Fans");
      expectError(
        rel("PLANT.MTTF", [header, pad("Fans", ...Array(5).fill("TBD")), good]),
        "#VALUE!",
        "row 2",
        "TBD",
      );
      expectError(
        rel("PLANT.MTTF", [pad("Fans", 2, 1, 0.1, 1)]),
        "#VALUE!",
        "spares",
        "blank or zero",
        "cold",
      );
      expectError(rel("PLANT.MTTF", [pad("Fans", 2, 3, 0.1, 1, "hot")]), "#VALUE!", "required", "3");
    });

    test("a subsystem without spares need not say how they wait", () => {
      expectClose(rel("PLANT.MTTF", [pad("Fans", 2, 2, 0.1)]), 5);
    });
  });
});

describe("COPULARATE", () => {
  test("is e for the paper's values, and φ·e^x when theta is 1", () => {
    expectClose(rel("COPULARATE", 1), Math.E);
    expectClose(rel("COPULARATE", 0.01, 1, 2), 0.01 * Math.exp(2));
  });

  test("tends to the larger of its two parts for a huge theta", () => {
    expectClose(rel("COPULARATE", 100, 1e6, 2), 100);
  });

  test("refuses what would make slower repair restore faster", () => {
    expectError(rel("COPULARATE", 0.5, 2), "#VALUE!", "repairRate is 0.5");
    expectError(rel("COPULARATE", 2, 0.5), "#VALUE!", "theta is 0.5");
  });
});
