import fc from "fast-check";
import { column, expectClose, expectError, rel } from "../../support/sheet";

const decades = (low, high) => fc.double({ min: low, max: high, noNaN: true }).map((power) => 10 ** power);
const check = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 60 });

/** A mean life, and a unit of about that life: a constant rate or model text. */
const unit = fc
  .tuple(decades(-3, 8), fc.constantFrom(0, 0, 0, 0.6, 2.5))
  .map(([scale, shape]) => ({ scale, life: shape ? `weibull(${shape}, ${scale})` : 1 / scale }));
const units = fc.integer({ min: 2, max: 4 });
const switchRel = fc.constantFrom(1, 0.95);

describe("the inverse functions invert the forward ones", () => {
  test("for the detector", () => {
    check(
      unit,
      units,
      switchRel,
      decades(-3, 0.7),
      decades(-0.5, 0.3),
      ({ scale, life }, count, switching, ratio, exposure) => {
        const [detector, time] = [ratio / scale, exposure * scale];
        const reliability = rel("STANDBYREL", time, life, count, switching, detector);
        expectClose(rel("DESIGN.DETECTORFORREL", reliability, time, life, count, switching), detector, 1e-9);
        const mttf = rel("STANDBYMTTF", life, count, switching, detector);
        expectClose(rel("DESIGN.DETECTORFORMTTF", mttf, life, count, switching), detector, 1e-9);
      },
    );
  });

  test("for the units", () => {
    check(unit, units, fc.constantFrom("active", "standby", "majority"), ({ scale, life }, size, kind) => {
      const count = kind === "majority" ? 2 * size - 1 : size;
      const time = scale * (kind === "majority" ? 0.4 : 1.5);
      expect(
        rel("DESIGN.UNITSFORREL", rel(`${kind.toUpperCase()}REL`, time, life, count), time, kind, life),
      ).toBe(count);
      if (kind !== "majority")
        expect(rel("DESIGN.UNITSFORMTTF", rel(`${kind.toUpperCase()}MTTF`, life, count), kind, life)).toBe(
          count,
        );
    });
  });

  test("for the switch", () => {
    check(unit, decades(-4, 3), ({ scale, life }, ratio) => {
      expectClose(
        rel("DESIGN.SWITCHRATE", rel("DESIGN.SYNTHETICSWITCH", life, ratio / scale), life),
        ratio / scale,
        1e-9,
      );
    });
  });
});

test("the synthetic switch of a gamma unit is its Laplace transform", () => {
  expectClose(rel("DESIGN.SYNTHETICSWITCH", "gamma(0.4, 100)", 0.003), 1.3 ** -0.4, 1e-9);
  expectClose(rel("DESIGN.SYNTHETICSWITCH", "weibull(2, 100)", "weibull(2, 300)"), 0.9, 1e-9);
  expectClose(
    rel("DESIGN.SWITCHRATE", 1 - 2 ** -40, "gamma(3, 100)"),
    Math.expm1(-Math.log1p(-(2 ** -40)) / 3) / 100,
    1e-9,
  );
});

test("targets spill against kinds", () => {
  expect(rel("DESIGN.UNITSFORMTTF", column([1, 2, 3]), [["active", "STANDBY"]], 1)).toEqual([
    [1, 1],
    [4, 2],
    [11, 3],
  ]);
});

describe("a target out of reach says the best that can be reached", () => {
  test("behind an imperfect switch", () => {
    expectError(rel("DESIGN.UNITSFORREL", 0.99, 1000, "standby", 0.001, 0.9), "#N/A", "0.936788");
    expectError(rel("DESIGN.UNITSFORREL", 0.99, 100, "standby", "weibull(2, 100)", 0.9), "#N/A", "0.936788");
    expectError(rel("DESIGN.DETECTORFORREL", 0.9, 1000, 0.001, 2), "#N/A", "0.735759");
  });

  test("at the limit on units", () => {
    expectError(rel("DESIGN.UNITSFORMTTF", 15, "active", 1), "#N/A", "14.3927", "1000000");
  });

  test("with digits that tell it from 1", () => {
    expectError(rel("DESIGN.DETECTORFORREL", 0.9999999, 1, 0.001, 2), "#N/A", "1 - 1E-7", "1 - 4.99667E-7");
  });
});

test("a target that any detector meets says so", () => {
  expectError(rel("DESIGN.DETECTORFORREL", 0.3, 1000, 0.001, 2), "#N/A", "Any detector", "0.367879");
  expectError(rel("DESIGN.DETECTORFORMTTF", 1000, 0.001, 2), "#N/A", "Any detector");
  expectError(rel("DESIGN.DETECTORFORMTTF", 5, "normal(1e-9, 10)", 2), "#N/A", "Any detector", "5.98413");
});

test("a target that only a perfect detector meets gives 0", () => {
  expect(rel("DESIGN.DETECTORFORMTTF", 2000, 0.001, 2)).toBe(0);
});

describe("more units can make a majority worse", () => {
  test("one unit is then the answer, or the best", () => {
    expect(rel("DESIGN.UNITSFORREL", 0.36, 1000, "majority", 0.001)).toBe(1);
    expectError(rel("DESIGN.UNITSFORREL", 0.4, 1000, "majority", 0.001), "#N/A", "0.367879", "1 unit");
    expectError(rel("DESIGN.UNITSFORMTTF", 1100, "majority", 0.001), "#N/A", "1000", "1 unit");
  });

  test("an MTTF that rises and then falls is met on the way up", () => {
    const life = "series(fixed(0.85), weibull(1.5, 100, 100))";
    const counts = Array.from({ length: 30 }, (_, i) => 2 * i + 1);
    const means = rel("MAJORITYMTTF", life, [counts])[0];
    const best = Math.max(...means);
    expect(best).toBeGreaterThan(Math.max(means[0], means.at(-1)));
    expect(rel("DESIGN.UNITSFORMTTF", best * (1 - 1e-9), "majority", life)).toBe(counts[means.indexOf(best)]);
    expectError(
      rel("DESIGN.UNITSFORMTTF", best * 1.001, "majority", life),
      "#N/A",
      best.toPrecision(5).slice(0, 5),
    );
  });
});

test("only standby takes a switch and a detector", () => {
  expectError(rel("DESIGN.UNITSFORREL", 0.9, 1, "active", 1, 0.99), "#VALUE!", "switchRel", "only standby");
  expectError(
    rel("DESIGN.UNITSFORMTTF", 2, "majority", 1, 1, 0.1),
    "#VALUE!",
    "detectorRate",
    "only standby",
  );
  expectError(rel("DESIGN.UNITSFORMTTF", 2, "passive", 1), "#VALUE!", '"passive"', "standby");
});
