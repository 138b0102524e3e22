import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const built = (name) => readFileSync(new URL(`../../dist/${name}`, import.meta.url), "utf8");

export const script = built("functions.js");

/** The functions of the built add-in by id, as Excel would hold them. */
export const functions = {};

class CellError extends Error {
  constructor(code, message) {
    super(`${code} ${message}`);
  }
}
globalThis.CustomFunctions = {
  Error: CellError,
  associate: (id, implementation) => (functions[id] = implementation),
};
runInThisContext(script);

const parametersOf = Object.fromEntries(
  JSON.parse(built("functions.json")).functions.map((fn) => [fn.id, fn.parameters]),
);

/** Calls a function with its arguments shaped as Excel sends them, and refuses a result with an error in it. */
export async function call(id, ...args) {
  const shaped = parametersOf[id].map((_, i) =>
    args[i] === undefined ? null : Array.isArray(args[i]) ? args[i] : [[args[i]]],
  );
  const result = await functions[id](...shaped, {});
  for (const cell of [result[0][0], result.at(-1).at(-1)]) if (cell instanceof CellError) throw cell;
  return result;
}

export function printTable(header, rows) {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  console.log([header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n") + "\n");
}
