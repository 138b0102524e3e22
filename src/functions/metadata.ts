import type { Parameter } from "./arguments/parameter";
import { catalogue } from "./catalogue";
import type { WorksheetFunction } from "./declare";

/** Where a function's help page is, from the root of the site. */
export function helpPath({ id }: WorksheetFunction): string {
  return `help/${id.toLowerCase().replaceAll(".", "-")}.html`;
}

/** As `any` matrices, so that ranges, text and errors reach the function unchanged. */
function describeParameter(parameter: Parameter): object {
  return {
    name: parameter.name,
    description: parameter.description,
    type: "any",
    dimensionality: "matrix",
    ...(parameter.optional && { optional: true }),
    ...(parameter.shape !== "value" && parameter.repeating && { repeating: true }),
  };
}

/** The content of functions.json, for a site at this address. */
export function metadata(siteUrl: string): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: catalogue.map((fn) => ({
      id: fn.id,
      name: fn.id,
      description: fn.summary,
      helpUrl: siteUrl + helpPath(fn),
      parameters: fn.parameters.map(describeParameter),
      result: { type: "any", dimensionality: "matrix" },
      // Any function may return a promise, given enough cells.
      options: { cancelable: true },
    })),
  };
}
