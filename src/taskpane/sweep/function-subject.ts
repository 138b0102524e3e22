import { InvalidInput } from "../../engine/refusal";
import { settle } from "../../engine/work";
import type { Quantity } from "../../functions/arguments/parameter";
import { call } from "../../functions/call";
import { NAMESPACE } from "../../functions/catalogue";
import type { WorksheetFunction } from "../../functions/declare";
import { refusesAtOnce } from "../refuses-at-once";
import { overlap, type Position } from "../sheet/address";
import { type Argument, checkArgument, isDiscrete, parametersOf, readArgument } from "./function-arguments";
import { layOutArguments } from "./function-layout";
import type { Mistakes } from "./mistakes";
import { modelText, numbersInModel, typedModel } from "./model-numbers";
import type { References } from "./references";
import type { Input, Subject } from "./subject";
import { numbersInRange, type RangeNumber } from "./table-cells";
import { typedValue, type Value, type Values } from "./typed-values";

/** An argument, one cell of a list or a table, or one number in a typed model. */
export interface FunctionInput extends Input, Position {
  readonly argument: string;
}

/** An argument's cells with other values for some of the numbers in it. */
function withNumbers(argument: Argument, changes: readonly (readonly [Position, Value])[]): Values {
  const model = typedModel(argument);
  const changed = ({ row, column }: Position): Value | undefined =>
    changes.find(([at]) => at.row === row && at.column === column)?.[1];
  if (model) return [[modelText(model, changed)]];
  return (argument.values ?? []).map((line, row) =>
    line.map((old, column) => changed({ row, column }) ?? old),
  );
}

function inputsOf(
  functions: readonly WorksheetFunction[],
  argument: Argument,
  discrete: boolean,
): FunctionInput[] {
  const { parameter, values } = argument;
  const { name, label, quantity, words } = parameter;
  const part = (number: RangeNumber): FunctionInput => ({
    ...number,
    key: `${name}[${number.row + 1},${number.column + 1}]`,
    argument: name,
    spills: false,
    check: (other) => checkArgument(functions, name, withNumbers(argument, [[number, other]])),
  });
  if (parameter.shape !== "value") return numbersInRange(parameter, values ?? [], discrete).map(part);

  const given = values?.[0][0] ?? null;
  const value = typeof given === "string" ? typedValue(given) : given;
  const check = (other: Value): void => checkArgument(functions, name, [[other]]);
  const model = typedModel(argument);
  return [
    { key: name, argument: name, row: 0, column: 0, label, quantity, words, value, spills: true, check },
    ...(model ? numbersInModel(model, parameter).map(part) : []),
  ];
}

function refuses(fn: WorksheetFunction, args: readonly Argument[], changes: Record<string, number>): boolean {
  return refusesAtOnce(
    fn,
    fn.parameters.map(
      ({ name }) =>
        ({ time: 0, ...changes })[name] ?? args.find(({ parameter }) => parameter.name === name)?.values,
    ),
  );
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
    functions.every((fn) => !refuses(fn, args, { [name]: value }) || refuses(fn, args, {}));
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
    checkVaried(varied) {
      const whole = varied.find((input) =>
        varied.some((other) => other !== input && own(other).argument === input.key),
      );
      if (whole) throw new InvalidInput(`Sweep either ${whole.label} or a number in it, not both.`);
    },
    layOut(layout, varied, swept) {
      const onAxes = swept.filter(({ spills }) => spills).map(({ key }) => key);
      const placed = layOutArguments(
        layout,
        args.filter(({ parameter }) => !onAxes.includes(parameter.name)),
        varied.map(own),
        swept.map(own),
      );
      return {
        reference: (input) => placed.cell(own(input)),
        formula: (output, varied) => placed.formula(functions[output], varied.map(own)),
      };
    },
    compute(output, varied, values) {
      const given = new Map(
        args.map((argument) => {
          const { name } = argument.parameter;
          const whole = varied.findIndex(({ key }) => key === name);
          const changes = varied
            .map(own)
            .flatMap((input, index) =>
              input.argument === name ? [[input, values[index][0][0]] as const] : [],
            );
          return [
            name,
            whole >= 0
              ? values[whole]
              : changes.length > 0
                ? withNumbers(argument, changes)
                : argument.values,
          ];
        }),
      );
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
