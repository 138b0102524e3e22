import { Refusal } from "../../engine/refusal";
import {
  anyNumber,
  type NumberRule,
  probability,
  readNumber,
  whole,
} from "../../functions/arguments/numbers";
import type { Quantity } from "../../functions/arguments/parameter";
import { inputFormat, resultFormat } from "../sheet/number-format";
import { countCheck, readsArea, rewrite, type Trace, type TracedInput } from "../trace";
import type { Layout } from "./layout";
import type { Input, Subject } from "./subject";

interface CellInput extends Input {
  readonly traced: TracedInput;
}

/** The quantity is a guess from how the cell is used, so it gives way to the value that the cell holds. */
function ruleFor({ quantity, value }: TracedInput): NumberRule {
  if (quantity === "probability") return value >= 0 && value <= 1 ? probability : anyNumber;
  if (quantity === "count") return Number.isInteger(value) && value >= 0 ? whole(0, 1e15) : anyNumber;
  return { ...anyNumber, quantity };
}

/** For a cell that feeds no REL argument. It shapes the ranges that the pane offers, but refuses nothing. */
function quantityByLabel({ label, value }: TracedInput): Quantity {
  if (
    value > 0 &&
    value <= 1 &&
    /reliab|probab|availab|chance|coverage/i.test(label) &&
    !/rate|time/i.test(label)
  ) {
    return "probability";
  }
  const counted = /^((number|no\.?) of\b.*|.*\bcount|(\w+ )?(units|spares|crews))$/i.test(label);
  return counted && Number.isInteger(value) && value > 0 ? "count" : "number";
}

const plainAddress = (reference: string): string => reference.replace(/\$(?=[^!]*$)/g, "");

function inputsOf({ inputs, precedents }: Trace): CellInput[] {
  const countFits = inputs.some(({ quantity }) => quantity === "count") ? countCheck(precedents) : undefined;
  return inputs.map((traced) => {
    const { reference, label, value } = traced;
    const rule = ruleFor(traced);
    return {
      traced,
      key: reference,
      address: plainAddress(reference),
      label,
      quantity: rule.quantity === "number" ? quantityByLabel(traced) : rule.quantity,
      value,
      spills: false,
      check: (other) => void readNumber(label, other, rule),
      fits: rule.quantity === "count" ? (count) => countFits?.(traced.place, count) ?? true : undefined,
    };
  });
}

/** The sweep holds a copy of the model's formulas, so it says when they no longer give the model's result. */
function layOutCheck(layout: Layout, trace: Trace, varied: readonly TracedInput[]): void {
  let copy: string;
  try {
    copy = rewrite(trace, varied)(varied.map(({ reference }) => reference));
  } catch (thrown) {
    // A sensitivity varies its inputs one at a time, and may be sound when all at once would be too long.
    if (thrown instanceof Refusal) return;
    throw thrown;
  }
  const recalculated = layout.labelled(
    "Recalculated here",
    { formula: copy },
    { numberFormat: formatOf(trace) },
  );
  const [here, model] = [layout.reference(recalculated), trace.result.reference];
  const verdict = `IF(ABS(${here}-${model})<=1E-9*ABS(${model}),"Matches the model","Out of date: write again")`;
  layout.labelled("Check", { formula: `=IFERROR(${verdict},"Cannot be checked")` }, { style: "note" });
}

function formatOf({ result }: Trace): string {
  return resultFormat([result.value], result.quantity === "number" ? undefined : result.quantity);
}

/** The form is read at every keystroke, and a large model has thousands of inputs. */
const subjects = new WeakMap<Trace, Subject>();

/** A result cell of the user's own, with the inputs that it was traced to. */
export function cellSubject(trace: Trace): Subject {
  const subject = subjects.get(trace) ?? subjectOf(trace);
  subjects.set(trace, subject);
  return subject;
}

function subjectOf(trace: Trace): Subject {
  const sound = new Set<string>();
  const { label, reference, value, quantity } = trace.result;
  const traced = (inputs: readonly Input[]): TracedInput[] =>
    inputs.map((input) => (input as CellInput).traced);
  return {
    name: label,
    description: plainAddress(reference),
    inputs: inputsOf(trace),
    outputs: [
      {
        label,
        header: label,
        value,
        quantity: quantity === "number" ? undefined : quantity,
        dependsOn: () => true,
      },
    ],
    reads: (area) => readsArea(trace, area.sheet, area),
    checkVaried(inputs) {
      const keys = inputs.map(({ key }) => key).join();
      if (!sound.has(keys)) rewrite(trace, traced(inputs));
      sound.add(keys);
    },
    layOut(layout, varied, swept) {
      layout.row++;
      layout.line("The model now", "heading");
      for (const input of swept) {
        layout.labelled(
          input.label,
          { formula: `=${input.key}` },
          { numberFormat: inputFormat([input.value]) },
        );
      }
      layout.labelled(label, { formula: `=${reference}` }, { numberFormat: formatOf(trace) });
      layOutCheck(layout, trace, traced(varied));
      return { reference: ({ key }) => key, formula: (_, inputs) => rewrite(trace, traced(inputs)) };
    },
  };
}
