// Tunes the moves between models. Any rates give the same posterior, and good ones spend work where there is doubt.

import { BESIDE_ZERO, type ModelMoves } from "@carom/core";
import { Conditional, CurrentModel } from "@carom/pdmp";
import type { SpikedFrame } from "@carom/targets";
import { MOVES, WINDOWS } from "./constants.ts";

const clamp = (value: number, least: number, most: number): number =>
  value > least ? Math.min(most, value) : least;

/** Before anything is known: each variable is proposed once a sweep, and seldom released. */
export function firstMoves(coordinates: Int32Array): ModelMoves {
  const { length } = coordinates;
  return {
    coordinates,
    releases: new Float64Array(length).fill(1 / length),
    births: new Float64Array(length).fill(1),
    partners: new Int32Array(0),
    signs: new Float64Array(0),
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

/** In whitened coordinates, the Hessian's entry for two variables is minus their predictors' correlation. */
function swapsFor(
  frame: SpikedFrame,
  draw: Float64Array,
  likely: number[],
): Pick<ModelMoves, "partners" | "signs"> {
  const { coordinates } = frame.pointMasses.moves;
  const pairs = new Map<string, number[]>();
  for (const i of likely) {
    const [here, there] = [0, Math.sign(draw[i]) || 1].map((step) => {
      const gradient = new Float64Array(draw.length);
      frame.gradient(draw.with(i, draw[i] + step || BESIDE_ZERO), gradient);
      return gradient;
    });
    const correlation = (j: number): number => (here[j] - there[j]) / (here[i] - there[i]);
    const partners = [...coordinates]
      .filter((j) => j !== i && Math.abs(correlation(j)) >= MOVES.swaps.correlation)
      .sort((a, b) => Math.abs(correlation(b)) - Math.abs(correlation(a)))
      .slice(0, MOVES.swaps.partners);
    for (const j of partners)
      pairs.set([Math.min(i, j), Math.max(i, j)].join(), [i, j, Math.sign(correlation(j))]);
  }
  const found = [...pairs.values()];
  return {
    partners: Int32Array.from(found.flatMap((pair) => pair.slice(0, 2))),
    signs: Float64Array.from(found, ([, , sign]) => sign),
  };
}

/** `draws` are in the frame's coordinates. */
export function tuneMoves(frame: SpikedFrame, draws: Float64Array[]): ModelMoves {
  const { coordinates } = frame.pointMasses.moves;
  const every = Math.ceil(draws.length / WINDOWS.looks);
  const { chances, logKappas } = conditionals(
    frame,
    draws.filter((_, n) => (n + 1) % every === 0),
  );
  const inclusions = chances.map((chance, k) =>
    Math.max(chance, draws.filter((draw) => draw[coordinates[k]] !== 0).length / draws.length),
  );
  const least = Math.max(MOVES.leastBirths.each, MOVES.leastBirths.all / coordinates.length);
  const births = inclusions.map((p) =>
    clamp((MOVES.boldness * p) / (1 - p), Math.min(1, least), 1),
  );
  const likely = [...coordinates.keys()]
    .filter((k) => inclusions[k] >= MOVES.swaps.inclusion)
    .sort((a, b) => inclusions[b] - inclusions[a])
    .slice(0, MOVES.swaps.variables)
    .map((k) => coordinates[k]);
  return {
    coordinates,
    releases: logKappas.map((each) => clamp(Math.exp(each), MOVES.releases[0], MOVES.releases[1])),
    births,
    ...swapsFor(frame, draws[draws.length - 1], likely),
    interval: MOVES.interval,
  };
}
