import { DURATION, evenlySpaced, formula, inputColumn, SCIENTIFIC, spilledColumn } from "./columns";
import type { Example } from "./example";

const TIMES = evenlySpaced(0, 12, 15);

export const markovPair: Example = {
  title: "A Markov model of your own",
  summary: "Two repairable pumps with a common cause, as a table of states and rates to adapt.",
  sheetName: "Markov model",
  notes: [
    "Two pumps run and one is enough. One crew repairs them, and a common cause can stop both. The values are for illustration.",
    "Insert rows among the transitions to add states, or select a result and sweep it from the Sweep tab.",
  ],
  columnWidths: [26, 18, 18],
  fill(sheet) {
    sheet.heading("Inputs");
    const failure = sheet.input("Pump failure rate", 2e-4, "per hour");
    const repairTime = sheet.input("Mean time to repair", 24, "hours");
    const commonCause = sheet.input("Common cause rate", 1e-6, "per hour");

    sheet.heading("Transitions");
    const transitions = sheet
      .table(5, () => [
        inputColumn("From", ["Both up", "One up", "One up", "Down", "Both up"]),
        inputColumn("To", ["One up", "Both up", "Down", "One up", "Down"]),
        {
          header: "Rate",
          numberFormat: SCIENTIFIC,
          cells: [`2*${failure}`, `1/${repairTime}`, failure, `1/${repairTime}`, commonCause].map(formula),
        },
      ])
      .cells(0, 3);
    sheet.heading("States in which the system works");
    const up = sheet.table(2, () => [inputColumn("State", ["Both up", "One up"])]).cells(0);
    const chain = `${transitions}, ${up}`;

    sheet.heading("Results");
    sheet.result("Long-run unavailability", `REL.MARKOV.UNAVAIL("steady", ${chain})`, SCIENTIFIC);
    sheet.result("MTTF", `REL.MARKOV.MTTF(${chain})`, DURATION, "hours");

    sheet.heading("From new");
    const table = sheet.table(TIMES.length, (own) => [
      inputColumn("Hours", TIMES),
      spilledColumn("Unavailability", `REL.MARKOV.UNAVAIL(${own.cells(0)}, ${chain})`, SCIENTIFIC),
      spilledColumn("Unreliability", `REL.MARKOV.UNREL(${own.cells(0)}, ${chain})`, SCIENTIFIC),
    ]);
    sheet.chart({
      kind: "lines",
      title: "Down now, against down at least once",
      x: table.area(0),
      series: table.series(["Unavailability", "Unreliability"]),
      xAxis: { title: "Time (hours)" },
      yAxis: { title: "Probability", numberFormat: "0.0E+00" },
    });
  },
};
