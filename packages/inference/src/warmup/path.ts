// Tunes how long a Hamiltonian path lasts, and how many paths lie between one draw and the next.

import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { effortBudget, fixedEffort } from "./budget.ts";
import { type Persistence, persistence } from "./persistence.ts";
import type { Spacing } from "./spacing.ts";

/** A path is lengthened while steps are correlated by more than this, by up to this factor, and this often. */
const LENGTHENING = { above: 0.5, factor: 3, rounds: 3 };
/** A correlation is believed once it is this low. A higher one may hide a part that is slower still. */
const BELIEVED = 0.35;
/** The tails' ESS is as if this share of steps stood still: if one leap makes a path, and if not. */
const TAILS = { gaussian: 0.13, other: 0.3 };
/** The most correlation that is left between draws, for an ESS of 0.6 a draw. */
const MOST_LEFT = 0.25;

const turnOf = ({ place }: Persistence): number => Math.acos(Math.min(1, place));
const shareOf = (correlation: number): number => (1 - correlation) / (1 + correlation);

/** A direction of width σ turns through duration / σ in a step, and its correlation is the cosine of that. */
function lengthen(
  path: { duration: number },
  glance: () => Persistence,
  mayGoOn: () => boolean,
  cap: number,
): Persistence {
  let found = glance();
  for (let k = 0; k < LENGTHENING.rounds && found.place > LENGTHENING.above && mayGoOn(); k++) {
    const { duration } = path;
    const growth = Math.min(
      Math.PI / 2 / turnOf(found),
      LENGTHENING.factor,
      cap / found.effortPerStep,
    );
    if (growth <= 1) break;
    path.duration *= growth;
    const longer = glance();
    // Mixing goes as the square of the turn. It gains nothing where it waits on fresh momenta.
    if (turnOf(longer) ** 2 < Math.sqrt(growth) * turnOf(found) ** 2) {
      path.duration = duration;
      break;
    }
    found = longer;
  }
  return found;
}

/** The steps for a draw that give the most ESS for a whole run's work, of which `fixed` steps' worth is not theirs. */
function bestSteps(correlation: number, fixed: number): number {
  const yieldOf = (steps: number): number => shareOf(correlation ** steps) / (fixed + steps);
  let steps = Math.ceil(Math.log(MOST_LEFT) / Math.log(correlation));
  while (yieldOf(steps + 1) > yieldOf(steps)) steps++;
  return steps;
}

/** A draw may take `cap` evaluations on average. */
export function spacePaths(
  walker: Walker,
  path: { duration: number },
  target: CompiledTarget,
  cap: number,
): Omit<Spacing, "mostEffort"> {
  const mayGoOn = (): boolean => walker.effort < effortBudget(target);
  let apart = 1;
  const glance = (): Persistence => persistence(walker, target, apart, 10 * cap);
  let found = lengthen(path, glance, mayGoOn, cap);
  for (let { heaviness } = found; ; found = glance()) {
    const { place, spread, effortPerStep } = found;
    const seen = Math.max(place, spread);
    const affordable = Math.max(1, Math.floor(cap / effortPerStep));
    heaviness = Math.max(heaviness, found.heaviness);
    if (seen < BELIEVED || apart >= affordable || !mayGoOn()) {
      const tails = effortPerStep < 1.3 ? TAILS.gaussian : TAILS.other;
      const correlation = tails + (1 - tails) * Math.min(0.99, seen) ** (1 / apart);
      const time = Math.min(
        affordable,
        bestSteps(correlation, fixedEffort(target) / effortPerStep),
      );
      const left = correlation ** time;
      const effortPerDraw = time * effortPerStep;
      const memory = -1 / Math.log(correlation);
      return {
        time,
        capped: left > MOST_LEFT,
        effortPerDraw,
        effortPerEss: effortPerDraw / shareOf(left),
        memory,
        heaviness,
      };
    }
    const growth = Math.log(BELIEVED / 2) / Math.log(Math.min(0.7, seen));
    apart = Math.min(affordable, Math.ceil(apart * growth));
  }
}
