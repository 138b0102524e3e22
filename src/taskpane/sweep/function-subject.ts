import { isWork, settle } from "../../engine/work";
import type { Quantity } from "../../functions/arguments/parameter";
import { call } from "../../functions/call";
import { NAMESPACE } from "../../functions/catalogue";
import { CellError } from "../../functions/cell";
import type { WorksheetFunction } from "../../functions/declare";
import { overlap, type Position } from "../sheet/address";
import { type Argument, checkArgument, isDiscrete, parametersOf, readArgument } from "./function-arguments";
import { layOutArguments } from "./function-layout";
import type { Mistakes } from "./mistakes";
import type { References } from "./references";
import type { Input, Subject } from "./subject";
import { numbersInRange } from "./table-cells";
import { typedValue, type Value, type Values } from "./typed-values";

/** An argument, or one cell of a list or a table. */
export interface FunctionInput extends Input, Position {
  readonly argument: string;
}

function withCell(values: Values, { row, column }: Position, value: Value): Values {
  return values.map((line, r) => (r === row ? line.map((old, c) => (c === column ? value : old)) : line));
}

function inputsOf(
  functions: readonly WorksheetFunction[],
  { parameter, values }: Argument,
  discrete: boolean,
): FunctionInput[] {
  const { name, label, quantity, words } = parameter;
  if (parameter.shape === "value") {
    const given = values?.[0][0] ?? null;
    const value = typeof given === "string" ? typedValue(given) : given;
    const check = (other: Value): void => checkArgument(functions, name, [[other]]);
    return [
      { key: name, argument: name, row: 0, column: 0, label, quantity, words, value, spills: true, check },
    ];
  }
  if (values === null) return [];
  return numbersInRange(parameter, values, discrete).map((cell) => ({
    ...cell,
    key: `${name}[${cell.row + 1},${cell.column + 1}]`,
    argument: name,
    spills: false,
    check: (other) => checkArgument(functions, name, withCell(values, cell, other)),
  }));
}

/** Whether a function refuses its arguments before any long work. At time 0 there is least to do. */
function refusesAtOnce(
  fn: WorksheetFunction,
  args: readonly Argument[],
  changes: Record<string, number>,
): boolean {
  const outcome = call(
    fn,
    fn.parameters.map(
      ({ name }) =>
        ({ time: 0, ...changes })[name] ?? args.find(({ parameter }) => parameter.name === name)?.values,
    ),
  );
  const cell = (isWork(outcome) ? outcome.next().value : outcome)?.[0][0];
  return cell instanceof CellError && cell.code === "#VALUE!";
}

/** Functions with the arguments of a form. What is wrong with an argument goes in `mistakes`. */
export function functionSubject(
  functions: readonly WorksheetFunction[],
  texts: Readonly<Record<string, string>>,
  references: References,
  mistakes: Mistakes,
): Subject {
  const args = parametersOf(functions).map((parameter): Argument => {
    const field = `argument ${parameter.name}` as const;
    const argument = mistakes.attempt(field, () =>
      readArgument(parameter, texts[parameter.name] ?? "", references),
    );
    if (argument) mistakes.attempt(field, () => checkArgument(functions, parameter.name, argument.values));
    return argument ?? { parameter, values: null };
  });
  // Where a function is already refused, the fault lies with another argument.
  const fits = (name: string) => (value: number) =>
    functions.every((fn) => !refusesAtOnce(fn, args, { [name]: value }) || refusesAtOnce(fn, args, {}));
  const inputs = args
    .flatMap((argument) => inputsOf(functions, argument, isDiscrete(args)))
    .map((input) => (input.spills ? { ...input, fits: fits(input.key) } : input));
  const own = (input: Input): FunctionInput => input as FunctionInput;

  return {
    name: functions[0].id,
    description: functions.map(({ id }) => `${NAMESPACE}.${id}`).join(", "),
    inputs,
    outputs: functions.map((fn) => ({
      label: fn.resultLabel,
      header: functions.some((other) => other !== fn && other.resultLabel === fn.resultLabel)
        ? `${fn.resultLabel} (${fn.id})`
        : fn.resultLabel,
      quantity: fn.returns as Quantity,
      dependsOn: (input) => fn.parameters.some(({ name }) => name === own(input).argument),
    })),
    reads: (area) => args.some((argument) => argument.area !== undefined && overlap(argument.area, area)),
    checkVaried: () => undefined,
    layOut(layout, _, swept) {
      const onAxes = swept.filter(({ spills }) => spills).map(({ key }) => key);
      const placed = layOutArguments(
        layout,
        args.filter(({ parameter }) => !onAxes.includes(parameter.name)),
      );
      return {
        reference: (input) => placed.cell(own(input)),
        formula: (output, varied) => placed.formula(functions[output], varied.map(own)),
      };
    },
    compute(output, varied, values) {
      const given = new Map(args.map((argument) => [argument.parameter.name, argument.values]));
      varied.map(own).forEach((input, index) => {
        const range = given.get(input.argument) ?? [];
        given.set(input.argument, input.spills ? values[index] : withCell(range, input, values[index][0][0]));
      });
      const fn = functions[output];
      return settle(
        call(
          fn,
          fn.parameters.map(({ name }) => given.get(name)),
        ),
      );
    },
  };
}
