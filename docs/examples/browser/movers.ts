// The three samplers, moved a little at a time.

import { anisotropic, trajectory } from "carom";

export interface Ridge {
  epsilon: number;
  theta: number;
}

export interface Stretch {
  /** The corners of the path, as x, y, x, y, ... */
  corners: ArrayLike<number>;
  /** Places along the ridge, evenly spaced in time. */
  draws: number[];
  evaluations: number;
}

export type Mover = () => Stretch;

/** About how many events or steps a stretch has, and how many draws. */
const EFFORT = 200;
const DRAWS = 100;

export function along({ theta }: Ridge, x: number, y: number): number {
  return x * Math.cos(theta) - y * Math.sin(theta);
}

export function continuous(ridge: Ridge, sampler: "zigzag" | "bps"): Mover {
  const target = anisotropic(ridge);
  const options = sampler === "bps" ? { refreshRate: 1 } : {};
  const trial = trajectory({ target, sampler, options, time: 2000 * ridge.epsilon, seed: 0 });
  const time = (2000 * ridge.epsilon * EFFORT) / trial.cost.events;
  let [position, velocity] = [trial.positions.slice(-2), trial.velocities.slice(-2)];
  let seed = 0;
  return () => {
    const { times, positions, velocities, cost } = trajectory({
      target,
      sampler,
      options,
      time,
      position,
      velocity,
      seed: ++seed,
    });
    [position, velocity] = [positions.slice(-2), velocities.slice(-2)];
    const draws = Array.from({ length: DRAWS }, (_, n) => {
      const now = (n * time) / DRAWS;
      const row = times.findLastIndex((each) => each <= now);
      const [x, y] = [2 * row, 2 * row + 1].map(
        (at) => positions[at] + (now - times[row]) * velocities[at],
      );
      return along(ridge, x, y);
    });
    return { corners: positions, draws, evaluations: cost.events };
  };
}

function normal(): number {
  return Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
}

/** RWM has no trajectory, so its steps are taken here. Across one narrow direction, a step of this size does best. */
export function randomWalk(ridge: Ridge, step = 1.2): Mover {
  const { epsilon, theta } = ridge;
  const energy = (x: number, y: number): number =>
    (along(ridge, x, y) ** 2 + ((x * Math.sin(theta) + y * Math.cos(theta)) / epsilon) ** 2) / 2;
  let [x, y] = [0, 0];
  return () => {
    const [corners, draws]: number[][] = [[x, y], []];
    for (let n = 0; n < EFFORT; n++) {
      const next = [x + step * normal(), y + step * normal()] as const;
      if (Math.random() < Math.exp(energy(x, y) - energy(...next))) {
        [x, y] = next;
        corners.push(x, y);
      }
      if (n % (EFFORT / DRAWS) === 0) draws.push(along(ridge, x, y));
    }
    return { corners, draws, evaluations: EFFORT };
  };
}
