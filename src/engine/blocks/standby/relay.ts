// One running unit and the spares behind it, of any lives. With m the demand for spare j (demand.ts),
// D the survival of detector and switch, p the chance of a switch-over, d the dormancy and
// a = t − (1 − d)·u the spare's age, every measure is a sum over the spares of positive integrals:
//
//   R = S_1(t) + Σ ∫ m(u) · p · D(u) · S_j(a) du
//   F = Σ ∫ m(u) · [(1 − p) · S_j(d·u) + p · (1 − D(u)) · S_j(a)] du,
//       and for the last spare ∫ m(u) · [(1 − p) · F_j(d·u) + p · F_j(a)] du more
//   f = f_1(t) · [1 − D(t) + D(t) · e_1] + Σ ∫ m(u) · p · f_j(a) · [D(u) − D(t) + D(t) · e_j] du
//
// e_j is the chance that no later spare takes over at t: 1 − p, or all of them have died waiting.
import { thinned } from "../../features";
import type { Life } from "../../life";
import { logAdd, logComplement } from "../../numerics/logs";
import { type Convolution, convolve, type Integrand, LOG_SLIGHT } from "./convolution";
import { Demand, logDepthOf } from "./demand";
import { anchorsOf, type Mark, nearest, pruned, summed, whileWaiting } from "./marks";
import { LOG_UNDERFLOW, type Profile, profileOf, within } from "./profile";

/** What stands between a failure and a spare. */
export interface Handover {
  /** The detector and the switch, leaving out any that never fails. */
  readonly parts: readonly Life[];
  /** Their constant rates added up, or NaN if either has none. */
  readonly rate: number;
  /** The chance of each switch-over. */
  readonly switchRel: number;
  readonly dormancy: number;
}

interface Stage extends Convolution {
  readonly demand: Demand;
  readonly spare: Profile;
}

export class Relay {
  /** Where the group's own density has corners and peaks. */
  readonly marks: readonly Mark[];
  private readonly anchors: readonly number[];
  private readonly first: Profile;
  private readonly parts: readonly Profile[];
  private readonly stages: Stage[] = [];
  private readonly logSwitches: number;
  private readonly logRefuses: number;
  private readonly logNegligible: number;

  constructor(
    first: Life,
    spares: readonly Life[],
    private readonly handover: Handover,
  ) {
    const { switchRel, dormancy } = handover;
    this.first = profileOf(first);
    this.parts = handover.parts.map(profileOf);
    this.logSwitches = Math.log(switchRel);
    this.logRefuses = Math.log1p(-switchRel);
    this.logNegligible = logDepthOf([first, ...spares], dormancy) - 5;
    const ofParts = this.parts.flatMap((part) => part.marks);
    for (const life of spares) {
      const previous = this.stages.at(-1);
      const demand = previous
        ? previous.demand.after(previous.spare)
        : Demand.first(first, dormancy, switchRel);
      const spare = profileOf(life);
      // The demand's marks go in whole, so that its table is read from its own anchors.
      const others = within(demand, [...ofParts, ...whileWaiting(spare.marks, dormancy)]);
      const inTime = { marks: [...demand.marks, ...others], anchors: demand.anchors };
      this.stages.push({ demand, spare, inTime, inAge: spare, dormancy });
    }
    const ofStages = this.stages.flatMap(({ inTime, spare }) =>
      pruned([...inTime.marks, ...summed(inTime.marks, spare.marks, 1 - dormancy)]),
    );
    this.marks = thinned([...this.first.marks, ...ofParts, ...ofStages]);
    this.anchors = anchorsOf(this.marks);
  }

  /** The cumulative hazard of the detector and the switch together. */
  private wear(anchor: number, offset: number): number {
    let sum = 0;
    for (let i = 0; i < this.parts.length; i++) sum += this.parts[i].cumulativeHazard(anchor, offset);
    return sum;
  }

