import fc from "fast-check";
import { flanksOver } from "../../../../src/engine/features";
import { lifeOf } from "../../../../src/engine/blocks/solve";
import { logIntegral } from "../../../../src/engine/numerics/quadrature";
import { readModel } from "../../../../src/functions/arguments/models";
import { expectClose, expectError, rel } from "../../../support/sheet";

const lives = [
  "exponential(0.01)",
  "weibull(0.4, 80)",
  "weibull(0.5, 50, 30)",
  "weibull(70, 40, 60)",
  "invweibull(1.5, 60)",
  "power(0.7, 150)",
  "exppower(2, 120)",
  "gamma(3, 30)",
  "normal(100, 0.05)",
  "normal(80, 60)",
  "lognormal(4.5, 2)",
  "fixed(0.6)",
  "parallel(weibull(2, 70), exponential(0.02))",
];
const life = fc.constantFrom(...lives);
const group = fc
  .tuple(
    fc.array(life, { minLength: 2, maxLength: 3 }),
    fc.constantFrom(1, 0.9),
    fc.oneof(fc.constantFrom(0, 0.002), life),
    fc.constantFrom(0, 0.3, 1),
    fc.boolean(),
    fc.boolean(),
  )
  .map(
    ([units, switchRel, detector, dormancy, oneSpare, perDemand]) =>
      `standby([${units.join(", ")}], ${switchRel}, ${detector}, 0, ${dormancy}, ${oneSpare ? units.length - 1 : 1}, ${perDemand})`,
  );

test("R, F and the hazard, which are separate integrals, agree on random groups", () => {
  fc.assert(
    fc.property(group, fc.integer({ min: 1, max: 140 }), (text, time) => {
      expectClose(rel("RELIABILITY", time, text) + rel("UNRELIABILITY", time, text), 1, 1e-10);
      const solved = lifeOf(readModel("model", text));
      const [before, after] = [time, time + 5].map((at) => solved.cumulativeHazard(at));
      if (after > 100) return;
      const added = logIntegral(
        flanksOver(solved.features(), time, 5, (at, residue) => Math.log(solved.hazard(at, residue))),
        -700,
      );
      expectClose(before + Math.exp(added), after, 1e-9);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("a narrow peak just beside a corner is not lost", () => {
  // Four units that each outlast 682 cannot have failed by 2126, where two peaks meet a location.
  expectClose(rel("STANDBYREL", 2126.17, "weibull(72.7, 40, 682)", 4), 1);
});

test.each([
  [45.00000008, "standby([weibull(0.2, 10, 45), gamma(400, 0.1)], 0.8, 0, 0, 0.3)"],
  [2000, "standby([copies(weibull(2, 1000, 100), 10)], 1, 0, 0, 0.1)"],
  [0.957, "standby([weibull(0.5, 1, 0.3), weibull(25, 0.2, 0.6), copies(fixed(0.5), 2)], 0.9, 0, 0, 1)"],
  [64, "standby([copies(invweibull(25, 40), 2)], 0.8, lognormal(3.8, 0.003), 0, 0.3)"],
  [90, "standby([power(30, 50), copies(weibull(0.5, 60, 30), 2)], 0.8, normal(45, 0.2))"],
  [90, "standby([weibull(0.2, 10, 45), weibull(0.3, 40), normal(30, 60)], 1, 0.004, 0, 0.3, 1, true)"],
])("corners and peaks that meet are solved, at %d in %s", (time, text) => {
  expectClose(rel("RELIABILITY", time, text) + rel("UNRELIABILITY", time, text), 1, 1e-10);
});

test("twenty dissimilar warm units with locations agree with the simulation", () => {
  const units = Array.from(
    { length: 20 },
    (_, i) => `weibull(${[0.8, 1.2, 2, 3.5][i % 4]}, ${600 + 53 * i}, ${i % 3 ? (37 * i) % 190 : 0})`,
  );
  const model = `standby([${units.join(", ")}], 0.98, 0.00001, 0, 0.5, 1, true)`;
  const [, [, estimate, lower]] = rel("SIMULATE", 3000, model);
  expect(Math.abs(rel("RELIABILITY", 3000, model) - estimate)).toBeLessThan(2 * (estimate - lower));
});

test("a switch-over is not lost beside a huge mission time", () => {
  expectClose(rel("RELIABILITY", 1e40, "standby([power(2, 7), fixed(0.7)], 0.6)"), 0.42, 1e-9);
});

test("a unit that is dead from the start is a demand on the switch, and a dead spare is not", () => {
  expectClose(rel("STANDBYREL", 5, "fixed(0.9)", 3, 0.8, 0, 0, 0, 1, true), 0.9 + 0.1 * 0.8 * 0.99);
});

test("the closed MTTF of cold spares is the integral of their reliability", () => {
  const model = "standby([weibull(0.5, 50, 30), copies(normal(80, 60), 2)], 0.9, 0.002, 0, 0, 1, true)";
  expectClose(rel("MTTF", `series(${model}, fixed(0.5))`), rel("MTTF", model) / 2, 1e-9);
});

test("a hazard beyond what the tables resolve is refused", () => {
  expectError(rel("STANDBYHAZARD", 1e4, "weibull(2, 10)", 3), "#N/A", "too small");
});
