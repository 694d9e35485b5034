// Records the path of a continuous-time chain, event by event.

import { CaromError, type ContinuousChain, type Work } from "@carom/core";

/** Flat arrays with one row for the start, one for each event and one for the end. */
export interface Skeleton {
  times: Float64Array;
  positions: Float64Array;
  /** A row holds the velocity after its event. */
  velocities: Float64Array;
}

/** 800 MB of doubles. */
const MOST_NUMBERS = 1e8;

function doubled(array: Float64Array): Float64Array {
  const larger = new Float64Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** `work` is where the chain counts its events. */
export function recordPath(chain: ContinuousChain, work: Work, duration: number): Skeleton {
  const { position, velocity } = chain;
  const [p, d] = [position.length, velocity.length];
  let times: Float64Array = new Float64Array(256);
  let positions: Float64Array = new Float64Array(256 * p);
  let velocities: Float64Array = new Float64Array(256 * d);
  let rows = 0;
  const record = (time: number): void => {
    if (rows * (p + d + 1) > MOST_NUMBERS) {
      throw new CaromError(
        "run-failed",
        `The trajectory is too long to store: it had ${rows} events by time ` +
          `${time.toPrecision(3)} of ${duration}. Ask for less time, or use sample, which keeps only draws.`,
      );
    }
    if (rows === times.length)
      [times, positions, velocities] = [times, positions, velocities].map(doubled);
    times[rows] = time;
    positions.set(position, rows * p);
    velocities.set(velocity, rows * d);
    rows++;
  };

  record(0);
  for (let now = 0; now < duration; ) {
    const events = work.events;
    const limit = duration - now;
    const time = chain.step(limit);
    now = time < limit ? Math.min(duration, now + time) : duration;
    if (work.events > events) record(now);
  }
  record(duration);
  return {
    times: times.slice(0, rows),
    positions: positions.slice(0, rows * p),
    velocities: velocities.slice(0, rows * d),
  };
}
