import { expectClose, expectError, rel } from "../../support/sheet";

describe("MTTF", () => {
  test.each([1e-9, 1, 1e12])("is integrated to nine digits at the time scale %d", (scale) => {
    // The least of two Weibull lives of one shape is a Weibull life.
    expectClose(
      rel("MTTF", `series(weibull(0.5, ${scale}), weibull(0.5, ${4 * scale}))`),
      (2 * scale) / 2.25,
      1e-9,
    );
    expectClose(rel("MTTF", `parallel(copies(power(1, ${scale}), 3))`), 0.75 * scale, 1e-9);
    expectClose(
      rel("MTTF", `parallel(copies(normal(${scale}, ${scale / 1e6}), 2))`),
      scale * (1 + 1e-6 / Math.sqrt(Math.PI)),
      1e-9,
    );
  });

  test("takes in a tail that reaches past the largest double", () => {
    expectClose(
      rel("MTTF", "series(invweibull(1.01, 5), fixed(0.5))"),
      rel("MTTF", "invweibull(1.01, 5)") / 2,
      1e-9,
    );
  });

  test("sees a rare, long-lived part", () => {
    const rare = "series(fixed(1e-15), exponential(1e-15))";
    expectClose(rel("MTTF", `parallel(exponential(1), ${rare})`), 2, 1e-9);
  });

  test.each([
    "invweibull(1, 5)",
    "series(copies(invweibull(0.5, 5), 2))",
    "parallel(weibull(2, 5), fixed(1e-30))",
    "standby([weibull(3, 200, 20), fixed(0.7)], 0.6, 0.002, 0, 0.3)",
  ])("is infinite for %s", (model) => {
    expectError(rel("MTTF", model), "#N/A", "infinite");
  });

  test("counts a normal life's mass below 0 as failure at time 0", () => {
    expectClose(rel("MTTF", "normal(1e-20, 10)"), 10 / Math.sqrt(2 * Math.PI));
    expectClose(rel("MTTF", "series(normal(10, 10), fixed(0.5))"), rel("MTTF", "normal(10, 10)") / 2, 1e-9);
  });
});

describe("LIFEAT", () => {
  test.each([1e-9, 1e12])("inverts a Weibull life in both tails at the time scale %d", (scale) => {
    for (const level of [1 - 1e-14, 0.9, 1e-200]) {
      expectClose(rel("LIFEAT", level, `weibull(0.7, ${scale})`), scale * (-Math.log(level)) ** (1 / 0.7));
    }
  });

  test("starts from a location, and stops at the end of a power life", () => {
    expectClose(rel("LIFEAT", 0.999999, "weibull(3, 1, 500)"), 500 + Math.cbrt(-Math.log(0.999999)));
    expectClose(rel("LIFEAT", 1e-30, "power(2, 7)"), 7);
  });

  test("says when the level is never met", () => {
    expectError(rel("LIFEAT", 0.5, "parallel(fixed(0.8), weibull(2, 5))"), "#N/A", "never", "0.8");
    expectError(rel("LIFEAT", 0.9, "series(fixed(0.8), weibull(2, 5))"), "#N/A", "already 0.8");
    expectError(rel("LIFEAT", 1, "weibull(2, 5)"), "#VALUE!", "below 1");
  });

  test("refuses a level that reliability only tends to", () => {
    expectError(rel("LIFEAT", 0.8, "parallel(fixed(0.8), weibull(2, 5))"), "#N/A");
  });
});

describe("from an age", () => {
  test("a stretch too short to change the age still counts", () => {
    expectClose(rel("UNRELIABILITY", 1e-20, "weibull(2, 100)", 50), 1e-22, 1e-9);
  });

  test("works where the reliability at that age has underflowed", () => {
    expectClose(rel("RELIABILITY", 0.001, "weibull(2, 1)", 1000), Math.exp(-2.000001), 1e-9);
  });

  test("integrates across a location with an infinite hazard", () => {
    const model = "series(fixed(0.5), weibull(0.3, 1e9, 100.1))";
    expectClose(rel("UNRELIABILITY", 200, model, 0.3), -Math.expm1(-((100.2 / 1e9) ** 0.3)), 1e-9);
  });

  test("an age of 0 is no condition", () => {
    expect(rel("RELIABILITY", 5, "fixed(0.9)", 0)).toBe(0.9);
    expect(rel("RELIABILITY", 5, "fixed(0.9)", 1)).toBe(1);
  });

  test("nothing works past the end of a power life", () => {
    expect(rel("RELIABILITY", 5, "power(2, 7)", 3)).toBe(0);
    expectError(rel("RELIABILITY", 1, "power(2, 7)", 8), "#N/A", "surely failed");
  });
});

describe("hazard and density at time 0", () => {
  test("an infinite one is #N/A", () => {
    expectError(rel("HAZARD", 0, "weibull(0.5, 10)"), "#N/A", "infinite");
    expectError(rel("DENSITY", 0, "gamma(0.5, 10)"), "#N/A", "infinite");
  });

  test("the same limit holds where two locations add up", () => {
    expectClose(rel("STANDBYHAZARD", 200, "weibull(0.5, 10, 100)", 2), Math.PI / 40, 1e-9);
  });

  test("two infinite densities give their limit", () => {
    expectClose(rel("ACTIVEHAZARD", 0, "weibull(0.5, 10)", 2), 0.1, 1e-9);
    expectClose(rel("STANDBYHAZARD", 0, "weibull(0.5, 10)", 2), Math.PI / 40, 1e-9);
    expect(rel("ACTIVEHAZARD", 0, "weibull(0.5, 10)", 3)).toBe(0);
    expectError(rel("ACTIVEHAZARD", 0, "weibull(0.3, 10)", 2), "#N/A", "infinite");
  });
});
