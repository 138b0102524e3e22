import fc from "fast-check";
import { optimalUnits } from "../../../../src/engine/design/allocation/optimise";
import { InvalidInput, NoAnswer } from "../../../../src/engine/refusal";
import { finish } from "../../../../src/engine/work";
import { expectClose } from "../../../support/sheet";
// Fyffe, Hines and Lee 1968: options as reliability, cost, weight. The optima for a cost of 130 and weights
// of 159 to 191 are from a plain dynamic programme over every whole cost and weight.
import fyffe from "./fyffe.json";

function problemOf(rows, limits, mix = false, maxUnits = 8) {
  return {
    subsystems: rows.map((options) => options.map(([reliability, ...use]) => ({ reliability, use }))),
    resources: limits.map((limit, k) => ({ name: "xyz"[k], limit })),
    mix,
    maxUnits,
  };
}

const solve = (...args) => finish(optimalUnits(problemOf(...args)));
const sum = (values) => values.reduce((a, b) => a + b, 0);

function lossOf(rows, counts) {
  return sum(
    rows.map((options, i) => {
      const logQ = sum(options.map(([r], j) => (counts[i][j] ? counts[i][j] * Math.log1p(-r) : 0)));
      return logQ < -1 ? -Math.log1p(-Math.exp(logQ)) : -Math.log(Math.abs(Math.expm1(logQ)));
    }),
  );
}

const useOf = (rows, counts, k) =>
  sum(rows.map((options, i) => sum(options.map((option, j) => counts[i][j] * option[k + 1]))));
const isWithin = (rows, counts, limits) =>
  limits.every((limit, k) => useOf(rows, counts, k) <= limit * (1 + 1e-9));

const product = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((last) => [...head, last])), [[]]);

function groupsOf(options, mix, maxUnits) {
  const range = Array.from({ length: maxUnits + 1 }, (_, n) => n);
  return product(options.map(() => range)).filter(
    (counts) => sum(counts) >= 1 && sum(counts) <= maxUnits && (mix || counts.includes(sum(counts))),
  );
}

function seededRows(subsystems, options, resources) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const option = () => [0.7 + 0.29 * random(), ...Array.from({ length: resources }, () => 1 + 9 * random())];
  return Array.from({ length: subsystems }, () => Array.from({ length: options }, option));
}

describe("Fyffe's benchmark", () => {
  it.each([
    [false, fyffe.uniform],
    [true, fyffe.mixed],
  ])("is solved at every classic weight limit, with mix %s", (mix, optima) => {
    optima.forEach((optimum, i) => {
      const counts = solve(fyffe.subsystems, [130, 159 + i], mix);
      expect(isWithin(fyffe.subsystems, counts, [130, 159 + i])).toBe(true);
      expectClose(Math.exp(-lossOf(fyffe.subsystems, counts)), optimum);
    });
  });

  it.each([0.01, 1000, 1 / 3, Math.PI * 1e-200, 1e200])("has the same design in units of %d", (unit) => {
    const scaled = fyffe.subsystems.map((options) => options.map(([r, c, w]) => [r, c * unit, w / unit]));
    expect(solve(scaled, [130 * unit, 191 / unit], true)).toEqual(solve(fyffe.subsystems, [130, 191], true));
  });

  it("has the same design with a million units allowed, or a third resource that is never short", () => {
    const design = solve(fyffe.subsystems, [130, 191], true);
    expect(solve(fyffe.subsystems, [130, 191], true, 1e6)).toEqual(design);
    const wider = fyffe.subsystems.map((options) => options.map((each) => [...each, Math.sqrt(each[0])]));
    expect(solve(wider, [130, 191, 1000], true)).toEqual(design);
  });
});

