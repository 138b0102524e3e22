import { ConditionalFormattingViewModel } from "@univerjs/preset-sheets-conditional-formatting";
import { cellReader } from "./cells";
import { book, services, univerAPI } from "./univer";

/** Univer's colour scales see only the first cell of a spill. It has no public way to give them the rest. */
export function colourSpilledCells(): void {
  const model = services.get(ConditionalFormattingViewModel);
  const create = model["_createRuleCalculateUnitInstance"].bind(model);
  model["_createRuleCalculateUnitInstance"] = (bookId: string, sheetId: string, rule: unknown): unknown => {
    const [scale, sheet] = [create(bookId, sheetId, rule), book.getSheetBySheetId(sheetId)];
    if (scale && sheet)
      scale._context.getCellValue = (row: number, column: number) => cellReader(sheet)(row, column);
    return scale;
  };
  univerAPI.getFormula().calculationResultApplied(() => {
    for (const sheet of book.getSheets()) {
      for (const { cfId } of sheet.getConditionalFormattingRules()) {
        model.markRuleDirty(book.getId(), sheet.getSheetId(), cfId);
      }
    }
  });
}
