import fc from "fast-check";

/** From 1E-12 to 1. */
export const stiffRate = fc
  .integer({ min: 0, max: 1200 })
  .map((n) => Number((10 ** (-n / 100)).toPrecision(3)));

/** A ring, so that every state is reached, with further links at random. */
export const stiffChain = (least, most) =>
  fc.integer({ min: least, max: most }).chain((size) => {
    const state = fc.nat(size - 1);
    return fc
      .tuple(
        fc.array(stiffRate, { minLength: size, maxLength: size }),
        fc.array(fc.tuple(state, state, stiffRate), { maxLength: 2 * size, size: "max" }),
      )
      .map(([ring, more]) => ({
        size,
        links: [
          ...ring.map((rate, i) => [i, (i + 1) % size, rate]),
          ...more.filter(([from, to]) => from !== to),
        ],
      }));
  });

export const count = (length) => Array.from({ length }, (_, i) => i);
