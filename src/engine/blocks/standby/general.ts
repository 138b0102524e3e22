// Standby of any lives, by integration: one unit required and any spares, or one spare and any
// number required. In the second case each running unit makes a relay with the spare, and the
// group works while at most one of them has needed it.
import { thinned } from "../../features";
import { failure, type Feature, leastReach, type Life } from "../../life";
import { constantRateLife } from "../../lives/exponential";
import { meanLife } from "../../measures/mean";
import { logAdd, logComplement } from "../../numerics/logs";
import { NotConverged } from "../../numerics/quadrature";
import { geometricSum } from "../../numerics/sum";
import { NoAnswer } from "../../refusal";
import type { Group } from "../structure";
import { NARROW } from "./convolution";
import { logDepthOf } from "./demand";
import { outlives } from "./outlives";
import { LOG_UNDERFLOW, profileOf } from "./profile";
import { type Handover, Relay } from "./relay";

/** Each spare adds a table, a level of recursion and about 1E-12 of error. */
export const MAX_SPARES = 199;

/** Some of the running units, as if the spares were theirs alone. All are logarithms. */
interface Team {
  /** No unit has failed, and the density of the first failure. */
  readonly intact: number;
  readonly firstFailure: number;
  readonly takenOver: number;
  readonly failure: number;
  readonly density: number;
}

const NOTHING = { firstFailure: -Infinity, takenOver: -Infinity, failure: -Infinity, density: -Infinity };

function joined(a: Team, b: Team): Team {
  const either = (key: keyof Team): number => logAdd(a[key] + b.intact, b[key] + a.intact);
  return {
    intact: a.intact + b.intact,
    firstFailure: either("firstFailure"),
    takenOver: either("takenOver"),
    failure: logAdd(either("failure"), logComplement(a.intact) + logComplement(b.intact)),
    density: logAdd(either("density"), logAdd(a.takenOver + b.firstFailure, b.takenOver + a.firstFailure)),
  };
}

function repeated(team: Team, count: number): Team {
  if (count === 1) return team;
  const even = repeated(joined(team, team), Math.floor(count / 2));
  return count % 2 === 0 ? even : joined(even, team);
}

export class GeneralStandby implements Life {
  readonly reach: number;
  private built: readonly Relay[] | undefined;
  private finest: number | undefined;
  private found: readonly Feature[] | undefined;

  /** `missionRel` is the chance that the switch is sound for the whole mission. */
  constructor(
    private readonly running: readonly Group[],
    private readonly spares: readonly Group[],
    private readonly handover: Handover,
    private readonly missionRel: number,
  ) {
    const lives = [...running, ...spares].map((each) => each.life);
    const depth = logDepthOf([...lives, ...handover.parts], handover.dormancy);
    this.reach = Math.min(-depth - 60, leastReach([...lives, ...handover.parts]) ?? Infinity);
  }

  /** Built on first use, because the mean of a cold group needs none of them. */
  private relays(): readonly Relay[] {
    if (this.built) return this.built;
    const total = this.spares.reduce((sum, { count }) => sum + count, 0);
    if (total > MAX_SPARES) {
      throw new NoAnswer(
        `A standby group without constant rates is solved exactly for up to ${MAX_SPARES} spares, and this has ${total}; REL.SIMULATE can estimate it.`,
      );
    }
    const spares = this.spares.flatMap(({ life, count }) => new Array<Life>(count).fill(life));
    return (this.built = this.running.map(({ life }) => new Relay(life, spares, this.handover)));
  }

  private team(
    time: number,
    residue: number,
    measure: (relay: Relay, intact: number, life: Life) => Partial<Team>,
  ): Team {
    return this.relays()
      .map((relay, i) => {
        const { life, count } = this.running[i];
        const intact = -life.cumulativeHazard(time, residue);
        return repeated({ ...NOTHING, intact, ...measure(relay, intact, life) }, count);
      })
      .reduce(joined);
  }

  private working({ intact, takenOver }: Team): number {
    return Math.min(0, logAdd(intact, Math.log(this.missionRel) + takenOver));
  }

