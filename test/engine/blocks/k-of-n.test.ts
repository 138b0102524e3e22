import { lifeOf } from "../../../src/engine/blocks/solve";
import { meanLife } from "../../../src/engine/measures/mean";
import { readModel } from "../../../src/functions/arguments/models";
import { expectClose } from "../../support/sheet";

const life = (required, groups) =>
  lifeOf(
    readModel(
      "model",
      `kofn(${required}, ${groups.map(([count, rate]) => `copies(exponential(${rate}), ${count})`).join(", ")})`,
    ),
  );

function expectLife(system, time, cumulativeHazard, hazard, relative = 1e-12) {
  // Where H is above 1, its absolute error is the relative error of R.
  const tolerance = cumulativeHazard < 700 ? relative / Math.max(1, cumulativeHazard) : 1e-14;
  expectClose(system.cumulativeHazard(time), cumulativeHazard, tolerance);
  expectClose(system.hazard(time), hazard, relative);
}

// The values are plain convolutions of binomial terms, in mpmath at 60 digits.
test.each([
  [2 ** -18, 1.7997228990509005e-243, 2.4060949675177854e-236],
  [0.25, 1.3578395736052766e-7, 1.574371492845917e-5],
  [0.875, 6.663215816194676, 29.147686709575236],
  [16, 701.2927924172064, 44.52123712336492],
  [1024, 45199.99999988746, 44.140625001758366],
])("50 of 100 dissimilar units at time %d", (time, cumulativeHazard, hazard) => {
  const groups = Array.from({ length: 100 }, (_, i) => [1, (i + 32) / 64]);
  expectLife(life(50, groups), time, cumulativeHazard, hazard);
});

test.each([
  [0.125, 4.941110608467243e-132, 1.1166198110420257e-128],
  [0.5, 4.198573786531489e-8, 7.590881720914489e-6],
  [8, 1693.053381998239, 238.57975009829894],
])("400 of five groups of copies at time %d", (time, cumulativeHazard, hazard) => {
  const groups = [300, 200, 100, 1, 150].map((count, i) => [count, [1, 2, 0.5, 4, 0.25][i]]);
  expectLife(life(400, groups), time, cumulativeHazard, hazard);
});

test.each([
  [999990, 999999, 2 ** -20, 1, 0.5, 3.221833426745128e-8, 3.1824529183004247e-7],
  [999990, 999999, 2 ** -30, 1, 0.5, 5.318807340697278e-38, 5.728283735910441e-37],
  [487000, 500000, 0.5, 500000, 1, 0.4094352705476523, 379.7335689756687],
  [480000, 500000, 0.5, 500000, 1, 3.638485832773979e-50, 3.7495408204436025e-46],
  [495000, 500000, 0.5, 500000, 1, 132.6066277918179, 11149.53317679673],
  [5, 1000000, 16, 1000, 8, 9.17823171693174, 46.380346503491246],
])(
  "%d of %d copies at rate %d and %d at rate %d",
  (required, count, rate, otherCount, otherRate, cumulativeHazard, hazard) => {
    const groups = [
      [count, rate],
      [otherCount, otherRate],
    ];
    expectLife(life(required, groups), 1, cumulativeHazard, hazard);
  },
);

test("a unit that has almost surely failed still gives the hazard, if no other ages", () => {
  const system = lifeOf(readModel("model", "kofn(2, fixed(0.9), fixed(0.8), exponential(1))"));
  expectClose(system.hazard(300), (Math.exp(-300) * (0.9 * 0.2 + 0.1 * 0.8)) / 0.72);
});

test("too many large groups are refused", () => {
  const groups = Array.from({ length: 30 }, (_, i) => [1_000_000, 3.4 + i / 1000]);
  expect(() => life(1_000_000, groups).cumulativeHazard(1)).toThrow("too many large groups");
});

test.each([2, 604_570, 999_990])(
  "the MTTF of %d of a million is a harmonic sum, though they fail in an instant",
  (required) => {
    // gamma(1, 1) is exponential(1) in another form, so the block has two groups.
    const system = lifeOf(
      readModel("model", `kofn(${required}, copies(exponential(1), 999999), gamma(1, 1))`),
    );
    let wanted = 0;
    for (let working = 1_000_000; working >= required; working--) wanted += 1 / working;
    expectClose(meanLife(system), wanted, 1e-10);
  },
);
