import fc from "fast-check";
import { column, expectClose, rel } from "../../support/sheet";
import { count, stiffChain } from "./chains";
import { exponential, firstPassage, generator, power, stationary, withRewards } from "./exact";

const time = fc.integer({ min: -30, max: 130 }).map((n) => Number((10 ** (n / 10)).toPrecision(3)));
const holds = (runs, ...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: runs });

function expectStates(table, wanted) {
  table.slice(1).forEach(([state, chance]) => expectClose(chance, wanted[state].toNumber(), 1e-11));
}

describe("the solver against 120-digit arithmetic, on random chains with rates twelve orders apart", () => {
  test("every state's probability and the total reward, in continuous time", () => {
    holds(15, stiffChain(2, 5), time, ({ size, links }, t) => {
      const rewards = count(size).map((state) => state ** 3);
      const [wanted] = exponential(withRewards(generator(size, links), rewards), t);
      expectStates(rel("MARKOV.STATES", t, links), wanted);
      expectClose(rel("MARKOV.REWARD", t, links, [...rewards.entries()]), wanted[size].toNumber(), 1e-11);
    });
  });

  test("the same in discrete time", () => {
    holds(15, stiffChain(2, 5), time, ({ size, links: rates }, t) => {
      const links = rates.map(([from, to, rate]) => [from, to, rate / 16]);
      const [rewards, steps] = [count(size).map((state) => state + 1), Math.ceil(t)];
      const [wanted] = power(withRewards(generator(size, links), rewards), steps);
      expectStates(rel("MARKOV.STATES", steps, links, null, true), wanted);
      expectClose(
        rel("MARKOV.REWARD", steps, links, [...rewards.entries()], null, true),
        wanted[size].toNumber(),
        1e-11,
      );
    });
  });

  test("unreliability", () => {
    holds(10, stiffChain(2, 5), time, ({ size, links }, t) => {
      const [wanted] = exponential(
        generator(
          size,
          links.filter(([from]) => from < size - 1),
        ),
        t,
      );
      expectClose(rel("MARKOV.UNREL", t, links, column(count(size - 1))), wanted[size - 1].toNumber(), 1e-11);
    });
  });

  test("the long run and the MTTF", () => {
    holds(40, stiffChain(2, 8), ({ size, links }) => {
      const q = generator(size, links);
      expectStates(rel("MARKOV.STATES", "steady", links), stationary(q));
      expectClose(rel("MARKOV.MTTF", links, column(count(size - 1))), firstPassage(q, size - 1).toNumber());
    });
  });
});
