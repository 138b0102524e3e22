import { NoAnswer, show } from "../../refusal";
import type { Work } from "../../work";
import type { System } from "../chain";
import { once, Restless } from "../pace";
import { longRunShares } from "../reduction/long-run";
import { narrow, times, wide } from "../reduction/wide";
import { cycling } from "./cycles";
import { FEWEST_TICKS, squaring } from "./squaring";
import { stepping } from "./stepping";
import { FIRST_TICK, striding } from "./striding";
import { CERTAIN, type Gauge, read, type Route, Ticking } from "./ticks";

/** Up to here dense matrices are quicker than strides. */
export const MOST_DENSE_STATES = 200;

/** Past this, chances too small to be kept could add up to one that a cell can show. */
const LAST_TICK = 2 ** 332;

/**
 * A gauge's readings as a function of time, in units of CERTAIN, by the method that suits the time and
 * the chain. Times share their work, except that a gauge of every state serves one time only.
 */
export function transient(system: System, gauge: Gauge): (time: number) => Work<Float64Array> {
  const ticking = new Ticking(system);
  const route = routeFor(ticking, gauge);
  const lastTime = LAST_TICK / ticking.clockRate;
  const rest = once(() => atRest(system, ticking));
  return function* (time) {
    if (time <= lastTime) return yield* route(time * ticking.clockRate);
    const limit = yield* rest();
    if (!limit) {
      throw new NoAnswer(
        `time is ${show(time)}; this chain has not come to rest by ${show(lastTime)}, and cannot be followed further.`,
      );
    }
    const [readings, share] = [read(gauge, limit), lastTime / time];
    if (!gauge.averaged) return readings;
    return (yield* route(LAST_TICK)).map((mean, i) => mean * share + readings[i] * (1 - share));
  };
}

function routeFor(ticking: Ticking, gauge: Gauge): Route {
  const short = stepping(ticking, gauge);
  const small = ticking.size <= MOST_DENSE_STATES;
  let long: Route | undefined;
  return (ticks) => {
    if (ticks <= (small ? FEWEST_TICKS : FIRST_TICK)) return short(ticks);
    long ??= small ? squaring(ticking, gauge, gauge.weights ? undefined : ticks) : largeRoute(ticking, gauge);
    return long(ticks);
  };
}

function largeRoute(ticking: Ticking, gauge: Gauge): Route {
  const strides = striding(ticking, gauge);
  if (!ticking.discrete) return strides;
  return orElse(orElse(strides, cycling(ticking, gauge)), (ticks) => squaring(ticking, gauge, ticks)(ticks));
}

function orElse(route: Route, fallback: Route): Route {
  return function* (ticks) {
    try {
      return yield* route(ticks);
    } catch (thrown) {
      if (thrown instanceof Restless) return yield* fallback(ticks);
      throw thrown;
    }
  };
}

/** The long-run probabilities if every state has reached its own by the last tick, and so keeps it for ever. */
function* atRest(system: System, ticking: Ticking): Work<Float64Array | undefined> {
  const limit = Float64Array.from(yield* longRunShares(system), (share) =>
    narrow(times(share, wide(CERTAIN))),
  );
  const last = yield* routeFor(ticking, {})(LAST_TICK);
  const reached = limit.every(
    (chance, i) => Math.abs(last[i] - chance) <= 1e-10 * (chance + 1e-308 * CERTAIN),
  );
  return reached ? limit : undefined;
}
