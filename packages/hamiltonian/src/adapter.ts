// Tunes how long a trajectory lasts.

import type { Adapter, Pilot } from "@carom/core";

/** It is lengthened while steps are correlated by more than this, by up to this factor, and this often. */
const LENGTHENING = { above: 0.5, factor: 3, rounds: 3 };

/** A direction of width σ turns through duration / σ in a step, and its autocorrelation is the cosine of that. */
const turnOf = ({ location }: Pilot): number => Math.acos(Math.min(1, location));

export function durationAdapter(knobs: { duration: number }): Adapter {
  return {
    knobs,
    tune(pilot, mostEvaluations) {
      let found = pilot();
      for (let k = 0; k < LENGTHENING.rounds && found && found.location > LENGTHENING.above; k++) {
        const { duration } = knobs;
        const growth = Math.min(
          Math.PI / 2 / turnOf(found),
          LENGTHENING.factor,
          mostEvaluations / found.evaluations,
        );
        if (growth <= 1) break;
        knobs.duration *= growth;
        const longer = pilot();
        // Mixing goes as the square of the turn. It gains nothing where it waits on fresh momenta.
        if (!longer || turnOf(longer) ** 2 < Math.sqrt(growth) * turnOf(found) ** 2) {
          knobs.duration = duration;
          break;
        }
        found = longer;
      }
      return found;
    },
  };
}
