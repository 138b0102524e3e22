// What can stand in an add-in's way in Excel. Tests set these through `window.sandbox.conditions`.
import type { Sheet } from "../grid/univer";
import { fail } from "./errors";

type FailurePoint = "before" | "partway" | "after";

interface Conditions {
  /** How many `context.sync()` calls have reached the host. */
  syncs: number;
  /** A sync that is to fail, by its number, and how much of it is done first. */
  failure?: { sync: number; when: FailurePoint };
  /** As if a cell were being edited. Really editing one has the same effect. */
  editing: boolean;
  workbookProtected: boolean;
  /** By sheet id. */
  readonly protectedSheets: Set<string>;
  /** Colours as `#rrggbb`, by their names in `Office.context.officeTheme`. */
  theme: Record<string, string>;
}

export const conditions: Conditions = {
  syncs: 0,
  editing: false,
  workbookProtected: false,
  protectedSheets: new Set(),
  theme: {
    bodyBackgroundColor: "#ffffff",
    bodyForegroundColor: "#242424",
    controlBackgroundColor: "#ffffff",
    controlForegroundColor: "#242424",
  },
};

export function checkWritable(sheet: Sheet): void {
  if (conditions.protectedSheets.has(sheet.getSheetId())) fail("AccessDenied");
}
