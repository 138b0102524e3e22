import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/cli/package";
import { catalogue } from "../../src/functions/catalogue";
import { library, ReliabilityError } from "../../src/library/functions";
import { expectClose, rel } from "../support/sheet";

type Callable = (...args: unknown[]) => unknown;
const exported = (id) => id.split(".").reduce((owner, name) => owner[name], library) as Callable;
const [STANDBYREL, SERIESREL] = ["STANDBYREL", "SERIESREL"].map(exported);

test("single values give a number", () => {
  expectClose(STANDBYREL(1000, 0.001, 2), 2 / Math.E);
  expectClose(STANDBYREL(1000, 0.001, 2, undefined, null), 2 / Math.E);
});

test("a range gives rows, however small; a flat array is a column", () => {
  expect(STANDBYREL([0], 0.001, 2)).toEqual([[1]]);
  expect(STANDBYREL(Float64Array.of(0, 0), 0.001, 2)).toEqual([[1], [1]]);
  expect(STANDBYREL([0, 0], [[0.001, 0.002, 0.003]], 2)).toEqual([
    [1, 1, 1],
    [1, 1, 1],
  ]);
});

test("lists may be spread or given whole, and give a single value", () => {
  expect([SERIESREL(0.5, 0.5, 0.5), SERIESREL([0.5, 0.5], 0.5)]).toEqual([0.125, 0.125]);
});

test.each([
  [[1000, 0.001, 2, 95], "switchRel is 95"],
  [[1000, 0.001], "units is missing"],
  [[NaN, 0.001, 2], "time is not a number"],
  [[[1, -1], 0.001, 2], "time is -1"],
  [[[], 0.001, 2], "time is an empty range"],
  [[[1, undefined], 0.001, 2], "time has an undefined element"],
  [[1000, 0.001, 2, { switchRel: 0.9 }], "switchRel is an object"],
  [[1, 1, 1, 1, 0, 0, 0, 1, false, 1], "takes 9 at most"],
])("%j throws", (args, message) => {
  expect(() => STANDBYREL(...args)).toThrow(ReliabilityError);
  expect(() => STANDBYREL(...args)).toThrow(
    expect.objectContaining({ code: "#VALUE!", message: expect.stringContaining(message) }),
  );
});

test("a question with no answer throws #N/A, but one such cell does not cost a table", () => {
  expect(() => exported("MTTF")("fixed(0.9)")).toThrow(expect.objectContaining({ code: "#N/A" }));
  const [, row] = exported("IMPORTANCE")(1, 'parallel(named("a", fixed(0.5)), fixed(0.5))') as unknown[][];
  expect([row[0], row[1], row.at(-1)]).toEqual(["a", 0.5, expect.any(ReliabilityError)]);
});

test("every function is there, and agrees with its cell", () => {
  for (const { id, example } of catalogue)
    expect([id, exported(id)(...example)]).toEqual([id, rel(id, ...example)]);
});

describe("as built", () => {
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: PACKAGE_ROOT, encoding: "utf8" }).trim();

  test("it has the same names by import and by require", () => {
    const names = [...Object.keys(library), "ReliabilityError"].sort().join();
    const print = "console.log(Object.keys(rel).filter((name) => /^[A-Z]/.test(name)).sort().join())";
    expect(node("--input-type=module", "-e", `import * as rel from "reliability-functions"; ${print}`)).toBe(
      names,
    );
    expect(node("-e", `const rel = require("reliability-functions"); ${print}`)).toBe(names);
  });

  test("its types accept good calls and reject bad ones", () => {
    const options = ["--noEmit", "--strict", "--module", "node16", "--lib", "es2020", "--typeRoots", "none"];
    expect(node(require.resolve("typescript/bin/tsc"), ...options, join(__dirname, "consumer.mts"))).toBe("");
  });
});