  /** Adds to a sum ∫ m(u) · e^logFactor du, with the demand that comes at time 0. Errors below e^logFloor do not count. */
  private add(
    sum: number,
    stage: Stage,
    time: number,
    residue: number,
    logFloor: number,
    logFactor: Integrand,
  ): number {
    const { logDensity, logAtZero } = stage.demand;
    const soFar = logAtZero === -Infinity ? sum : logAdd(sum, logAtZero + logFactor(0, 0, time, residue));
    const integrand: Integrand = (u, uOffset, age, ageOffset) => {
      const factor = logFactor(u, uOffset, age, ageOffset);
      return factor === -Infinity ? factor : factor + logDensity(u, uOffset);
    };
    const logNegligible = Math.max(this.logNegligible, logFloor, soFar + LOG_SLIGHT);
    if (Number.isNaN(soFar)) return soFar;
    // Measured from a corner close by, the short intervals beside it have exact lengths.
    const anchor = nearest(this.anchors, time, time / 8);
    return logAdd(soFar, convolve(stage, anchor, time - anchor + residue, integrand, logNegligible));
  }

  /** ln of the chance that a spare is running. It need only be accurate beside e^logBeside. */
  logTakenOver(time: number, residue: number, logBeside: number): number {
    let sum = -Infinity;
    for (const stage of this.stages) {
      const logFactor: Integrand = (u, uOffset, age, ageOffset) =>
        this.logSwitches - this.wear(u, uOffset) - stage.spare.cumulativeHazard(age, ageOffset);
      sum = this.add(sum, stage, time, residue, logBeside + LOG_SLIGHT, logFactor);
    }
    return sum;
  }

  logFailure(time: number, residue: number): number {
    const { logSwitches, logRefuses, stages } = this;
    const { dormancy } = this.handover;
    if (stages.length === 0) return logComplement(-this.first.life.cumulativeHazard(time, residue));
    let sum = -Infinity;
    for (const stage of stages) {
      const { spare } = stage;
      const isLast = stage === stages.at(-1);
      if (!isLast && this.parts.length === 0 && logRefuses === -Infinity) continue;
      sum = this.add(sum, stage, time, residue, LOG_UNDERFLOW, (u, uOffset, age, ageOffset) => {
        const [wear, aged] = [this.wear(u, uOffset), spare.cumulativeHazard(age, ageOffset)];
        if (isLast) return logAdd(logRefuses, logSwitches + logComplement(-wear - aged));
        const refused =
          logRefuses === -Infinity
            ? logRefuses
            : logRefuses - spare.cumulativeHazard(dormancy * u, dormancy * uOffset);
        return logAdd(refused, logSwitches + logComplement(-wear) - aged);
      });
    }
    return sum;
  }

  /** ln f, as accurately as a hazard needs it at this survival. */
  logDensity(time: number, residue: number, logSurvival: number): number {
    const { logSwitches, logRefuses, stages } = this;
    const { dormancy } = this.handover;
    const wornNow = this.wear(time, residue);
    // ln(D(t) · e_j) for each unit, the running one first.
    const logEnds = [-wornNow];
    let logAllDead = 0;
    for (const { spare } of [...stages].reverse()) {
      logAllDead += logComplement(-spare.cumulativeHazard(dormancy * time, dormancy * residue));
      logEnds.unshift(logAdd(logRefuses, logSwitches + logAllDead) - wornNow);
    }

    let sum = this.first.logDensity(time, residue) + logAdd(logComplement(-wornNow), logEnds[0]);
    for (const [index, stage] of stages.entries()) {
      const logEnd = logEnds[index + 1];
      if (logEnd === -Infinity && this.parts.length === 0) continue;
      sum = this.add(sum, stage, time, residue, logSurvival + LOG_UNDERFLOW, (u, uOffset, age, ageOffset) => {
        const wear = this.wear(u, uOffset);
        if (wear === Infinity) return -Infinity;
        const since =
          dormancy < 0.5
            ? (age - dormancy * time + (ageOffset - dormancy * residue)) / (1 - dormancy)
            : time - u + (residue - uOffset);
        const diedSince = logComplement(-this.wearSince(wear, wornNow, since)) - wear;
        return logSwitches + stage.spare.logDensity(age, ageOffset) + logAdd(diedSince, logEnd);
      });
    }
    return sum;
  }

  /** The wear added over a stretch of time. With constant rates it needs no subtraction. */
  private wearSince(before: number, now: number, stretch: number): number {
    const { rate } = this.handover;
    return Math.max(0, rate >= 0 ? rate * stretch : now - before);
  }
}
