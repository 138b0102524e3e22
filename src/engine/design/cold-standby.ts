import { standbyLife } from "../blocks/standby";
import type { Life } from "../life";
import { constantRateLife } from "../lives/exponential";

/** The standby group that the design questions are about: STANDBYREL with its later arguments left out. */
export function coldStandby(unit: Life, units: number, switchRel: number, detector: Life): Life {
  const switchLife = constantRateLife(0);
  return standbyLife([{ life: unit, count: units }], {
    switchRel,
    detector,
    switchLife,
    dormancy: 0,
    required: 1,
    perDemand: false,
  });
}
