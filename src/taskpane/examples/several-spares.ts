import { DURATION, evenlySpaced, inputColumn, PROBABILITY, spilledColumn, spilledColumns } from "./columns";
import type { Example } from "./example";

const SPARES = [0, 1, 2, 3];
const TIMES = evenlySpaced(0, 5000, 13);

export const severalSpares: Example = {
  title: "Several spares with a real switch",
  summary: "What each further cold spare adds when the switch and the detector can fail.",
  source: "Guesmi (2024), with values chosen for illustration",
  sheetName: "Several spares",
  notes: [
    "One unit runs. When it fails the next spare takes over, if the detector is still alive and the switch works.",
    "The paper draws the switch once for the mission. Set the last input to TRUE to draw it at every switch-over.",
  ],
  columnWidths: [24, 13, 13, 13, 13],
  fill(sheet) {
    sheet.heading("Inputs");
    const rate = sheet.input("Unit failure rate", 1e-4, "per hour");
    const switchRel = sheet.input("Switch reliability", 0.95);
    const detector = sheet.input("Detector failure rate", 1e-5, "per hour");
    const perDemand = sheet.input("Switch per demand", false);
    const switching = `${switchRel}, ${detector}, 0, 0, 1, ${perDemand}`;

    sheet.heading("MTTF in hours");
    sheet.table(SPARES.length, (own) => [
      inputColumn("Spares", SPARES),
      spilledColumn("Real", `REL.STANDBYMTTF(${rate}, ${own.cells(0)}+1, ${switching})`, DURATION),
      spilledColumn("Ideal", `REL.STANDBYMTTF(${rate}, ${own.cells(0)}+1)`, DURATION),
    ]);

    sheet.heading("Reliability");
    const table = sheet.table(TIMES.length, (own) => [
      inputColumn("Hours", TIMES),
      ...spilledColumns(
        `REL.STANDBYREL(${own.cells(0)}, ${rate}, ${own.headers(1, SPARES.length)}+1, ${switching})`,
        SPARES,
        '[=1]0" spare";0" spares"',
        PROBABILITY,
      ),
    ]);
    sheet.chart({
      kind: "lines",
      title: "Reliability by number of spares",
      x: table.area(0),
      series: table.series(SPARES.map((count) => `${count} spare${count === 1 ? "" : "s"}`)),
      xAxis: { title: "Time (hours)" },
      yAxis: { title: "Reliability" },
    });
  },
};