  private mixed(ifSound: number, ifNot: number): number {
    return this.missionRel === 1
      ? ifSound
      : logAdd(Math.log(this.missionRel) + ifSound, Math.log1p(-this.missionRel) + ifNot);
  }

  private logSurvival(time: number, residue: number): number {
    return this.working(
      this.team(time, residue, (relay, intact) => ({ takenOver: relay.logTakenOver(time, residue, intact) })),
    );
  }

  private logFailure(time: number, residue: number): number {
    const team = this.team(time, residue, (relay) => ({
      failure: relay.logFailure(time, residue),
    }));
    return this.mixed(team.failure, logComplement(team.intact));
  }

  /** Whether every integral up to this time is one smooth stretch, with no peak that its nodes could miss. */
  private isSmoothTo(time: number): boolean {
    this.finest ??= this.features().reduce((least, { width }) => Math.min(least, width), Infinity);
    return time < NARROW * this.finest;
  }

  survival(time: number): number {
    return Math.exp(this.isSmoothTo(time) ? this.logSurvival(time, 0) : -this.cumulativeHazard(time));
  }

  /** R and F come from different integrals. Where a peak could have been missed, they must add up to 1. */
  cumulativeHazard(time: number, residue = 0): number {
    const smooth = this.isSmoothTo(time);
    const unaided = this.running.reduce(
      (sum, { life, count }) => sum + count * life.cumulativeHazard(time, residue),
      0,
    );
    if (unaided < (smooth ? 0.5 : 1e-10)) return -logComplement(this.logFailure(time, residue));
    const logSurvival = this.logSurvival(time, residue);
    if (smooth && logSurvival < -0.5) return -logSurvival;
    const logFailure = this.logFailure(time, residue);
    if (!(Math.abs(logAdd(logSurvival, logFailure)) < 5e-10)) throw new NotConverged();
    return logSurvival < -0.5 ? -logSurvival : -logComplement(logFailure);
  }

  hazard(time: number, residue = 0): number {
    // An integral that has only just begun is 0 · ∞ if its densities are infinite.
    if (residue === 0 && this.features().some((feature) => feature.width === 0 && feature.time === time))
      return NaN;
    const alone = this.running.length === 1 && this.running[0].count === 1;
    const team = this.team(time, residue, (relay, intact, life) => {
      const takenOver = relay.logTakenOver(time, residue, alone ? intact : intact + LOG_UNDERFLOW + 30);
      const density = relay.logDensity(time, residue, logAdd(intact, takenOver));
      return { firstFailure: profileOf(life).logDensity(time, residue), takenOver, density };
    });
    const logSurvival = this.working(team);
    return logSurvival === -Infinity
      ? Infinity
      : Math.exp(this.mixed(team.density, team.firstFailure) - logSurvival);
  }

  features(): readonly Feature[] {
    this.found ??= thinned(this.relays().flatMap((relay) => relay.marks))
      .filter(({ time }) => time > 0)
      .map(({ time, width }) => ({ time, width }));
    return this.found;
  }

  /**
   * Cold spares behind constant rates add their own means, each times the chance that its turn
   * comes: a product, because such a hand-over does not remember its age.
   */
  mean(): number | undefined {
    const { rate, switchRel, dormancy } = this.handover;
    const [{ life: first, count: required }] = this.running;
    if (dormancy > 0 || Number.isNaN(rate) || required > 1 || this.running.length > 1) return undefined;
    if ([first, ...this.spares.map((each) => each.life)].some((life) => meanLife(life) === Infinity))
      return Infinity;

    const survived = (life: Life): number => (rate === 0 ? 1 : outlives(constantRateLife(rate), life));
    let [added, turnComes] = [0, survived(first)];
    for (const { life, count } of this.spares) {
      const logPasses = Math.log(switchRel * survived(life) + (1 - switchRel) * failure(life, 0));
      added += turnComes * meanLife(life) * geometricSum(logPasses, count);
      turnComes *= Math.exp(count * logPasses);
    }
    return meanLife(first) + this.missionRel * switchRel * added;
  }
}
