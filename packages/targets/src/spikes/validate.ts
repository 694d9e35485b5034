// Checks what a spec or a plan from elsewhere says of point masses.

import type { Factor } from "../factors.ts";
import { keepsPlanes, type Spiked } from "./frame.ts";
import type { Funnel, Scaling } from "./funnel.ts";

/** Whether it lists places in a vector of this length, each once and in order. */
export function arePlaces(places: ArrayLike<number>, length: number): boolean {
  const isNext = (place: number, k: number): boolean =>
    Number.isInteger(place) && place > (places[k - 1] ?? -1) && place < length;
  return (Array.isArray(places) || places instanceof Int32Array) && places.every(isNext);
}

export function areScalings(list: (Scaling | Funnel)[], d: number): boolean {
  const isSound = (each: Scaling | Funnel): boolean =>
    [each?.coordinate, each?.scale].every((i) => arePlaces([i], d)) && Number.isFinite(each.power);
  return Array.isArray(list) && [...list].every(isSound);
}

/** The factors must be valid. */
export function isSpiked(spiked: Spiked, factors: readonly Factor[], d: number): boolean {
  const { coordinates, releases, births, block, interval } = spiked?.moves ?? {};
  const areRates = (rates: Float64Array): boolean =>
    rates instanceof Float64Array &&
    rates.length === coordinates.length &&
    rates.every((rate) => rate > 0 && rate <= 100);
  const m = block?.coordinates?.length;
  return (
    [coordinates, block?.coordinates].every(
      (each) => each instanceof Int32Array && arePlaces(each, d),
    ) &&
    [releases, births].every(areRates) &&
    block.coordinates.every((i) => coordinates.includes(i)) &&
    block.gaussian instanceof Float64Array &&
    block.gaussian.length === m * (m + 1) &&
    block.pairs instanceof Int32Array &&
    block.pairs.length % 2 === 0 &&
    block.pairs.every((k) => k >= 0 && k < m) &&
    interval > 0 &&
    interval < Infinity &&
    areScalings(spiked.funnels, d) &&
    factors.length === 1 &&
    keepsPlanes(factors[0], coordinates)
  );
}
