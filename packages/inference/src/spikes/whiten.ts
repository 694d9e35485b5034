// The whitening transform under a spike-and-slab prior, from the curvature at one point.
//
// A coordinate with a point mass is only scaled, so that it is 0 just when the model's is. A few free coordinates
// have whole rows. Those that are locations, as an intercept is, follow their conditional mean as the others move,
// which undoes the correlation that uncentred predictors bring.

import { addScaled, BESIDE_ZERO, type Random, row } from "@carom/core";
import {
  type CompiledTarget,
  type Funnel,
  findLocations,
  type RowsFactor,
  type Scaling,
  SparseDensity,
} from "@carom/targets";
import type { Settings } from "../settings.ts";
import { FRAME } from "./constants.ts";
import { laplaceIn, movingAt } from "./laplace.ts";

export interface Whitening {
  factor: RowsFactor;
  funnels: Funnel[];
}

/** The free coordinates of the variables that have fewest, which leaves out long vectors of group effects. */
function coordinatesWithRows({ spec }: CompiledTarget, scalings: Scaling[]): Int32Array {
  const scaled = new Set([...(spec.spikes ?? []), ...scalings.map(({ coordinate }) => coordinate)]);
  let offset = 0;
  const groups = spec.variables.map(({ coordinates: length }) =>
    Array.from({ length }, () => offset++).filter((i) => !scaled.has(i)),
  );
  const chosen: number[] = [];
  for (const group of groups.sort((a, b) => a.length - b.length))
    if (chosen.length + group.length <= FRAME.mostRows) chosen.push(...group);
  return Int32Array.from(chosen).sort();
}

/** The columns of L for the Laplace approximation in these coordinates, each as long as the point. */
function axesOf(
  target: CompiledTarget,
  point: Float64Array,
  chosen: Int32Array,
  random: Random,
  funnels?: Funnel[],
): Float64Array[] {
  if (chosen.length === 0) return [];
  const { scale } = laplaceIn(target, point, chosen, random, funnels);
  return Array.from(chosen, (_, k) => {
    const short = new Float64Array(chosen.length).with(k, 1);
    scale.apply(short);
    const axis = new Float64Array(point.length);
    for (const [j, i] of chosen.entries()) axis[i] = short[j];
    return axis;
  });
}

/** A row for each of `among`: how its conditional mode moves with each other coordinate, which is L Lᵀ ∇²f. */
function regressions(
  target: CompiledTarget,
  point: Float64Array,
  among: Int32Array,
  random: Random,
): Float64Array {
  const d = point.length;
  const locations = findLocations(target.spec.graph, target.spec.spikes as Int32Array);
  for (const { scale } of target.spec.scalings ?? []) locations.delete(scale);
  const rows = new Float64Array(among.length * d);
  const chosen = among.filter((i) => locations.has(i));
  for (const axis of axesOf(target, point, chosen, random)) {
    const [ahead, behind] = [FRAME.step, -FRAME.step].map((step) => {
      const [place, gradient] = [new Float64Array(d), new Float64Array(d)];
      addScaled(point, step, axis, place);
      target.gradient(place, gradient);
      return gradient;
    });
    const bend = ahead.map((slope, i) => (slope - behind[i]) / (2 * FRAME.step));
    if (!bend.every(Number.isFinite)) continue;
    for (const [r, i] of among.entries())
      addScaled(row(rows, r, d), axis[i], bend, row(rows, r, d));
  }
  return rows;
}

/**
 * The standard deviation along a line, given its log density by distance. The differences are one-sided, since
 * a slab may end or have a corner at 0. On an exponential tail it is the distance over which the density falls by e.
 */
function widthAlong(levelAt: (distance: number) => number, guess: number): number {
  let width = guess;
  for (let k = 0; k < FRAME.tries; k++) {
    let change = 0;
    for (const side of [1, -1]) {
      const [here, near, far] = [BESIDE_ZERO, width, 2 * width].map((at) => levelAt(side * at));
      const bend = 2 * near - here - far;
      // Where it falls much faster than it bends, no curvature will ever be found.
      const fall = Math.min(Math.abs(here - near), 1e-3 * (here - near) ** 2);
      change = Math.max(Math.abs(bend), Math.min(fall, 1));
      if (Number.isFinite(change)) break;
    }
    const factor = Number.isFinite(change) ? 1 / Math.sqrt(change) : 0.1;
    width *= Math.max(1 / FRAME.mostRescaling, Math.min(FRAME.mostRescaling, factor));
    if (factor > 1 / 3 && factor < 3) break;
  }
  return width;
}

