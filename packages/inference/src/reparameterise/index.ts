// The stages of warm-up that change coordinates: fitting the map of the latent effects, and refining it.

import { operationCount } from "@carom/autodiff";
import { allFinite, type Random } from "@carom/core";
import {
  factorSpread,
  LatentGaussian,
  type Warp,
  withFixedFactor,
  withWarps,
} from "@carom/reparameterise";
import {
  CompiledTarget,
  hyperparametersOf,
  Preconditioned,
  type Reparameterisation,
  type TargetSpec,
} from "@carom/targets";
import { toMap } from "../preconditioner.ts";
import type { Settings } from "../settings.ts";
import { MAP, TAILS } from "../warmup/constants.ts";
import { evaluationCost } from "../warmup/cost.ts";
import { whiten } from "../warmup/curvature.ts";
import { logDensityAt, optimise } from "../warmup/optimise.ts";
import { type Coordinates, frameAt } from "../warmup/plan.ts";
import { findStarts, isUsable } from "../warmup/start.ts";
import { alongAxes, notableAxes } from "../warmup/tails.ts";

function mayLearn({ reparameterise, precondition }: Settings): boolean {
  return reparameterise === "auto" && typeof precondition === "string";
}

/** Keeps one job's compiled code, under whichever map it last used. */
export class Coordinatiser {
  readonly model: CompiledTarget;
  private readonly settings: Settings;
  private mapped?: CompiledTarget;
  private found?: { latent?: LatentGaussian; given?: Reparameterisation };

  constructor(spec: TargetSpec, settings: Settings) {
    this.model = CompiledTarget.of(spec);
    this.settings = settings;
  }

  /** The effects that the graph has, or the map that the user gave. */
  get structure(): NonNullable<Coordinatiser["found"]> {
    const { model, settings } = this;
    const { precondition } = settings;
    this.found ??= {
      latent:
        mayLearn(settings) && !model.elliptical ? LatentGaussian.find(model.spec.graph) : undefined,
      given: typeof precondition === "object" ? toMap(precondition) : undefined,
    };
    return this.found;
  }

  /** Makes the code that warm-up will need, none of which depends on what it learns. */
  compile(): void {
    const { latent, given = latent?.blank } = this.structure;
    this.model.compile(!given);
    if (given) this.targetUnder(given).compile();
  }

  targetUnder(map?: Reparameterisation): CompiledTarget {
    if (!map) return this.model;
    this.mapped = (this.mapped ?? this.model).under(map);
    return this.mapped;
  }
}

function withEffects(
  point: Float64Array,
  { effects }: Reparameterisation,
  value: (k: number) => number,
): Float64Array {
  const changed = point.slice();
  for (let k = 0; k < effects.length; k++) changed[effects[k]] = value(k);
  return changed;
}

export interface FittedMap {
  map?: Reparameterisation;
  /** A point near the mode, in the map's coordinates. */
  start?: Float64Array;
}

/**
 * Takes turns at setting the map from the curvature at a point, and at raising the density under that
 * map. There the effects are in effect integrated out, and so the mode is not in a funnel's neck.
 */
function alternate(
  maps: Coordinatiser,
  latent: LatentGaussian,
  first: Float64Array,
  random: Random,
): FittedMap {
  const among = hyperparametersOf(latent.blank, first.length);
  let fitted: FittedMap = {};
  for (let round = 0, point = first; round < MAP.rounds; round++) {
    const map = latent.at(point, random);
    const target = maps.targetUnder(map);
    const [here, centred] = [target.fromModel(point), withEffects(point, map, () => 0)];
    const level = logDensityAt(target, here);
    const start = logDensityAt(target, centred) > level ? centred : here;
    if (!isUsable(target, start)) break;
    fitted = { map, start };
    const plain = new Preconditioned(target, start);
    const frame = whiten(plain, { kind: "diagonal", among })?.frame ?? plain;
    const step = optimise(frame, MAP.steps);
    if (!step) break;
    fitted.start = frame.locate(step).slice();
    if (logDensityAt(target, fitted.start) < level + MAP.gain) break;
    point = target.toModel(fitted.start);
  }
  return fitted;
}

