// The model that a chain is in: which of its coordinates move, and which are stuck at 0.

import type { Moving, PointMasses } from "@carom/core";

export class CurrentModel implements Moving {
  // The public fields are part of a saved state.
  readonly order: Int32Array;
  count = 0;
  /** Each coordinate's place in `order`, or −1 if it is stuck. */
  readonly places: Int32Array;
  /** The side of 0 that each moving coordinate is on, as 1 or −1. It is 0 for one with no point mass. */
  readonly sides: Int8Array;
  readonly #position: Float64Array;
  readonly #masses: PointMasses;
  /** The coordinates with no point mass come first in `order`, and there are this many. */
  readonly #free: number;

  constructor(masses: PointMasses, position: Float64Array) {
    const d = position.length;
    const { coordinates } = masses.moves;
    this.#position = position;
    this.#masses = masses;
    this.#free = d - coordinates.length;
    this.order = new Int32Array(d);
    this.places = new Int32Array(d);
    this.sides = new Int8Array(d);
    for (const i of coordinates) this.places[i] = -1;
    for (let i = 0; i < d; i++) if (this.places[i] === 0) this.enter(i);
    for (const i of coordinates) this.set(i, position[i]);
  }

  get free(): number {
    return this.#free;
  }

  has(i: number): boolean {
    return this.places[i] >= 0;
  }

  /** Gives a value to a coordinate that has a point mass, and so puts it in the model or takes it out. */
  set(i: number, value: number): void {
    if (value !== 0 && !this.has(i)) this.enter(i);
    if (value === 0 && this.has(i)) this.leave(i);
    this.#position[i] = value === 0 ? 0 : value;
    this.sides[i] = Math.sign(value);
  }

  logDensity(): number {
    return this.#masses.logDensity(this.#position, this);
  }

  /** Sets the coordinate, and gives the log density there. */
  logDensityWith(i: number, value: number): number {
    this.set(i, value);
    return this.logDensity();
  }

  private enter(i: number): void {
    this.places[i] = this.count;
    this.order[this.count++] = i;
  }

  private leave(i: number): void {
    const last = this.order[--this.count];
    this.order[this.places[i]] = last;
    this.places[last] = this.places[i];
    this.places[i] = -1;
  }
}