/** The log density as one coordinate moves from the point, and those that have rows follow it. */
type Line = (i: number, from: Float64Array) => (distance: number) => number;

function linesThrough(
  target: CompiledTarget,
  point: Float64Array,
  among: Int32Array = new Int32Array(0),
  rows: Float64Array = new Float64Array(0),
): Line {
  const d = point.length;
  const density = SparseDensity.of(target.spec);
  const moving = movingAt(target, point);
  const isMoving = new Set(moving);
  const order = new Int32Array(moving.length + 1);
  order.set(moving);
  const place = new Float64Array(d);
  return (i, from) => (distance) => {
    order[moving.length] = i;
    for (let k = 0; k < moving.length; k++) place[moving[k]] = from[moving[k]];
    place[i] = from[i] + distance;
    for (let r = 0; r < among.length; r++) place[among[r]] += distance * rows[r * d + i];
    return density.evaluate(place, { order, count: moving.length + +!isMoving.has(i) });
  };
}

/** A coordinate's conditional precision is its prior's plus the data's. The second is measured, and one of the two follows the scale. */
function measureFunnel(
  { coordinate, scale, power, width, isCentred }: Scaling,
  point: Float64Array,
  line: Line,
): { funnel: Funnel; width: number } {
  const origin = point[scale];
  const priorWidth = isCentred ? width * Math.exp(power * origin) : width;
  const prior = 1 / priorWidth ** 2;
  const measure = (): number => 1 / widthAlong(line(coordinate, point), priorWidth) ** 2;
  let total = Math.max(prior, measure());
  if (isCentred) {
    point[scale] += FRAME.flattening / power;
    const apart = prior + measure();
    point[scale] = origin;
    // A scale that is also the noise's, as in a conjugate prior, flattens the likelihood along with the prior.
    if (total < FRAME.mostPeaked * apart) total = apart;
  }
  const share = isCentred ? prior / total : 1 - prior / total;
  return { funnel: { coordinate, scale, power, origin, share }, width: 1 / Math.sqrt(total) };
}

/** Those of the moving coordinates, with all the others held still. */
export function funnelsAt(target: CompiledTarget, point: Float64Array): Funnel[] {
  const moving = new Set(movingAt(target, point));
  const line = linesThrough(target, point);
  return (target.spec.scalings ?? [])
    .filter(({ coordinate }) => moving.has(coordinate))
    .map((scaling) => measureFunnel(scaling, point.slice(), line).funnel);
}

/** `guesses` are earlier scales, if there are any. */
export function whitenAt(
  target: CompiledTarget,
  { precondition, reparameterise }: Settings,
  given: Float64Array,
  random: Random,
  guesses?: Float64Array,
): Whitening {
  const point = given.slice();
  const d = point.length;
  const all = (reparameterise === "auto" && target.spec.scalings) || [];
  const among = precondition === "diagonal" ? new Int32Array(0) : coordinatesWithRows(target, all);
  const rows = regressions(target, point, among, random);
  const line = linesThrough(target, point, among, rows);
  const measured = all
    .filter(({ scale }) => among.includes(scale))
    .map((each) => measureFunnel(each, point, line));
  const funnels = measured.map(({ funnel }) => funnel);
  const known = new Map(measured.map(({ funnel, width }) => [funnel.coordinate, width]));
  const entries = point.map((_, i) =>
    among.includes(i) ? 0 : (known.get(i) ?? widthAlong(line(i, point), guesses?.[i] || 1)),
  );
  if (among.length === 0) return { factor: { kind: "diagonal", entries }, funnels };

  const axes = axesOf(target, point, among, random, funnels);
  for (const [r, i] of among.entries()) {
    for (let j = 0; j < d; j++) rows[r * d + j] *= entries[j];
    for (const [k, j] of among.entries()) rows[r * d + j] = axes[k][i];
  }
  return { factor: { kind: "rows", entries, among: Float64Array.from(among), rows }, funnels };
}

/** The factor with each of its columns multiplied by a number. */
export function stretched(factor: RowsFactor, by: Float64Array): RowsFactor {
  const times = (values: Float64Array): Float64Array =>
    values.map((value, at) => value * by[at % by.length]);
  const entries = times(factor.entries);
  return factor.kind === "rows"
    ? { ...factor, entries, rows: times(factor.rows) }
    : { ...factor, entries };
}
