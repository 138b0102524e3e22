import { NAMESPACE } from "./catalogue";
import type { Literal, WorksheetFunction } from "./declare";

/** A value as it is typed in an English formula. Text stays text, whatever it holds. */
export function literalText(value: Literal): string {
  if (value === null) return "";
  if (typeof value === "object") return `{${value.map((row) => row.map(literalText).join(",")).join(";")}}`;
  if (typeof value === "string") return `"${value.replaceAll('"', '""')}"`;
  const tiny = typeof value === "number" && value !== 0 && Math.abs(value) < 1e-4;
  return (tiny ? value.toExponential() : String(value)).toUpperCase();
}

/** A call with arguments that are already formula text: `REL.ACTIVEREL(A1, 5.4E-5, 3)`. Empty ones are skipped. */
export function callText(id: string, args: readonly string[]): string {
  const given = [...args];
  while (given.at(-1) === "") given.pop();
  return `${NAMESPACE}.${id}(${given.join(", ")})`;
}

export function exampleFormula(fn: WorksheetFunction): string {
  return `=${callText(fn.id, fn.example.map(literalText))}`;
}

/** `REL.ACTIVEREL(time, failureRate, units, [required], [commonCause])` */
export function signature(fn: WorksheetFunction): string {
  const names = fn.parameters.map((parameter) => {
    const name = parameter.shape !== "value" && parameter.repeating ? `${parameter.name}…` : parameter.name;
    return parameter.optional ? `[${name}]` : name;
  });
  return callText(fn.id, names);
}
