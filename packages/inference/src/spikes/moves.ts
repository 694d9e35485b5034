// Tunes the moves between models. Any rates give the same posterior, and good ones spend work where there is doubt.

import type { ModelMoves } from "@carom/core";
import { Conditional, CurrentModel } from "@carom/pdmp";
import type { SpikedFrame } from "@carom/targets";
import { blockFor, NO_BLOCK } from "./block.ts";
import { BLOCK, MOVES } from "./constants.ts";

const clamp = (value: number, least: number, most: number): number =>
  value > least ? Math.min(most, value) : least;

/** Before anything is known: each variable is proposed once a sweep, and seldom released. */
export function firstMoves(coordinates: Int32Array): ModelMoves {
  const { length } = coordinates;
  return {
    coordinates,
    releases: new Float64Array(length).fill(1 / length),
    births: new Float64Array(length).fill(1),
    block: NO_BLOCK,
    interval: MOVES.interval,
  };
}

/** Means over some draws, for each variable: its conditional inclusion probability, and log κ. */
function conditionals(
  { pointMasses }: SpikedFrame,
  draws: Float64Array[],
): { chances: Float64Array; logKappas: Float64Array } {
  const { coordinates } = pointMasses.moves;
  const [chances, logKappas] = [0, 1].map(() => new Float64Array(coordinates.length));
  const conditional = new Conditional();
  for (const draw of draws) {
    const model = new CurrentModel(pointMasses, draw.slice());
    const level = model.logDensity();
    for (const [k, i] of coordinates.entries()) {
      const without = draw[i] === 0 ? level : model.logDensityWith(i, 0);
      conditional.fit(model, i, 1);
      if (conditional.beside === -Infinity) conditional.fit(model, i, -1);
      chances[k] += (1 / (1 + Math.exp(without - conditional.logMass)) || 0) / draws.length;
      logKappas[k] += (conditional.beside - without) / draws.length;
      model.set(i, draw[i]);
    }
  }
  return { chances, logKappas };
}

/** `draws` are in the frame's coordinates, and `count` of them are looked at closely. */
export function tuneMoves(frame: SpikedFrame, draws: Float64Array[], count: number): ModelMoves {
  const { coordinates } = frame.pointMasses.moves;
  const every = Math.ceil(draws.length / count);
  const looks = draws.filter((_, n) => (n + 1) % every === 0);
  const { chances, logKappas } = conditionals(frame, looks);
  const inclusions = chances.map((chance, k) =>
    Math.max(chance, draws.filter((draw) => draw[coordinates[k]] !== 0).length / draws.length),
  );
  const least = Math.max(MOVES.leastBirths.each, MOVES.leastBirths.all / coordinates.length);
  const births = inclusions.map((p) =>
    clamp((MOVES.boldness * p) / (1 - p), Math.min(1, least), 1),
  );
  const likely = [...coordinates.keys()]
    .filter((k) => inclusions[k] >= BLOCK.inclusion)
    .sort((a, b) => inclusions[b] - inclusions[a])
    .map((k) => coordinates[k]);
  return {
    coordinates,
    releases: logKappas.map((each) => clamp(Math.exp(each), MOVES.releases[0], MOVES.releases[1])),
    births,
    block: blockFor(frame, looks, likely),
    interval: MOVES.interval,
  };
}
