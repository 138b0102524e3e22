import fc from "fast-check";
import { expectError, rel } from "../../support/sheet";
import { blockText, lifeText, nestedText, standbyText } from "../blocks/random-models";
import { expectCovers } from "./intervals";

let seed = 0;

function expectAgreement(text) {
  const [, reliability, meanLife] = rel("SIMULATE", 90, text, 10_000, ++seed);
  expectCovers(reliability, rel("RELIABILITY", 90, text));
  const mean = rel("MTTF", text);
  if (typeof mean !== "number") {
    expectError(mean, "#N/A", "infinite");
    expectError(meanLife[1], "#N/A", "infinite");
  } else if (typeof meanLife[2] === "number") expectCovers(meanLife, mean);
  else expect(typeof meanLife[1]).toBe("number");
}

describe("the exact answers lie inside the simulated intervals", () => {
  test.each([
    ["nested blocks with shared items", nestedText(), 50],
    ["standby blocks", standbyText, 8],
    ["blocks that hold standby blocks", blockText(fc.oneof(lifeText, lifeText, standbyText)), 4],
  ])("for random %s", (_, models, numRuns) => {
    fc.assert(fc.property(models, expectAgreement), { seed: 10, numRuns, endOnFailure: true });
  });

  test.each([
    "standby([power(2.1, 227), invweibull(4, 249), fixed(0.8)], 0.9, normal(52, 50), 0, 0.3, 2, true)",
    "standby([normal(220, 59), weibull(3.1, 294, 20), fixed(0.7)], 0.6, 0.002, 0, 0.3)",
  ])("for %s, whose spare may never fail", (text) => expectAgreement(text));
});
