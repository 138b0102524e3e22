import { parseA1Ref } from "@borgar/fx";
import { book, type Sheet } from "../grid/univer";
import { found } from "./errors";

interface NamedItem {
  readonly id: string;
  readonly name: string;
  readonly formula: string;
  readonly type: string;
  readonly scope: string;
  readonly visible: boolean;
}

interface Names {
  readonly items: NamedItem[];
  getItemOrNullObject(name: string): NamedItem | null;
  getItem(name: string): NamedItem;
}

function typeOf(formula: string): string {
  if ("range" in (parseA1Ref(formula) ?? {})) return "Range";
  return formula.startsWith('"') ? "String" : "Double";
}

/** The defined names of a sheet, or of the workbook. */
export function names(sheet?: Sheet): Names {
  return {
    get items() {
      return book
        .getDefinedNames()
        .filter((each) => (sheet ? each.getLocalSheetId() === sheet.getSheetId() : each.isWorkbookScope()))
        .map((each) => {
          const formula = each.getFormulaOrRefString().replace(/^=/, "");
          const [name, scope] = [each.getName(), sheet ? "Worksheet" : "Workbook"];
          return { id: name, name, formula: `=${formula}`, type: typeOf(formula), scope, visible: true };
        });
    },
    getItemOrNullObject(name) {
      return this.items.find((item) => item.name.toLowerCase() === name.toLowerCase()) ?? null;
    },
    getItem(name) {
      return found(this.getItemOrNullObject(name));
    },
  };
}
