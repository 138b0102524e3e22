import fc from "fast-check";
import { readStored, storedText } from "../../../src/taskpane/sweep/saved-format";
import { expectClose } from "../../support/sheet";
import { planOf, read } from "./support";

// Workbooks hold this for ever: add a fixture for a new version, and leave this one as it is.
const VERSION_1 = `{"version":1,"name":"Pumps","place":"Sweep","sweep":{
  "source":{"kind":"function","functions":["ACTIVEREL"],"arguments":{"failureRate":"0,001","units":"1"}},
  "analysis":"table","axes":[{"input":"time","spacing":"linear","from":"0","to":"1000","points":"2","list":""}],
  "percent":"10","ranges":{},"held":[],"title":"","valuesOnly":true,"chart":true,"resultScale":"automatic"}}`;

test("version 1 opens, gives its table, and is saved again as it was", () => {
  const saved = readStored(VERSION_1);
  expectClose(planOf(saved.sweep).cells.B13, Math.exp(-1));
  expect(JSON.parse(storedText(saved))).toEqual(JSON.parse(VERSION_1));
});

test.each([
  [VERSION_1.replace('"version":1', '"version":2'), "Pumps", "newer version"],
  [{ version: 7 }, "Unnamed sweep", "newer version"],
  [VERSION_1.replace("ACTIVEREL", "NEWREL"), "Pumps", "uses NEWREL"],
  [VERSION_1.replace('"linear"', '"cubic"'), "Pumps", "damaged"],
  [VERSION_1.slice(0, 90), "Unnamed sweep", "damaged"],
  [null, "Unnamed sweep", "damaged"],
])("what cannot be opened is reported (%#)", (stored, name, words) => {
  expect(readStored(stored)).toEqual({ name, problem: expect.stringContaining(words) });
});

test("whatever takes the place of any part, the sweep is reported or can be read", () => {
  const parts = VERSION_1.match(/"\w+":/g).map((part) => part.slice(1, -2));
  fc.assert(
    fc.property(fc.constantFrom(...parts), fc.jsonValue(), (part, junk) => {
      const saved = readStored(
        JSON.stringify(JSON.parse(VERSION_1), (key, value) => (key === part ? junk : value)),
      );
      if ("problem" in saved) return saved.problem.includes("left as it is");
      const { study, mistakes } = read(saved.sweep);
      return (study === undefined) === mistakes.size > 0;
    }),
    { seed: 3, numRuns: 500 },
  );
});
