import { distributionLife } from "../../../src/engine/lives";

/** The units of a model without standby blocks, and whether it works when a given set of them does. */
function expand(model, forced) {
  const units = [];
  const items = new Map();
  const build = (part) => {
    if (part.kind === "named") {
      if (part.name in forced) return () => forced[part.name];
      if (!items.has(part.name)) items.set(part.name, build(part.block));
      return items.get(part.name);
    }
    if (part.kind === "network") {
      const links = part.links.map((link) => ({ ...link, works: build(link.block) }));
      return (up) => {
        const working = links.filter((link) => link.works(up));
        const reached = new Set([part.source]);
        for (const node of reached) {
          for (const { from, to } of working) if (from === node || to === node) reached.add(from).add(to);
        }
        return reached.has(part.target);
      };
    }
    if (part.blocks) {
      const all = part.blocks.flatMap((each) =>
        Array.from({ length: each.count ?? 1 }, () => build(each.count ? each.block : each)),
      );
      const required = { series: all.length, parallel: 1 }[part.kind] ?? part.required;
      return (up) => all.filter((works) => works(up)).length >= required;
    }
    const bit = 2 ** (units.push(distributionLife(part)) - 1);
    return (up) => (up & bit) !== 0;
  };
  return { works: build(model), units };
}

export const unitCount = (model) => expand(model, {}).units.length;

/** Reliability, unreliability and density, each summed over every state of the units. `forced` fixes named items. */
export function enumerate(model, time, forced = {}) {
  const { works, units } = expand(model, forced);
  const unitH = units.map((unit) => unit.cumulativeHazard(time));
  const hazards = units.map((unit) => unit.hazard(time));
  const table = Array.from({ length: 2 ** units.length }, (_, up) => works(up));
  const sums = { reliability: 0, unreliability: 0, density: 0 };
  table.forEach((working, up) => {
    const chance = unitH.reduce(
      (product, h, i) => product * (up & (1 << i) ? Math.exp(-h) : -Math.expm1(-h)),
      1,
    );
    sums[working ? "reliability" : "unreliability"] += chance;
    if (!working || chance === 0) return;
    hazards.forEach((hazard, i) => {
      if (!table[up & ~(1 << i)]) sums.density += chance * hazard;
    });
  });
  return sums;
}
