import { resultFormat } from "../sheet/number-format";
import { DURATION, evenlySpaced, formula, inputColumn, SCIENTIFIC, spilledColumn } from "./columns";
import type { Example } from "./example";

const TIMES = evenlySpaced(0, 0.5, 21);
const NEAR_ONE = resultFormat([1 - 1e-7], "probability");

export const copulaPlant: Example = {
  title: "A plant with copula repair",
  summary: "Availability, MTTF and profit of two subsystems in series, restored at the Gumbel-Hougaard rate.",
  source: "the study of two subsystems in series with Gumbel-Hougaard copula repair",
  sheetName: "Copula plant",
  notes: [
    "Each subsystem has its own repairer. When either falls short the plant stops, and comes back as new at the restore rate.",
    "The study's equations use cold spares and its text hot ones. Its printed tables do not follow from its model, which is solved here.",
    "The revenue and the cost are for illustration.",
  ],
  columnWidths: [23, 24, 23, 16, 15, 10],
  chartColumn: 4,
  fill(sheet) {
    sheet.heading("Subsystems");
    const subsystems = sheet
      .table(2, () => [
        inputColumn("Name", ["Subsystem 1", "Subsystem 2"]),
        inputColumn("Units", [2, 3]),
        inputColumn("Required", [1, 1]),
        inputColumn("Failure rate", [0.001, 0.002]),
        inputColumn("Repair rate", [1, 1]),
        { ...inputColumn("Spares", ["cold", "cold"]), align: "right" },
      ])
      .cells(0, 6);
    sheet.lowerCharts();

    sheet.heading("Restoring and money");
    const copula = [
      sheet.input("Repair rate φ", 1),
      sheet.input("Dependence θ", 1),
      sheet.input("Elapsed time x", 1),
    ];
    const revenue = sheet.input("Revenue while up", 1, "per unit of time");
    const cost = sheet.input("Cost at all times", 0.3, "per unit of time");

    sheet.heading("Results");
    const restore = sheet.result("Restore rate", `REL.COPULARATE(${copula.join(", ")})`, "0.0000");
    const plant = `${subsystems}, ${restore}`;
    sheet.result("Long-run availability", `REL.PLANT.AVAIL("steady", ${plant})`, NEAR_ONE);
    sheet.result("MTTF", `REL.PLANT.MTTF(${subsystems})`, DURATION);

    sheet.heading("Sensitivity of the MTTF");
    sheet.table(2, () => [
      { header: formula(`REL.PLANT.SENSITIVITY(${subsystems})`), align: "left" },
      { numberFormat: SCIENTIFIC },
      { numberFormat: SCIENTIFIC },
    ]);

    sheet.heading("From new");
    const table = sheet.table(TIMES.length, (own) => [
      inputColumn("Time", TIMES),
      spilledColumn("Availability", `REL.PLANT.AVAIL(${own.cells(0)}, ${plant})`, NEAR_ONE),
      spilledColumn("Unavailability", `REL.PLANT.UNAVAIL(${own.cells(0)}, ${plant})`, SCIENTIFIC),
      spilledColumn("Profit", `REL.PLANT.PROFIT(${own.cells(0)}, ${plant}, ${revenue}, ${cost})`, "0.000000"),
    ]);
    sheet.chart({
      kind: "lines",
      title: "Unavailability from new",
      x: table.area(0),
      series: table.series(["Unavailability"], 2),
      xAxis: { title: "Time" },
      yAxis: { title: "Unavailability", numberFormat: "0.0E+00" },
    });
  },
};
