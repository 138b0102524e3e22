import { overlap } from "../sheet/address";
import { cellArea, cellCount, referenceTo } from "./areas";
import type { Cells } from "./cells";
import { type Expression, remembered } from "./expression";
import { OTHER_REDUCERS, ownFunction, TEXTUAL } from "./function-kinds";
import type { FormulaCell, Precedents } from "./precedents";
import { TraceRefusal } from "./refusal";
import { isNumeric, shapeOf } from "./results";
import { type Change, type Rewriting, Substitution } from "./substitute";
import { MAX_FORMULA_LENGTH, type Template, type Term, Terms } from "./terms";
import type { CellPlace } from "./workbook";

/** A formula, given an expression to stand in for each input. */
type Formula = (standIns: readonly string[]) => string;

const PLAIN_CELL = /^(\w+!|'([^']|'')+'!)?\$?[A-Z]{1,3}\$?\d+$/;

/**
 * One formula, good in any cell, for what the result would be if each input held the value of its
 * stand-in. The formulas between the inputs and the result are copied into it; all else is referred to.
 */
export function rewrite(
  { precedents }: { readonly precedents: Precedents },
  inputs: readonly { readonly place: CellPlace }[],
): Formula {
  const terms = new Terms();
  const swept = inputs.map(({ place }, i): Change => ({
    area: cellArea(place),
    value: terms.standIn(i),
    numeric: true,
  }));
  const repeated = swept.find(({ area }, i) => swept.slice(0, i).some((other) => overlap(other.area, area)));
  if (repeated) throw new TraceRefusal(repeated.area, "is chosen twice; choose two different inputs.");

  const changed = new Map<FormulaCell, Change>();
  const rewriting: Rewriting = {
    terms,
    precedents,
    conditions: new Set(),
    changesIn: changeFinder(precedents, swept, changed),
  };
  for (const formula of precedents.formulas) {
    if (formula.reads.some((area) => rewriting.changesIn(area).length > 0)) {
      changed.set(formula, changeOf(rewriting, formula));
    }
  }

  const { result } = precedents;
  const expression: Expression = { kind: "cells", area: result };
  const value = new Substitution(rewriting, { area: result, expression, reads: [result] }).value();
  const template = terms.template(guarded(terms, value, [...rewriting.conditions]));
  const formula: Formula = (standIns) => {
    const text = template && fill(template, standIns);
    if (text !== undefined && text.length <= MAX_FORMULA_LENGTH) return text;
    throw new TraceRefusal(
      result,
      `would need a formula longer than Excel's ${MAX_FORMULA_LENGTH} characters to vary this input. Sweep a cell nearer to the input.`,
    );
  };
  formula(inputs.map(() => "A1"));
  return formula;
}

function fill(template: Template, standIns: readonly string[]): string {
  const operands = standIns.map((text) => (PLAIN_CELL.test(text) ? text : `(${text})`));
  return `=${template.map((piece) => (typeof piece === "number" ? operands[piece] : piece)).join("")}`;
}

function guarded(terms: Terms, value: Term, conditions: readonly Term[]): Term {
  if (conditions.length === 0) return value;
  const all = conditions.reduce((product, condition) => terms.operation("*", product, condition));
  return terms.call("IF", all, value, terms.call("NA"));
}

/** Formulas come in calculation order, so the answer for a range is final when it is first asked for. */
function changeFinder(
  { areas, formulasIn }: Precedents,
  swept: readonly Change[],
  changed: ReadonlyMap<FormulaCell, Change>,
): Rewriting["changesIn"] {
  const read = new Set(areas.map(referenceTo));
  const answers = new Map<string, Change[]>();
  return (area) => {
    const key = referenceTo(area);
    const candidates = (): Change[] =>
      read.has(key)
        ? formulasIn(area).flatMap((formula) => changed.get(formula) ?? [])
        : [...changed.values()];
    const changes =
      answers.get(key) ?? [...swept, ...candidates()].filter((each) => overlap(each.area, area));
    if (read.has(key)) answers.set(key, changes);
    return changes;
  };
}

/** What a formula's cell would hold, which is not always what its formula gives. */
function changeOf(rewriting: Rewriting, formula: FormulaCell): Change {
  const { terms, precedents } = rewriting;
  const { area, expression } = formula;
  let value = new Substitution(rewriting, formula).value();
  if (mayGiveBlank(precedents.cells, expression)) {
    value = terms.call("IF", terms.call("ISBLANK", value), terms.text(0), value);
  }
  const numeric = isNumeric(expression);
  if (cellCount(area) > 1) return { area, value, numeric, array: value };
  const shape = shapeOf(expression);
  if (shape === "single") return { area, value, numeric };
  if (shape === "array") checkNotLegacyArray(precedents.cells, area);
  return { area, numeric, array: value, value: terms.call("INDEX", value, terms.text(1), terms.text(1)) };
}

/** `=A1` and lookups can give a blank, which their cell shows as 0. */
function mayGiveBlank(cells: Cells, formula: Expression): boolean {
  const may: (expression: Expression) => boolean = remembered((expression) => {
    if (expression.kind === "cells") return cells.countBlanks(expression.area) > 0;
    if (!("args" in expression) || isNumeric(expression)) return false;
    if (expression.kind === "operation") return expression.args.length === 1 && may(expression.args[0]);
    const name = expression.kind === "call" ? expression.name : "";
    return !ownFunction(name) && !TEXTUAL.has(name) && !OTHER_REDUCERS.has(name) && expression.args.some(may);
  });
  return may(formula);
}

/** Each cell of a Ctrl+Shift+Enter block reports the whole formula, and none says which part it shows. */
function checkNotLegacyArray(cells: Cells, place: CellPlace): void {
  const { formula } = cells.at(place);
  if ([cells.beside(place, -1, 0), cells.beside(place, 0, -1)].some((other) => other.formula === formula)) {
    throw new TraceRefusal(
      place,
      "seems to be part of a Ctrl+Shift+Enter array formula. Enter that in its first cell alone, so that it spills.",
    );
  }
}
