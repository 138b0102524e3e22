import type { Life } from "../../life";
import type { Switching } from "../../model";
import { NoAnswer } from "../../refusal";
import { identicalGroup } from "../identical";
import type { Group } from "../structure";
import { ExponentialStandby } from "./exponential";
import { GeneralStandby } from "./general";

/** A standby group: the first `required` units run, and the rest take over in order. Picks the quickest exact method. */
export function standbyLife(units: readonly Group[], switching: Switching<Life>): Life {
  const { switchRel, detector, switchLife, required, perDemand } = switching;
  // Spares that age this slowly differ from cold ones by less than rounding, at any time with R above 0.
  const dormancy = switching.dormancy > 1e-40 ? switching.dormancy : 0;
  const [eachTime, missionRel] = perDemand ? [switchRel, 1] : [1, switchRel];
  const unit = units[0].life;
  const rate = unit.constantRate;
  let [spares, identical] = [-required, true];
  for (const { life, count } of units) {
    spares += count;
    identical &&= life === unit || (rate !== undefined && life.constantRate === rate);
  }
  if (identical && (spares === 0 || rate === 0)) return identicalGroup(unit, required, required);

  const handover = (detector.constantRate ?? NaN) + (switchLife.constantRate ?? NaN);
  if (identical && rate !== undefined && handover >= 0) {
    return new ExponentialStandby(
      { running: required * rate, waiting: dormancy * rate, handover, spares, switchRel: eachTime },
      missionRel,
    );
  }
  if (identical && dormancy === 1 && handover === 0 && switchRel === 1)
    return identicalGroup(unit, required + spares, required);
  if (identical && rate !== undefined && dormancy === 0 && required > 1) {
    // Without memory, each switch-over leaves the running units as good as new: together they are one unit.
    return standbyLife([{ life: identicalGroup(unit, required, required), count: spares + 1 }], {
      ...switching,
      required: 1,
    });
  }
  if (required > 1 && spares > 1) {
    throw new NoAnswer(
      `There is no exact method for ${required} required units with ${spares} spares, unless the units share one constant rate (and, with warm spares, the detector and switch have constant rates too); REL.SIMULATE can estimate it.`,
    );
  }
  const parts = [detector, switchLife].filter((part) => part.constantRate !== 0);
  return new GeneralStandby(
    ...splitAt(units, required),
    { parts, rate: handover, switchRel: eachTime, dormancy },
    missionRel,
  );
}

function splitAt(units: readonly Group[], required: number): [running: Group[], spares: Group[]] {
  const [running, spares]: Group[][] = [[], []];
  let needed = required;
  for (const { life, count } of units) {
    const taken = Math.min(count, needed);
    needed -= taken;
    if (taken > 0) running.push({ life, count: taken });
    if (taken < count) spares.push({ life, count: count - taken });
  }
  return [running, spares];
}
