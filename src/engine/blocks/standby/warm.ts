// Warm spares at constant rates: a chain over the spares left. With s of them, one is used up at
// running · switchRel + s · waiting, a switch-over fails at running · (1 − switchRel), and the
// hand-over dies, which leaves none, at `handover`. With none left the group fails at `running`.
import { flanksOver } from "../../features";
import { cumulativeHazardOf } from "../../life";
import { binomialTail } from "../../numerics/binomial";
import { logAdd, logComplement } from "../../numerics/logs";
import { logIntegral } from "../../numerics/quadrature";
import { oddsOf } from "../../numerics/terms";
import { type ConstantRates, exhaustion, type Standing } from "./constant-rates";

export function warmStanding(rates: ConstantRates, time: number): Standing {
  const pace = rates.running + rates.spares * rates.waiting + rates.handover;
  if (time === 0) return { cumulativeHazard: 0, hazard: rates.running * (1 - rates.switchRel) };
  return rates.spares <= 40 && pace * time <= 100
    ? byUniformisation(rates, pace, time)
    : byIntegration(rates, time);
}

/** Follows the chain over a Poisson number of ticks. Every term is positive. */
function byUniformisation(rates: ConstantRates, pace: number, time: number): Standing {
  const { running, waiting, handover, spares, switchRel } = rates;
  const ticks = pace * time;
  const chances = new Array<number>(spares + 1).fill(0);
  chances[spares] = 1;
  let [withSpares, down] = [1, 0];
  let [works, failed, fatal] = [0, 0, 0];
  for (let tick = 0, weight = Math.exp(-ticks); weight > 0; weight *= ticks / ++tick) {
    const atRisk = chances[0] + (1 - switchRel) * withSpares;
    works += weight * (chances[0] + withSpares);
    failed += weight * down;
    fatal += weight * atRisk;
    if (tick > ticks && tick > spares && weight < 1e-18 * Math.min(failed, fatal)) break;

    down += (atRisk * running) / pace;
    chances[0] = (chances[0] * (spares * waiting + handover) + withSpares * handover) / pace;
    withSpares = 0;
    for (let left = 1; left <= spares; left++) {
      chances[left - 1] += (chances[left] * (running * switchRel + left * waiting)) / pace;
      chances[left] *= ((spares - left) * waiting) / pace;
      if (left > 1) withSpares += chances[left - 1];
    }
    withSpares += chances[spares];
  }
  return { cumulativeHazard: cumulativeHazardOf(works, failed), hazard: (running * fatal) / works };
}

/**
 * The spares gone by time u are binomial, of spares + running · switchRel / waiting trials. That
 * gives the chance of still having one and the flow into having none; the rest is one integral.
 * Both are held times e^(running · u), so that the hazard keeps its digits however long the time.
 */
function byIntegration(rates: ConstantRates, time: number): Standing {
  const { running, waiting, handover, spares, switchRel } = rates;
  const succeeding = running * switchRel;
  const logRefused = Math.log(running * (1 - switchRel));
  function at(u: number): { logWithSpares: number; logFlow: number } {
    if (waiting * u > 1e200) return { logWithSpares: -Infinity, logFlow: -Infinity };
    const { logHolds, onEdge } = binomialTail(succeeding / waiting + 1, spares - 1, oddsOf(waiting * u));
    const logWithSpares = logHolds + (succeeding - handover) * u;
    return { logWithSpares, logFlow: logWithSpares + Math.log(handover + (succeeding + waiting) * onEdge) };
  }

  // By then e^(running · u) times the chance of a spare has fallen for good.
  const end = Math.min(time, lastWithSpares(rates));
  const quick = [running, handover]
    .filter((rate) => rate > 0)
    .map((rate) => ({ time: 1 / rate, width: 1 / rate }));
  const features = [...quick, exhaustion({ ...rates, running: succeeding })];
  const integrate = (logIntegrand: (u: number) => number): number =>
    logIntegral(flanksOver(features, 0, end, logIntegrand), -800);

  const logWithSpares = end < time ? -Infinity : at(time).logWithSpares;
  const logWithNone = integrate((u) => at(u).logFlow);
  const logScaled = logAdd(logWithSpares, logWithNone);
  const hazard = Math.exp(logAdd(logRefused + logWithSpares, Math.log(running) + logWithNone) - logScaled);
  const cumulativeHazard = running * time - logScaled;
  if (cumulativeHazard > Math.LN2) return { cumulativeHazard, hazard };
  const logFailed = integrate((u) => {
    const here = at(u);
    return (
      logAdd(logRefused + here.logWithSpares, here.logFlow + logComplement(-running * (time - u))) -
      running * u
    );
  });
  return { cumulativeHazard: -logComplement(logFailed), hazard };
}

/** A time beyond which the scaled flow, about e^−(handover + waiting)·u · (1 − e^−waiting·u)^spares, is spent. */
function lastWithSpares({ running, waiting, handover, spares }: ConstantRates): number {
  const decay = handover + waiting;
  return (100 + 10 * spares * (1 + Math.log1p(running / decay) + Math.log(spares))) / decay;
}
