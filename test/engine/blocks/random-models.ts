import fc from "fast-check";

const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const scale = fc.integer({ min: 50, max: 300 });

/** The text of any of the nine lives, with a mean of the order of 100. */
export const lifeText = fc.oneof(
  scale.map((mean) => `exponential(${1 / mean})`),
  fc.tuple(tenths(0.7, 4), scale).map(([b, a]) => `weibull(${b}, ${a})`),
  fc.tuple(tenths(1, 4), scale).map(([b, a]) => `weibull(${b}, ${a}, 20)`),
  fc.tuple(tenths(4, 6), scale).map(([b, a]) => `invweibull(${b}, ${a})`),
  fc
    .tuple(fc.constantFrom("power", "exppower", "gamma"), tenths(0.7, 3), scale)
    .map(([kind, b, a]) => `${kind}(${b}, ${a})`),
  fc.tuple(scale, fc.integer({ min: 20, max: 80 })).map(([mean, sd]) => `normal(${mean}, ${sd})`),
  fc.tuple(tenths(4, 6), tenths(0.2, 0.9)).map(([mu, sigma]) => `lognormal(${mu}, ${sigma})`),
  tenths(0.1, 0.9).map((reliability) => `fixed(${reliability})`),
);

const BRIDGE = ['"in", "a"', '"in", "b"', '"a", "b"', '"a", "out"', '"b", "out"'];

/** A series, parallel, k-of-n or network block of the given parts. */
export function blockText(part) {
  const parts = fc.array(part, { minLength: 2, maxLength: 4 });
  return fc.oneof(
    fc.tuple(fc.constantFrom("series", "parallel"), parts).map(([kind, all]) => `${kind}(${all.join(", ")})`),
    fc.tuple(fc.nat(), parts).map(([k, all]) => `kofn(${1 + (k % all.length)}, ${all.join(", ")})`),
    fc
      .array(part, { minLength: 5, maxLength: 5 })
      .map((all) => `network([${all.map((each, i) => `[${BRIDGE[i]}, ${each}]`).join(", ")}], "in", "out")`),
  );
}

const copiesText = fc
  .tuple(fc.integer({ min: 1, max: 3 }), lifeText, fc.integer({ min: 2, max: 5 }), lifeText)
  .map(([k, copied, count, other]) => `kofn(${k}, copies(${copied}, ${count}), ${other})`);

/** A standby block that has an exact solution: one unit required, or one spare. */
export const standbyText = fc
  .record({
    units: fc.array(fc.oneof({ arbitrary: lifeText, weight: 5 }, { arbitrary: copiesText, weight: 1 }), {
      minLength: 2,
      maxLength: 3,
    }),
    switchRel: fc.constantFrom(1, 0.9, 0.6),
    detector: fc.oneof(fc.constantFrom(0, 0.002), lifeText),
    switchRate: fc.constantFrom(0, 0.001),
    dormancy: fc.constantFrom(0, 0.3, 1),
    oneSpare: fc.boolean(),
    perDemand: fc.constantFrom(true, false),
  })
  .map(({ units, switchRel, detector, switchRate, dormancy, oneSpare, perDemand }) => {
    const options = [switchRel, detector, switchRate, dormancy, oneSpare ? units.length - 1 : 1, perDemand];
    return `standby([${units.join(", ")}], ${options.join(", ")})`;
  });

/** Blocks in blocks, over three items that recur and a fourth that holds two of them. */
export function nestedText(extra = copiesText) {
  return fc.tuple(lifeText, lifeText, lifeText).chain((lives) => {
    const [a, b, c] = lives.map((life, i) => `named("${"abc"[i]}", ${life})`);
    const item = fc.constantFrom(a, b, c, `named("ab", parallel(${a}, ${b}))`);
    const leaf = fc.oneof(item, lifeText, copiesText, extra);
    return blockText(fc.oneof(leaf, leaf, blockText(fc.oneof(item, lifeText))));
  });
}
