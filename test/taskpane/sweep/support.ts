import { finish } from "../../../src/engine/work";
import { findFunction } from "../../../src/functions/catalogue";
import { areaAddress } from "../../../src/taskpane/sheet/address";
import { startingSweep, withResults } from "../../../src/taskpane/sweep/function-form";
import { planStudy, readSweep } from "../../../src/taskpane/sweep/study";

const BLANK_AXIS = { spacing: "list", from: "", to: "", points: "", list: "" };

export const list = (input, text) => ({ ...BLANK_AXIS, input, list: text });
export const range = (input, from, to, points, spacing = "linear") => ({
  ...BLANK_AXIS,
  input,
  spacing,
  from: String(from),
  to: String(to),
  points: String(points),
});

/** The examples of some functions, with changes to the arguments and to the rest. */
export function sweepOf(ids, args = {}, changes = {}) {
  const functions = ids.split(" ").map(findFunction);
  const sweep = withResults(startingSweep(functions[0]), functions);
  return {
    ...sweep,
    source: { ...sweep.source, arguments: { ...sweep.source.arguments, ...args } },
    ...changes,
  };
}

export const read = (sweep, references = {}) =>
  readSweep(sweep, { references: new Map(Object.entries(references)) });

export const mistakesOf = (sweep, references = {}) => Object.fromEntries(read(sweep, references).mistakes);

/** A sweep's plan, with its cells by address and its formulas in order. */
export function planOf(sweep, { references = {}, origin = { row: 0, column: 0 } } = {}) {
  const { study, mistakes } = read(sweep, references);
  if (!study) throw new Error([...mistakes].join("\n"));
  const plan = finish(planStudy(study, sweep, origin, () => undefined));
  const cells = {};
  for (const { row, column, cells: lines } of plan.blocks) {
    lines.forEach((line, i) =>
      line.forEach((cell, j) => {
        const address = areaAddress({ row: origin.row + row + i, column: origin.column + column + j });
        if (cell !== null) cells[address] = cell.formula ?? cell;
      }),
    );
  }
  const formulas = plan.blocks.flatMap((block) => block.cells.flat().flatMap((cell) => cell?.formula ?? []));
  return { ...plan, cells, formulas };
}