describe("against exhaustive search", () => {
  const between = (min, max) => fc.noBias(fc.integer({ min, max }));
  const anyAmount = between(1, 1e9).map((n) => Math.sqrt(n) / 5000);
  const regimes = {
    "values with no common grid": [between(1, 999_999).map((n) => n / 1e6), anyAmount],
    "ties, zeros and ones": [fc.constantFrom(0, 0.5, 0.75, 0.875, 1), between(0, 4).map((n) => n / 10)],
    "reliabilities next to 1": [between(1, 53).map((n) => 1 - 2 ** -n), between(0, 5)],
    "reliabilities next to 0": [between(1, 200).map((n) => 2 ** -n), anyAmount],
  };

  it.each(Object.keys(regimes))("finds the least loss, or that nothing fits: %s", (regime) => {
    const [reliability, amount] = regimes[regime];
    const option = fc.tuple(reliability, amount, amount, amount);
    const table = fc.array(fc.array(option, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
    const slack = fc.array(between(6, 30), { minLength: 1, maxLength: 3 });
    let solved = 0;
    const holds = (rows, tenths, mix, mostUnits) => {
      const maxUnits = mix && rows.length > 3 ? 2 : mostUnits;
      const firsts = rows.map((options) => options.map((_, j) => (j === 0 ? 1 : 0)));
      const limits = tenths.map((n, k) => (useOf(rows, firsts, k) * n) / 10 || 1);
      const designs = product(rows.map((options) => groupsOf(options, mix, maxUnits)))
        .filter((counts) => isWithin(rows, counts, limits))
        .map((counts) => ({ loss: lossOf(rows, counts), units: sum(counts.flat()) }));
      if (designs.length === 0) return expect(() => solve(rows, limits, mix, maxUnits)).toThrow(NoAnswer);
      const counts = solve(rows, limits, mix, maxUnits);
      rows.forEach((options, i) => expect(groupsOf(options, mix, maxUnits)).toContainEqual(counts[i]));
      expect(isWithin(rows, counts, limits)).toBe(true);
      const loss = lossOf(rows, counts);
      const least = Math.min(...designs.map((design) => design.loss));
      expect(loss).toBeLessThanOrEqual(least * (1 + 1e-12));
      if (regime.startsWith("ties")) {
        const tied = designs.filter((design) => design.loss <= least * (1 + 1e-14));
        expect(sum(counts.flat())).toBe(Math.min(...tied.map((design) => design.units)));
      }
      solved++;
    };
    fc.assert(fc.property(table, slack, fc.boolean(), between(1, 4), holds), { seed: 5, numRuns: 300 });
    expect(solved).toBeGreaterThan(150);
  });
});

it("grows a mixture through groups that seldom work", () => {
  const rows = [
    [
      [0.242228, 6.2226],
      [0.179482, 5.2478],
    ],
    [
      [0.03808, 4.9612],
      [0.088493, 2.8456],
    ],
    [
      [0.353542, 6.2964],
      [0.473363, 2.2237],
      [0.777341, 4.4384],
    ],
  ];
  const designs = product(rows.map((options) => groupsOf(options, true, 4)));
  const losses = designs.filter((each) => isWithin(rows, each, [31.464])).map((each) => lossOf(rows, each));
  expectClose(lossOf(rows, solve(rows, [31.464], true, 4)), Math.min(...losses));
});

describe("designs whose reliability rounds to 1", () => {
  it("are told apart", () => {
    expect(solve([[[1 - 1e-6, 1]], [[1 - 1e-12, 1]]], [9])).toEqual([[6], [3]]);
  });

  it("are told apart beside a subsystem that swamps their loss", () => {
    const rows = [[[0.5, 1]], [[1 - 1e-6, 1]], [[1 - 1e-12, 1]]];
    expect(solve(rows, [17])).toEqual([[8], [6], [3]]);
  });

  it("are mixed even when that is better by many orders of magnitude", () => {
    const options = [
      [1 - 1e-9, 1, 0],
      [1 - 1e-9, 0, 1],
    ];
    expect(solve([options], [4, 4], true)).toEqual([[4, 4]]);
  });
});

describe("ties", () => {
  const onlyGroup = (limit, maxUnits, ...options) => solve([options], [limit], true, maxUnits)[0];

  it("go to fewer units, even if they take more", () => {
    expect(onlyGroup(5, 2, [0.9, 2], [0.99, 5])).toEqual([0, 1]);
    expect(onlyGroup(5, 2, [0.999, 2], [0.999999, 5])).toEqual([0, 1]);
  });

  it("then to less of the first resource, then to the option listed first", () => {
    expect(onlyGroup(100, 2, [0.9, 3], [0.9, 2], [0.9, 2])).toEqual([0, 2, 0]);
    expect(solve([[[0.9, 3]], [[0.9, 2]]], [8])).toEqual([[1], [2]]);
    expect(solve([[[0.9, 2]], [[0.9, 3]]], [8])).toEqual([[2], [1]]);
  });

  it("give a perfect unit no spare, and add no unit that never works, even for free", () => {
    expect(onlyGroup(10, 1e6, [0.9, 0], [1, 1])).toEqual([0, 1]);
    expect(onlyGroup(2, 8, [0, 0], [0.9, 1])).toEqual([0, 2]);
  });

  it("give one unit each to a system that cannot work", () => {
    expect(solve([[[0, 1]], [[0.9, 1]]], [10])).toEqual([[1], [1]]);
  });
});

describe("large problems", () => {
  it("shares thousands of poor units evenly", () => {
    expect(solve([[[0.001, 1]], [[0.001, 1]]], [5000], true, 1e6)).toEqual([[2500], [2500]]);
  });

  it("gives the same loss whatever the order of 30 subsystems and three resources, and yields on the way", () => {
    const rows = seededRows(30, 6, 3);
    const work = optimalUnits(problemOf(rows, [400, 410, 420], true));
    expect(work.next().done).toBe(false);
    const turned = rows.map((options) => options.map(([r, x, y, z]) => [r, z, x, y]).reverse()).reverse();
    expectClose(lossOf(rows, finish(work)), lossOf(turned, solve(turned, [420, 400, 410], true)));
  });

  it("is not swamped by near ties when one subsystem holds almost all the loss", () => {
    const rows = seededRows(30, 4, 3);
    const bottleneck = [[1e-9, 0, 0, 0]];
    const sturdy = rows.map((options) => options.map(([r, ...use]) => [1 - (1 - r) / 1000, ...use]));
    expect(solve([bottleneck, ...sturdy], [400, 410, 420])).toEqual([[8], ...solve(sturdy, [400, 410, 420])]);
  });

  it("refuses what it cannot prove", () => {
    expect(() => solve(seededRows(1000, 10, 3), [13_500, 13_500, 13_500])).toThrow(InvalidInput);
    expect(() => solve([[[1e-6, 0]]], [1], false, 1e6)).toThrow("too large");
  });
});