/** Sets the map from the average curvature over the effects' spread, which a skewed likelihood needs. */
function averaged(
  maps: Coordinatiser,
  latent: LatentGaussian,
  { map, start }: Required<FittedMap>,
  random: Random,
): FittedMap {
  const target = maps.targetUnder(map);
  const draws = Array.from({ length: MAP.pairs }, () =>
    random.fillNormal(new Float64Array(map.effects.length)),
  ).flatMap((z) =>
    [1, -1].map((sign) =>
      target.toModel(withEffects(start, map, (k) => start[map.effects[k]] + sign * z[k])),
    ),
  );
  const level = logDensityAt(target, start);
  const centre = target.toModel(start);
  const better = latent.over(centre, draws, random);
  const moved = maps.targetUnder(better).fromModel(centre);
  // The two differ only by their Jacobians, unless a draw met a wall or an overflow.
  const isSound =
    allFinite(moved) && Math.abs(logDensityAt(target, moved) - level) < map.effects.length + 10;
  return isSound ? { map: better, start: moved } : { map, start };
}

export function fitMap(maps: Coordinatiser, { seed }: Settings, random: Random): FittedMap {
  const { latent, given } = maps.structure;
  if (!latent) return { map: given };
  const [first] = findStarts(maps.model, seed, 1);
  const { map, start } = alternate(maps, latent, first, random);
  return map && start && !map.isExact
    ? averaged(maps, latent, { map, start }, random)
    : { map, start };
}

/** One fixed factor makes a gradient cheaper, and the hyperparameters slower to mix. */
function cheaperOf(
  target: CompiledTarget,
  map: Reparameterisation,
  laplace: Preconditioned,
  random: Random,
): Reparameterisation {
  const cost = evaluationCost(target, true);
  const factorising = operationCount({
    ...map.graph,
    nodes: map.graph.nodes.filter((node) => node.kind === "sparse" && node.op === "factor"),
  });
  const saving = cost / Math.max(cost - 2.5 * factorising, cost / 100);
  if (saving < MAP.leastSaving) return map;
  const draws = Array.from({ length: MAP.pairs }, () =>
    laplace.locate(random.fillNormal(new Float64Array(target.dimension))).slice(),
  );
  const slowing = Math.sqrt(1 + 2 * factorSpread(map, laplace.centre, draws));
  return MAP.leastSaving * slowing < saving ? withFixedFactor(map, laplace.centre) : map;
}

/** The coordinates whose tails fall as a low power, and whose spread is their own and not a ridge's. */
function findWarps(target: CompiledTarget, laplace: Preconditioned): Warp[] {
  const { centre, scale } = laplace;
  const levelAt = alongAxes(target, centre);
  const [top, widths] = [levelAt(0, 0), scale.marginals()];
  return [...notableAxes(target.dimension, target.map)].flatMap((coordinate) => {
    const fallAt = (distance: number): number =>
      top - levelAt(coordinate, distance * widths[coordinate]);
    const isHeavy = (side: number): boolean => {
      const near = fallAt(100 * side);
      const power =
        near < TAILS.mostPower * Math.log(100)
          ? (fallAt(1e4 * side) - near) / Math.log(100)
          : Infinity;
      return power > 1 && power < TAILS.mostPower && fallAt(side) < 1;
    };
    return isHeavy(1) || isHeavy(-1)
      ? [{ coordinate, centre: centre[coordinate], scale: Math.SQRT2 * widths[coordinate] }]
      : [];
  });
}

/** Each change leaves the coordinates near the mode as they were, so that the Laplace approximation still holds. */
export function refineMap(
  target: CompiledTarget,
  settings: Settings,
  mode: Coordinates,
  random: Random,
): Reparameterisation | undefined {
  if (!mayLearn(settings) || target.elliptical) return target.map;
  const laplace = frameAt(target, mode);
  const map = target.map && cheaperOf(target, target.map, laplace, random);
  const warps = findWarps(target, laplace);
  return warps.length > 0 ? withWarps(map, target.dimension, warps) : map;
}
