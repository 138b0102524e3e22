// The worksheet functions for scripts. The build turns `library` into the package's named exports.
import { finish } from "../engine/work";
import type { Parameter } from "../functions/arguments/parameter";
import { call } from "../functions/call";
import { catalogue } from "../functions/catalogue";
import { CellError } from "../functions/cell";
import type { WorksheetFunction } from "../functions/declare";

/** `#VALUE!` is bad input, and `#N/A` a question with no answer. */
export class ReliabilityError extends Error {
  override readonly name = "ReliabilityError";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

function refuse(message: string): never {
  throw new ReliabilityError("#VALUE!", message);
}

/** An argument as a cell or a range. What a sheet could not hold is refused, not taken as left out or blank. */
function asInSheet({ name, shape }: Parameter, argument: unknown): unknown {
  if (typeof argument !== "object" || argument === null) return argument;
  if (!Array.isArray(argument) && !ArrayBuffer.isView(argument)) {
    refuse(`${name} is an object; it must be a number, text, a flag or an array.`);
  }
  const rows = Array.from(argument as unknown[], (row) => (Array.isArray(row) ? row : [row]));
  if (shape === "value" && rows.some((row) => row.includes(undefined)))
    refuse(`${name} has an undefined element.`);
  return rows;
}

function scriptFunction(fn: WorksheetFunction): (...args: unknown[]) => unknown {
  const { id, parameters, returns } = fn;
  const last = parameters[parameters.length - 1];
  const repeats = last.shape !== "value" && last.repeating;
  return (...given) => {
    if (given.length > parameters.length && !repeats) {
      refuse(`${id} got ${given.length} arguments; it takes ${parameters.length} at most.`);
    }
    const args = given.map((argument, i) => asInSheet(parameters[i] ?? last, argument));
    const result = finish(call(fn, args));
    const isTable = returns === "table" && result.length * result[0].length > 1;
    const rows = result.map((row) =>
      row.map((cell) => {
        if (!(cell instanceof CellError)) return cell;
        const error = new ReliabilityError(cell.code, cell.message);
        // One cell with no answer, such as an infinite importance, must not cost the rest of a table.
        if (isTable) return error;
        throw error;
      }),
    );
    const spills = parameters.some(({ shape }, i) => shape === "value" && Array.isArray(args[i]));
    return isTable || spills ? rows : rows[0][0];
  };
}

/** Each function by its id, a dotted one inside an object: `library.LIFE.WEIBULL`. */
export const library: Record<string, unknown> = {};
for (const fn of catalogue) {
  const [outer, inner] = fn.id.split(".");
  const implementation = scriptFunction(fn);
  library[outer] = inner ? { ...(library[outer] as object), [inner]: implementation } : implementation;
}
