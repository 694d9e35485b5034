// Cuts the particle's line into cells, each short enough that its two ends tell what the rates do
// in between. Every limit here is a pure number, so the cells follow the density's local scale.

import { dot } from "@carom/core";
import type { Particle } from "./clock.ts";
import { energyError, Probe } from "./probe.ts";

/** A cell's duration times the change in its rates. At 1 it spans about one standard deviation. */
const AIMED_SPREAD = 1;
const MOST_SPREAD = 4;
/** The energy error that a cell may have, until a lower step than this is found in the density. */
const FIRST_TOLERANCE = 0.02;
/** A cell that still fails at this share of the usual length holds a discontinuity. */
const SHORTEST = 1e-6;
/** Keeps cells finite on an improper density, which may be level for ever. */
const LONGEST = 1e100;
/** One cell in this many is searched for a step too low for the energy check to see. */
const CELLS_BETWEEN_SEARCHES = 64;
const LOWEST_STEP = 1e-4;

export class Cells {
  duration = 0;
  energyError = 0;
  /** Whether the density jumps, or falls to zero, within the cell. It then has next to no length. */
  broken = false;

  private readonly particle: Particle;
  private readonly spares: [Probe, Probe, Probe];
  private length = 1;
  private usualLength = 1;
  private tolerance = FIRST_TOLERANCE;
  private untilSearch = 1;

  constructor(particle: Particle) {
    this.particle = particle;
    this.spares = [new Probe(particle), new Probe(particle), new Probe(particle)];
  }

  /** Finds a cell that begins at `start` and lasts at most `longest`, and evaluates its `end`. */
  cut(start: Probe, end: Probe, longest: number): void {
    const { velocity } = this.particle;
    const speed = Math.sqrt(dot(velocity, velocity));
    for (;;) {
      const duration = Math.min(this.length / speed, longest);
      end.evaluate(start.position, duration);
      let change = 0;
      for (let i = 0; i < end.rates.length; i++) change += Math.abs(end.rates[i] - start.rates[i]);
      const spread = duration * change;
      const error = energyError(start, end, duration);
      // The spread grows with the square of the length, and the error with its cube.
      const growth = end.isFinite
        ? Math.min(Math.sqrt(AIMED_SPREAD / spread), Math.cbrt(this.tolerance / (3 * error)), 2)
        : 0.25;
      this.duration = duration;
      this.energyError = error;

      if (end.isFinite && spread <= MOST_SPREAD && error <= this.tolerance) {
        if (duration < longest) this.length = Math.min(duration * speed * growth, LONGEST);
        this.usualLength = Math.max(0.99 * this.usualLength, duration * speed);
        this.broken = false;
        if (--this.untilSearch === 0) this.searchForStep(start, end);
        return;
      }
      const level = duration * Math.abs(start.slope) < 1e-3 && !(end.isFinite && spread > 1e-3);
      if (duration === 0 || (level && duration * speed < SHORTEST * this.usualLength)) {
        this.length = this.usualLength / 2;
        this.broken = true;
        return;
      }
      this.length = duration * speed * Math.max(0.25, Math.min(0.5, growth));
    }
  }

  shorten(): void {
    this.length /= 2;
  }

  /**
   * Halves the cell again and again, keeping the half with more energy error. The error of a smooth
   * density or a kink soon dies away. That of a step stays, and the tolerance drops below it.
   */
  private searchForStep(start: Probe, end: Probe): void {
    this.untilSearch = CELLS_BETWEEN_SEARCHES;
    const { spares } = this;
    let left = start;
    let right = end;
    let duration = this.duration;
    let error = this.energyError;
    for (let depth = 0; depth < 10 && error > LOWEST_STEP; depth++) {
      let free = 0;
      while (spares[free] === left || spares[free] === right) free++;
      const middle = spares[free];
      duration /= 2;
      middle.evaluate(left.position, duration);
      const before = energyError(left, middle, duration);
      const after = energyError(middle, right, duration);
      error = Math.max(before, after);
      if (before > after) right = middle;
      else left = middle;
    }
    if (error > LOWEST_STEP) this.tolerance = Math.min(this.tolerance, error / 2);
  }
}
