// What is checked about the posterior once its mode is known, and before any sampler runs.

import { CaromError, dot, Random, type Warning } from "@carom/core";
import type { CompiledTarget, Preconditioned, TargetSpec } from "@carom/targets";
import { samplerFault } from "../plugins/fault.ts";
import { type Candidate, Walker } from "../walker.ts";
import { logDensityAt } from "../warmup/optimise.ts";
import { disperse } from "../warmup/place.ts";
import { findMisled, hasJump, misledError, misledMessage } from "./gradient.ts";
import { SINGULAR, singularityTest } from "./singular.ts";
import { checkSolvable } from "./solver.ts";

export interface Findings {
  /** The parameters whose gradient is not the density's. */
  misled: string[];
  /** Whether the density ends, while still positive, within reach of the chains. */
  meetsWall: boolean;
  /** Whether rounding spoils a Cholesky factor there, and so the gradient. */
  isSingular: boolean;
  warnings: Warning[];
}

/** Points at which the gradient is checked. One that is wrong over half the posterior is missed once in 64. */
const SLOPES = 6;
/** Points at each spread that look for walls. Of those at twice the posterior's, one in 40 passes 4 standard deviations. */
const WALLS = { points: 48, spreads: [1, 1.5, 2], examined: 4, much: 5 };

function drawn(laplace: Preconditioned, random: Random, spread: number): Float64Array[] {
  return Array.from({ length: WALLS.points }, () =>
    random.fillNormal(new Float64Array(laplace.dimension)).map((z) => spread * z),
  );
}

/** Closes in on the edge between the centre and a point beyond it. It is a wall if the density there holds up. */
function isWall(laplace: Preconditioned, beyond: Float64Array): boolean {
  const levelAt = (share: number): number =>
    logDensityAt(
      laplace,
      beyond.map((z) => share * z),
    );
  let [inside, outside] = [0, 1];
  for (let k = 0; k < 24; k++) {
    const middle = (inside + outside) / 2;
    if (levelAt(middle) > -Infinity) inside = middle;
    else outside = middle;
  }
  return (
    levelAt(inside) >
    Math.max(
      levelAt(Math.max(0, inside - 1e-3)) - 3,
      levelAt(0) - inside ** 2 * dot(beyond, beyond) - 10,
    )
  );
}

function meetsWall(target: CompiledTarget, laplace: Preconditioned, random: Random): boolean {
  return (
    !!target.spec.hasWalls &&
    WALLS.spreads
      .flatMap((spread) => drawn(laplace, random, spread))
      .filter((z) => logDensityAt(laplace, z) === -Infinity)
      .slice(0, WALLS.examined)
      .some((z) => isWall(laplace, z))
  );
}

/** Whether rounding spoils a Cholesky factor in the tails. It throws if that is so over much of the posterior. */
function meetsSingularity(
  target: CompiledTarget,
  laplace: Preconditioned,
  random: Random,
): boolean {
  const test = singularityTest(target);
  if (!test) return false;
  const isSingular = (z: Float64Array): boolean => test(target.toModel(laplace.locate(z)));
  if (!drawn(laplace, random, 2).some(isSingular)) return false;
  if (drawn(laplace, random, 1).filter(isSingular).length < WALLS.much) return true;
  throw new CaromError(
    "invalid-model",
    `A Cholesky factorisation fails over much of the posterior. ${SINGULAR}.`,
  );
}

/** The parameters whose gradient is wrong somewhere about the origin of a frame. */
export function misledIn(target: CompiledTarget, frame: Preconditioned, random: Random): string[] {
  if (target.elliptical) return [];
  const points = Array.from({ length: SLOPES }, () =>
    target.toModel(frame.locate(disperse(frame, random).position)),
  );
  return findMisled(target.under(), points);
}

export function inspect(target: CompiledTarget, laplace: Preconditioned, random: Random): Findings {
  if (target.hasLoop) checkSolvable(laplace, drawn(laplace, random, 1));
  const isSingular = meetsSingularity(target, laplace, random);
  const misled = isSingular ? [] : misledIn(target, laplace, random);
  const warnings: Warning[] = [];
  if (isSingular)
    warnings.push({
      code: "singular-matrix",
      message: `A Cholesky factorisation fails in the posterior's tails, which are left out. ${SINGULAR}.`,
    });
  if (misled.length > 0)
    warnings.push({
      code: "wrong-gradient",
      message: `${misledMessage(misled)} The sampler's Metropolis step keeps the draws exact, but it may be slow.`,
    });
  return { misled, isSingular, meetsWall: meetsWall(target, laplace, random), warnings };
}

/** Throws if a sampler that was asked for by name would get this posterior wrong. */
export function checkSuits(
  candidate: Candidate,
  laplace: Preconditioned,
  spec: TargetSpec,
  { misled, meetsWall }: Findings,
): void {
  const { sampler } = candidate;
  const random = new Random(0, "suits");
  const needsSmooth = !!sampler.needs?.includes("smooth");
  const isContinuous = (): boolean =>
    !!new Walker(candidate, disperse(laplace, random), random).chain.velocity;
  if (misled.length > 0 && sampler.needs?.includes("gradient") && (needsSmooth || isContinuous()))
    throw misledError(misled, sampler.name);
  if (!needsSmooth || !spec.hasWalls) return;
  if (
    meetsWall ||
    drawn(laplace, random, 2).some((z) => hasJump(laplace, new Float64Array(z.length), z))
  )
    throw samplerFault(
      sampler,
      'needs a smooth density, and this one has a discontinuity or a hard boundary. Use the sampler "auto"',
    );
}
