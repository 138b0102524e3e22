import { AMOUNT, evenlySpaced, inputColumn, spilledColumns } from "./columns";
import type { Example } from "./example";

const FAILURES = evenlySpaced(0.1, 0.1, 8);
const REPAIRS = [0.1, 0.2, 0.3];

export const twoStageProfit: Example = {
  title: "Profit with two-stage repair",
  summary: "What faster first-stage repair is worth for two parallel units, step by step.",
  source: "Pankaj, Bhatti and Kakkar (2022), table 2",
  sheetName: "Two-stage repair",
  notes: [
    "Units A and B run in parallel. Stage 1 finishes a repair with probability r1 a step, and passes A's major faults to stage 2.",
    "The MTTFs are the paper's (its r1 = 0.3 and 0.5 are really 0.2 and 0.3). It omits r2, and prints less profit than its own chain gives.",
  ],
  columnWidths: [30, 13, 13, 13],
  fill(sheet) {
    sheet.heading("Inputs");
    const failB = sheet.input("B fails, p2", 0.6, "probability a step");
    const major = sheet.input("Stage 2 finishes, r2", 0.6, "probability a step");
    const share = sheet.input("Share of minor faults, a", 0.7);
    const money = [
      sheet.input("Revenue while up", 10000, "a step"),
      sheet.input("Cost while stage 1 is busy", 500, "a step"),
      sheet.input("Cost while stage 2 is busy", 2000, "a step"),
    ];

    const tabulate = (heading: string, id: string, more: readonly string[], numberFormat: string): void => {
      sheet.heading(heading);
      const table = sheet.table(FAILURES.length, (own) => {
        const args = [own.cells(0), failB, own.headers(1, REPAIRS.length), major, share, ...more];
        return [
          inputColumn("A fails, p1", FAILURES),
          ...spilledColumns(`REL.TWOSTAGE.${id}(${args.join(", ")})`, REPAIRS, '"r1 = "0.0#', numberFormat),
        ];
      });
      sheet.chart({
        kind: "lines",
        title: heading,
        x: table.area(0),
        series: table.series(REPAIRS.map((each) => `r1 = ${each}`)),
        xAxis: { title: "Probability that A fails in a step, p1" },
        yAxis: { title: heading },
      });
    };
    tabulate("Profit a step", "PROFIT", money, "#,##0.0");
    tabulate("MTTF in steps", "MTTF", [], AMOUNT);
  },
};
