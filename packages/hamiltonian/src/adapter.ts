// Tunes how long a trajectory lasts.

import type { Adapter, Pilot } from "@carom/core";

/** It is lengthened while steps are correlated by more than this, by up to this factor, and this often. */
const LENGTHENING = { above: 0.5, factor: 3, rounds: 3 };
/**
 * A quarter turn that takes this many evaluations shows a posterior that is far from Gaussian. Its tails
 * are then slower than a short pilot sees, and so less correlation earns a first lengthening, of this much at least.
 */
const FAR_FROM_GAUSSIAN = { evaluations: 2.8, above: 0.3, factor: 1.8 };

/** Long trajectories of random length leave a Gaussian's spread correlated by a half, and a pilot may see 0.1 more. */
const MOST_SPREAD = 0.6;

/** Each divergence shortens it and each other step restores it, so that at a wall about one trajectory in five is lost. */
const AT_WALLS = { shrink: 0.9, recover: 1.03, least: 1 / 64 };

/** A direction of width σ turns through duration / σ in a step, and its autocorrelation is the cosine of that. */
const turnOf = ({ location }: Pilot): number => Math.acos(Math.min(1, location));

/** Whether the rest of the posterior now swings to and fro, so that its spread mixes more slowly than any location did. */
const overshoots = (shorter: Pilot, longer: Pilot): boolean =>
  longer.spread > Math.max(shorter.location, shorter.spread, MOST_SPREAD);

export function durationAdapter(
  knobs: { duration: number },
  statistics: { divergences: number },
): Adapter {
  let [divergences, share] = [0, 1];
  return {
    knobs,
    update() {
      const factor = statistics.divergences > divergences ? AT_WALLS.shrink : AT_WALLS.recover;
      const next = Math.max(AT_WALLS.least, Math.min(1, share * factor));
      knobs.duration *= next / share;
      [divergences, share] = [statistics.divergences, next];
    },
    tune(pilot, mostEvaluations) {
      let found = pilot();
      for (let k = 0; k < LENGTHENING.rounds && found; k++) {
        const isWary = k === 0 && found.evaluations >= FAR_FROM_GAUSSIAN.evaluations;
        const { duration } = knobs;
        const growth = Math.min(
          Math.max(Math.PI / 2 / turnOf(found), isWary ? FAR_FROM_GAUSSIAN.factor : 1),
          LENGTHENING.factor,
          mostEvaluations / found.evaluations,
        );
        if (found.location <= (isWary ? FAR_FROM_GAUSSIAN : LENGTHENING).above || growth <= 1)
          break;
        knobs.duration *= growth;
        const longer = pilot();
        // Mixing goes as the square of the turn. It gains nothing where it waits on fresh momenta.
        if (
          !longer ||
          overshoots(found, longer) ||
          turnOf(longer) ** 2 < (isWary ? 1 : Math.sqrt(growth)) * turnOf(found) ** 2
        ) {
          knobs.duration = duration;
          break;
        }
        found = longer;
      }
      return found;
    },
  };
}
