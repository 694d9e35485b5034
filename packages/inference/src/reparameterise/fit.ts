// Fits the map of the latent effects, or else a sparse preconditioner, and with it finds a start that is not in a funnel's neck.

import { allFinite, type Random } from "@carom/core";
import { type MapFamily, withSkews } from "@carom/reparameterise";
import {
  type CompiledTarget,
  hyperparametersOf,
  Preconditioned,
  type Reparameterisation,
} from "@carom/targets";
import type { Settings } from "../settings.ts";
import { MAP } from "../warmup/constants.ts";
import { whiten } from "../warmup/curvature.ts";
import { logDensityAt, optimise } from "../warmup/optimise.ts";
import { findStarts, isUsable } from "../warmup/start.ts";
import { findSkews } from "./skew.ts";
import { scatterOf, smoothed } from "./smoothed.ts";
import { sparseFamily } from "./sparse.ts";
import type { Targets } from "./targets.ts";

export interface FittedMap {
  map: Reparameterisation;
  /** A point near the mode, in the map's coordinates. */
  start: Float64Array;
}

/** The settings that suit the curvature over these moves of the effects. */
function averaged(
  family: MapFamily,
  target: CompiledTarget,
  start: Float64Array,
  moves: Float64Array[],
  random: Random,
): Reparameterisation {
  const draws = moves.map((move) => target.toModel(start.map((entry, i) => entry + move[i])));
  return family.fit(target.toModel(start), random, draws, moves);
}

/**
 * Takes turns at setting the map from the curvature about a point, and at raising the density under that
 * map. There the effects are as good as integrated out, and so the mode is not in a funnel's neck.
 */
function alternate(
  targets: Targets,
  family: MapFamily,
  first: Float64Array,
  random: Random,
): FittedMap | undefined {
  const among = hyperparametersOf(family.blank, first.length);
  let fitted: FittedMap | undefined;
  for (let round = 0, point = first, map = family.fit(point, random); round < MAP.rounds; round++) {
    const target = targets.under(map);
    const here = target.fromModel(point);
    const centred = here.slice();
    for (const i of map.effects) centred[i] = 0;
    const start = logDensityAt(target, centred) > logDensityAt(target, here) ? centred : here;
    if (!isUsable(target, start)) break;
    const objective = smoothed(target, start);
    const level = logDensityAt(objective, here);
    const plain = new Preconditioned(objective, start);
    const frame = whiten(plain, { kind: "diagonal", among })?.frame ?? plain;
    const step = optimise(frame, MAP.steps);
    fitted = { map, start: step ? frame.locate(step).slice() : start };
    const gain = logDensityAt(objective, fitted.start) - level;
    // A poor first map can throw a hyperparameter onto a plateau. It then starts again, with the effects where they have got to.
    const isStranded = !step && round === 1 && !map.isExact && among.length > 0 && gain > 1;
    if (!isStranded && (!step || gain < MAP.gain)) break;
    point = target.toModel(fitted.start);
    if (isStranded) for (const i of among) point[i] = MAP.shrinking * first[i];
    map =
      objective === target || isStranded
        ? family.fit(point, random)
        : averaged(family, target, fitted.start, scatterOf(target), random);
  }
  return fitted;
}

/** Sets the map once more from Gaussian draws, which reach the tails of a skewed likelihood. */
function polished(
  targets: Targets,
  family: MapFamily,
  fitted: FittedMap,
  random: Random,
): FittedMap {
  const { map, start } = fitted;
  const target = targets.under(map);
  const moves = Array.from({ length: MAP.pairs }).flatMap(() => {
    const move = new Float64Array(start.length);
    for (const i of map.effects) move[i] = random.normal();
    return [move, move.map((entry) => -entry)];
  });
  const [level, centre] = [logDensityAt(target, start), target.toModel(start)];
  const better = averaged(family, target, start, moves, random);
  const moved = targets.under(better).fromModel(centre);
  // The two differ only by their Jacobians, unless a draw met a wall or an overflow.
  const isSound =
    allFinite(moved) && Math.abs(logDensityAt(target, moved) - level) < map.effects.length + 10;
  return isSound ? { map: better, start: moved } : fitted;
}

function skewed(targets: Targets, { map, start }: FittedMap): FittedMap {
  const target = targets.under(map);
  const point = target.toModel(start);
  const skews = findSkews(smoothed(target, start), start, hyperparametersOf(map, start.length));
  const better = withSkews(map, skews);
  return { map: better, start: targets.under(better).fromModel(point) };
}

/** Where one effect is in the exponent of another's multiplier, a wide start gives predictors in millions, and no curvature to go by. */
function calmStart(model: CompiledTarget, seed: number): Float64Array {
  const [first] = findStarts(model, seed, 1);
  const near = first.map((entry) => MAP.shrinking * entry);
  const isBetter = logDensityAt(model, near) > logDensityAt(model, first) && isUsable(model, near);
  return isBetter && !model.starter(1) ? near : first;
}

export function fitMap(targets: Targets, settings: Settings, random: Random): Partial<FittedMap> {
  const { latent, given } = targets.structure;
  const family = latent ?? (given ? undefined : sparseFamily(targets.model, settings, random));
  if (!family) return { map: given };
  const rough = alternate(targets, family, calmStart(targets.model, settings.seed), random);
  if (!rough) return {};
  const fitted = rough.map.isExact ? rough : polished(targets, family, rough, random);
  return family.hasSkews ? skewed(targets, fitted) : fitted;
}
