import { IUndoRedoService } from "@univerjs/presets";
import { book, services, type Sheet } from "./univer";

const GROUP = "B5, B6, B7, B8";

/** The worked example that the page opens on. */
const ROWS = [
  ["Three pumps: one runs, two stand by"],
  ["Change a shaded input, or type =REL. in any cell to see the functions."],
  [],
  ["Mission time (hours)", 8760],
  ["Failure rate (per hour)", 5.4e-5],
  ["Units", 3],
  ["Switch reliability", 0.99],
  ["Detector failure rate (per hour)", 1e-6],
  [],
  ["Reliability", `=REL.STANDBYREL(B4, ${GROUP})`],
  ["Mean time to failure (hours)", `=REL.STANDBYMTTF(${GROUP})`],
  [],
  ["Reliability after (years)", "Standby", "All running", "One pump"],
  [
    1,
    `=REL.STANDBYREL(A14:A19*8760, ${GROUP})`,
    "=REL.ACTIVEREL(A14:A19*8760, B5, B6)",
    "=REL.ACTIVEREL(A14:A19*8760, B5, 1)",
  ],
  [2],
  [3],
  [4],
  [5],
  [6],
];

export function writeExample(sheet: Sheet): void {
  ROWS.forEach((row, i) => row.length > 0 && sheet.getRange(i, 0, 1, row.length).setValues([row]));
  sheet.setColumnWidth(0, 230).setColumnWidths(1, 3, 110);
  sheet.getRange("A1").setFontSize(14).setFontWeight("bold");
  sheet.getRange("A2").setFontColor("#616161");
  sheet.getRange("B4:B8").setBackground("#fff8dc");
  sheet.getRange("A10:B11").setFontWeight("bold");
  sheet.getRange("A13:D13").setFontWeight("bold").setBackground("#e7f2ec").setHorizontalAlignment("normal");
  sheet.getRange("B11").setNumberFormat("#,##0");
  sheet.getRange("B14:D19").setNumberFormat("0.0000");
  sheet.getRange("B10").setNumberFormat("0.000000").activate();
  services.get(IUndoRedoService).clearUndoRedo(book.getId());
}
