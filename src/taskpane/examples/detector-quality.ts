import { AMOUNT, inputColumn, SCIENTIFIC, spilledColumns } from "./columns";
import type { Example } from "./example";

const SWITCHES = [1, 0.9, 0.7, 0.5];
const RATIOS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000, 10000];

export const detectorQuality: Example = {
  title: "How good must the detector be?",
  summary: "MTTF of a standby pair against λ/λd, by switch reliability.",
  source: "Guesmi and Madbouly (2024), figure 3, with the rate and the values of Rc chosen for illustration",
  sheetName: "Detector quality",
  notes: [
    "One unit runs and one waits. λ is a unit's failure rate, λd the detector's, and Rc the switch's reliability.",
    "The curves level off near λ/λd = 100: a detector that fails 100 times less often than the unit is as good as ideal.",
  ],
  columnWidths: [26, 13, 12, 12, 12],
  fill(sheet) {
    sheet.heading("Inputs");
    const rate = sheet.input("Unit failure rate λ", 1e-4, "per hour");
    const units = sheet.input("Units in all", 2);

    sheet.heading("The detector that meets a target");
    const target = sheet.input("Target MTTF", 18000, "hours");
    const switchRel = sheet.input("Switch reliability Rc", 0.9);
    const detector = sheet.result(
      "Highest detector rate λd",
      `REL.DESIGN.DETECTORFORMTTF(${target}, ${rate}, ${units}, ${switchRel})`,
      SCIENTIFIC,
      "per hour",
    );
    sheet.result("Lowest ratio λ/λd", `${rate}/${detector}`, AMOUNT);

    sheet.heading("MTTF as a multiple of one unit's");
    const table = sheet.table(RATIOS.length, (own) => [
      inputColumn("λ/λd", RATIOS),
      ...spilledColumns(
        `REL.STANDBYMTTF(${rate}, ${units}, ${own.headers(1, SWITCHES.length)}, ${rate}/${own.cells(0)})*${rate}`,
        SWITCHES,
        '"Rc = "0.0#',
        "0.0000",
      ),
    ]);
    sheet.chart({
      kind: "lines",
      title: "MTTF against detector quality",
      x: table.area(0),
      series: table.series(SWITCHES.map((each) => `Rc = ${each.toFixed(1)}`)),
      xAxis: { title: "λ/λd", logarithmic: true, span: [0.01, 10000] },
      yAxis: { title: "MTTF ÷ one unit's MTTF" },
    });
  },
};
