import { catalogue } from "../../../src/functions/catalogue";
import { exampleFormula } from "../../../src/functions/formula-text";
import { searchFunctions } from "../../../src/taskpane/views/functions/search";

const found = (query) => searchFunctions(query).map(({ id }) => id);

test("every function comes first for its own name, and for its pasted formula", () => {
  for (const fn of catalogue) {
    expect([found(fn.id.toLowerCase())[0], found(exampleFormula(fn))[0]]).toEqual([fn.id, fn.id]);
  }
});

test.each([
  ["mttf standby", "STANDBYMTTF"],
  [" Passive  MTBF ", "STANDBYMTTF"],
  ["bridge", "BLOCK.NETWORK"],
  ["weibull", "LIFE.WEIBULL"],
])("%j finds %s first", (query, id) => {
  expect(found(query)[0]).toBe(id);
});

test("an argument's name finds the functions that take it, and every word must match", () => {
  expect(found("crews")).toContain("REPAIR.AVAIL");
  expect(found("crews (.*")).toEqual([]);
});
