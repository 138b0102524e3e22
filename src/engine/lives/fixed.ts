// R(t) = reliability: dead from the start, or else working for ever
import type { Life } from "../life";
import { constantRateLife } from "./exponential";

export function fixedLife(reliability: number): Life {
  if (reliability === 1) return constantRateLife(0);
  return {
    cumulativeHazard: () => -Math.log(reliability),
    survival: () => reliability,
    hazard: () => (reliability > 0 ? 0 : Infinity),
    logDensity: () => -Infinity,
    mean: () => (reliability > 0 ? Infinity : 0),
    features: () => [],
  };
}
