import { AMOUNT, evenlySpaced, inputColumn, PROBABILITY, SCIENTIFIC, spilledColumn } from "./columns";
import type { Example } from "./example";

const YEARS = evenlySpaced(0, 0.5, 13);

export const activeAgainstStandby: Example = {
  title: "Active against standby over six years",
  summary: "Reliability and hazard of three units that all run, or that wait their turn.",
  source: "Ngnassi Djami, Nzié and Yamigno (2023), section 3.2",
  sheetName: "Active against standby",
  notes: [
    "Active units all run, and age together. Standby units wait cold behind an ideal switch. Nothing is repaired.",
    "The paper's 0.9906 and 0.9981 are the reliabilities at half a year. It calls standby passive.",
  ],
  columnWidths: [19, 14, 14, 14, 14],
  fill(sheet) {
    sheet.heading("Inputs");
    const rate = sheet.input("Unit failure rate", 5.4e-5, "per hour");
    const units = sheet.input("Units", 3);
    const year = sheet.input("Hours a year", 8760);

    sheet.heading("Results");
    sheet.result("Active MTTF", `REL.ACTIVEMTTF(${rate}, ${units})/${year}`, AMOUNT, "years");
    sheet.result("Standby MTTF", `REL.STANDBYMTTF(${rate}, ${units})/${year}`, AMOUNT, "years");

    sheet.heading("Reliability, and hazard per hour");
    const table = sheet.table(YEARS.length, (own) => {
      const args = `${own.cells(0)}*${year}, ${rate}, ${units}`;
      return [
        inputColumn("Years", YEARS),
        spilledColumn("Active reliability", `REL.ACTIVEREL(${args})`, PROBABILITY),
        spilledColumn("Standby reliability", `REL.STANDBYREL(${args})`, PROBABILITY),
        spilledColumn("Active hazard", `REL.ACTIVEHAZARD(${args})`, SCIENTIFIC),
        spilledColumn("Standby hazard", `REL.STANDBYHAZARD(${args})`, SCIENTIFIC),
      ];
    });
    const overTime = { kind: "lines", x: table.area(0), xAxis: { title: "Time (years)" } } as const;
    sheet.chart({
      ...overTime,
      title: "Reliability",
      series: table.series(["Active", "Standby"]),
      yAxis: { title: "Reliability" },
    });
    sheet.chart({
      ...overTime,
      title: "Hazard",
      series: table.series(["Active", "Standby"], 3),
      yAxis: { title: "Failures per hour", numberFormat: "0.0E+00" },
    });
  },
};
