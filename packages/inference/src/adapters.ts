// A chain's adapters: its own, and those that Carom supplies for a step size and a refreshment rate.

import { type Adapter, type Chain, show, type TunableStep } from "@carom/core";

/** Failures count once the error has changed sign this often, and so the size is nearly right. */
const SETTLED = 8;
/** A failure lowers the size for good, by this factor. A wall makes steps of any size fail, so there is an end to it. */
const BACK_OFF = { factor: 0.8, most: 7 };

/**
 * Stochastic approximation on the log of the size, with Kesten's rule: the gain falls only when
 * the error changes sign. So a size that is wrong by many orders is put right quickly, and a size
 * that is nearly right settles on what suits the whole run.
 */
function stepSizeAdapter(step: TunableStep): Adapter {
  let [reversals, lastError, backOffs, ceiling] = [0, 0, 0, step.largest ?? 1e100];
  return {
    knobs: alias(step, "size", "stepSize"),
    update() {
      const error = step.acceptance - step.targetAcceptance;
      if (!(step.acceptance >= 0 && step.acceptance <= 1 && Number.isFinite(error)))
        throw new Error(`it gave ${show(step.acceptance)} as a step's probability of acceptance`);
      if (error * lastError < 0) reversals++;
      lastError = error;
      if (step.failed && reversals >= SETTLED && backOffs++ < BACK_OFF.most)
        ceiling = BACK_OFF.factor * step.size;
      step.size = Math.max(
        1e-100,
        Math.min(ceiling, step.size * Math.exp((3 * error) / (3 + reversals))),
      );
    },
  };
}

/**
 * At rate λ a location diffuses, and mixes in a time of order λ. The log density changes its level
 * only at refreshments, and mixes in a time of order d/λ. A variable that follows it with some
 * coupling c is quickest where the two balance, at λ of order √(c d).
 */
function refreshmentAdapter(refreshment: { rate: number }, dimension: number): Adapter {
  const balance = (coupling: number): void => {
    refreshment.rate = Math.max(1, Math.sqrt((coupling * dimension) / 2));
  };
  return {
    knobs: alias(refreshment, "rate", "refreshRate"),
    begin: () => balance(0.5),
    tune(pilot) {
      const found = pilot();
      if (found) balance(found.coupling);
      return undefined;
    },
  };
}

/** An object whose one number, under this name, is another object's. */
function alias<Key extends string>(
  owner: Record<Key, number>,
  key: Key,
  name: string,
): Record<string, number> {
  const set = (value: number): void => {
    owner[key] = value;
  };
  return Object.defineProperty({}, name, { enumerable: true, get: () => owner[key], set });
}

export function adaptersOf({ tunable, refreshment, adapter, position }: Chain): Adapter[] {
  return [
    tunable && stepSizeAdapter(tunable),
    refreshment && refreshmentAdapter(refreshment, position.length),
    adapter,
  ].filter((each) => each !== undefined);
}
