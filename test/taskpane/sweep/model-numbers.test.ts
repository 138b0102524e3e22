import { expectClose } from "../../support/sheet";
import { list, mistakesOf, planOf, read, sweepOf } from "./support";

const SHARED = 'parallel(named("weibull(9, 9)", weibull(2,1E3)), named("weibull(9, 9)", Weibull(2, 1000)))';

const numbersIn = (id, args, references = {}) =>
  read(sweepOf(id, args), references)
    .subject.inputs.filter(({ key }) => key.includes("["))
    .map(({ key, label, quantity, value }) => [key, label, quantity, value]);

test("each number of each life is offered, lives that are alike as one, and none from a name", () => {
  expect(numbersIn("MTTF", { model: `series(${SHARED}, fixed(0.9), fixed(1))` })).toEqual([
    ["model[1,1]", "Weibull shape (all 2)", "number", 2],
    ["model[1,2]", "Weibull scale (all 2)", "time", 1000],
    ["model[2,1]", "Reliability of fixed(0.9)", "probability", 0.9],
    ["model[3,1]", "Reliability of fixed(1)", "probability", 1],
  ]);
});

test("a model in a cell is left to My own cell", () => {
  expect(numbersIn("MTTF", { model: "=S!A1" }, { "S!A1": [["weibull(2, 1000)"]] })).toEqual([]);
});

test("two numbers of one life are swept together, and a shared item stays shared", () => {
  const axes = [list("model[1,1]", "0,5; 3"), list("model[1,2]", "200; 400")];
  const { cells, size } = planOf(
    sweepOf("RELIABILITY", { time: "100", model: SHARED }, { axes, valuesOnly: true }),
  );
  expectClose(cells[`B${size.rows - 1}`], Math.exp(-(0.5 ** 0.5)));
  expectClose(cells[`C${size.rows}`], Math.exp(-(0.25 ** 3)));
});

test("a live formula builds the life from cells, and keeps long text within Excel's limit for a string", () => {
  const name = "x".repeat(300);
  const axes = [list("failureRate[1,1]", "1; 2")];
  const plain = planOf(sweepOf("ACTIVEMTTF", { failureRate: "weibull(2, 1000)" }, { axes }));
  expect([plain.cells.A6, plain.cells.B6]).toEqual(["Weibull scale", 1000]);
  expect(plain.formulas[0]).toMatch(/^=REL\.ACTIVEMTTF\(REL\.LIFE\.WEIBULL\(\$A\d+, \$B\$6\), /);

  const args = { failureRate: `named("${name}", weibull(2, 1000))`, units: "1" };
  const [formula] = planOf(sweepOf("ACTIVEMTTF", args, { axes })).formulas;
  expect(formula).not.toContain("x".repeat(250));
  expect(formula.replaceAll('"&"', "")).toContain(`"named(""${name}"", "&REL.LIFE.WEIBULL(`);
});

test.each([
  [[list("model[1,1]", "1; -1")], "list model[1,1]", "shape"],
  [[list("model[1,1]", "1"), list("model", "fixed(1)")], "input model", "not both"],
])("%j is marked at %s", (axes, field, words) => {
  expect(mistakesOf(sweepOf("MTTF", { model: "weibull(2, 1000)" }, { axes }))).toEqual({
    [field]: expect.stringContaining(words),
  });
});
