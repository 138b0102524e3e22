import { InvalidInput } from "../../engine/refusal";
import type { Work } from "../../engine/work";
import { CellError } from "../../functions/cell";
import type { Position } from "../sheet/address";
import type { SheetPlan } from "../sheet/plan";
import type { Trace } from "../trace";
import { cellSubject } from "./cell-subject";
import type { SweepDefinition } from "./definition";
import { functionsOf } from "./function-form";
import { functionSubject } from "./function-subject";
import { Layout } from "./layout";
import { Mistakes } from "./mistakes";
import { type Plot, plotsOf } from "./plots";
import type { References } from "./references";
import { computeEffects, type Effects, readSensitivity, type Sensitivity } from "./sensitivity";
import { layOutSensitivity, sensitivityTitle } from "./sensitivity-plan";
import type { Subject } from "./subject";
import { readTable, type Table } from "./table";
import { layOutTable, tableTitle } from "./table-plan";

/** A definition that has been read and found sound. */
export type Study = Table | Sensitivity;

/** What a definition needs from the workbook. */
interface WorkbookFacts {
  readonly references: References;
  readonly trace?: Trace;
}

export interface Reading {
  /** Absent until a cell has been traced. */
  readonly subject?: Subject;
  /** Absent if there are mistakes. */
  readonly study?: Study;
  readonly mistakes: Mistakes;
}

export function readSweep(sweep: SweepDefinition, { references, trace }: WorkbookFacts): Reading {
  const { source, analysis } = sweep;
  const mistakes = new Mistakes();
  const subject =
    source.kind === "function"
      ? functionSubject(
          functionsOf(source).slice(0, analysis === "table" ? undefined : 1),
          source.arguments,
          references,
          mistakes,
        )
      : trace && cellSubject(trace);
  if (!subject)
    return { mistakes: mistakes.set("axes", "Select a result cell, and press Use selected cell.") };
  const study =
    analysis === "table"
      ? readTable(sweep, subject, references, mistakes)
      : readSensitivity(sweep, subject, mistakes);
  return { subject, study, mistakes };
}

export function studyTitle(study: Study): string {
  return study.kind === "table" ? tableTitle(study) : sensitivityTitle(study);
}

/** As much of a study as the pane can work out quickly. */
export interface Preview {
  readonly plots: readonly Plot[];
  readonly effects?: Effects;
  /** The first result that is an error. */
  readonly error?: CellError;
  readonly onlyErrors: boolean;
}

export function* previewOf(study: Study, scale: SweepDefinition["resultScale"]): Work<Preview> {
  const plots = study.kind === "table" ? yield* plotsOf(study, scale) : [];
  const effects = study.kind === "sensitivity" ? yield* computeEffects(study) : undefined;
  const results = effects
    ? [effects.base, ...effects.ranked.map(({ swing }) => swing)]
    : plots.flatMap(({ series }) => series.flatMap(({ values }) => values));
  const errors = results.filter((result) => result instanceof CellError);
  return {
    plots,
    effects,
    error: errors[0],
    onlyErrors: errors.length > 0 && errors.length === results.length,
  };
}

/** The sheet for a study, with formulas that are right when its top left cell is at `origin`. */
export function* planStudy(
  study: Study,
  sweep: SweepDefinition,
  origin: Position,
  report: (share: number) => void,
): Work<SheetPlan> {
  const { subject } = study;
  const { plots, effects, error, onlyErrors } = yield* previewOf(study, sweep.resultScale);
  if (error && onlyErrors) throw new InvalidInput(error.message);

  const layout = new Layout(origin, !(sweep.valuesOnly && subject.compute));
  const title = sweep.title.trim();
  layout.line(title || studyTitle(study), "title");
  layout.line(
    layout.live
      ? `Live results of ${subject.description}. They follow the ${subject.compute ? "shaded cells" : "model and the shaded cells"}.`
      : `Values of ${subject.description}. They do not follow changes to the inputs.`,
    "note",
  );
  const charts =
    study.kind === "table"
      ? yield* layOutTable(layout, study, plots, sweep.chart, report)
      : layOutSensitivity(layout, study, effects, sweep.chart);
  return layout.plan(title || `${study.kind === "table" ? "Sweep" : "Sensitivity"} ${subject.name}`, charts);
}
