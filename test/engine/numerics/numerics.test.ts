import { flanksOver } from "../../../src/engine/features";
import { logFactorial } from "../../../src/engine/numerics/factorial";
import { gammaTails } from "../../../src/engine/numerics/incomplete-gamma";
import { kronrod } from "../../../src/engine/numerics/kronrod";
import { logIntegral, NotConverged } from "../../../src/engine/numerics/quadrature";
import { crossing } from "../../../src/engine/numerics/roots";
import { expectClose } from "../../support/sheet";

test("the Kronrod rule is exact to degree 31, and its Gauss rule to degree 19", () => {
  expectClose(Math.exp(kronrod((x) => 31 * Math.log(x), 0, 1).logValue), 1 / 32, 1e-14);
  expect(Math.exp(kronrod((x) => 19 * Math.log(x), 0, 1).logError)).toBeLessThan(1e-15);
});

test("an integral keeps its digits far below the smallest double", () => {
  expectClose(
    logIntegral(flanksOver([], 0, 1, (x) => -5000 - 0.8 * Math.log(x))),
    -5000 + Math.log(5),
    1e-13,
  );
});

test("an integral that diverges is refused", () => {
  expect(() => logIntegral(flanksOver([], 0, 1, (x) => -1.5 * Math.log(x)))).toThrow(NotConverged);
});

test("a crossing is found at any scale, and across a jump", () => {
  for (const root of [1e-200, 3, 1e200])
    expectClose(
      crossing((x) => Math.sqrt(x / root), 1, 1),
      root,
      1e-14,
    );
  expectClose(
    crossing((x) => (x < 7 ? 0 : Infinity), 1, 1),
    7,
    1e-14,
  );
  expect([crossing(() => 2, 1, 1), crossing(() => 0.5, 1, 1)]).toEqual([0, Infinity]);
});

test("ln x! is right on both sides of its change of method", () => {
  expectClose(logFactorial(0.5), Math.log(Math.sqrt(Math.PI) / 2), 1e-13);
  expectClose(logFactorial(1e-20), -0.5772156649015329e-20, 1e-15);
  expectClose(logFactorial(0.0999999999999999), logFactorial(0.1), 1e-13);
});

test("the upper gamma tail of a tiny shape is the shape times the exponential integral", () => {
  expectClose(Math.exp(gammaTails(1e-20, 0.5).logUpper), 1e-20 * 0.5597735947761608);
});
