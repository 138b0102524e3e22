// A check on the exact solver, so it shares no formula with it: only the model and the walking of its tree.
import type { Model } from "../model";
import { InvalidInput, show } from "../refusal";
import type { Work } from "../work";
import { type Estimate, MeanLife, shareEstimate } from "./estimates";
import { Random } from "./random";
import { tailPower } from "./tail";
import { drawsOf, trialDraw } from "./trial";

export const MAX_TRIALS = 10_000_000;
/** A trial cannot pause, so this keeps it well under a second. */
const MAX_DRAWS_A_TRIAL = 3_000_000;
/** A few minutes. */
const MAX_DRAWS = 2_000_000_000;
const DRAWS_A_PAUSE = 50_000;

export function* simulate(
  model: Model,
  time: number,
  trials: number,
  seed: number,
): Work<{ reliability: Estimate; meanLife: Estimate }> {
  const draws = drawsOf(model);
  checkEffort(draws, trials);
  const trial = trialDraw(model, new Random(seed));
  const meanLife = new MeanLife();
  let survivors = 0;
  const run = (count: number): void => {
    for (let i = 0; i < count; i++) {
      const life = trial();
      if (life > time) survivors++;
      meanLife.add(life);
    }
  };
  const batch = Math.ceil(DRAWS_A_PAUSE / draws);
  for (let left = trials; left > 0; left -= batch) {
    yield;
    run(Math.min(batch, left));
  }
  return { reliability: shareEstimate(survivors, trials), meanLife: meanLife.estimate(tailPower(model)) };
}

function checkEffort(draws: number, trials: number): void {
  if (draws > MAX_DRAWS_A_TRIAL) {
    throw new InvalidInput(
      `model has ${show(draws)} units and blocks; the limit for a simulation is ${MAX_DRAWS_A_TRIAL}.`,
    );
  }
  if (draws * trials > MAX_DRAWS) {
    throw new InvalidInput(
      `trials is ${trials}; for a model of ${draws} units and blocks the limit is ${Math.floor(MAX_DRAWS / draws)}.`,
    );
  }
}
