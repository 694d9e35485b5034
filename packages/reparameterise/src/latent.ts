// A density's latent Gaussian effects, and the settings of their map that suit a given place.

import { type Graph, GraphBuilder, prune } from "@carom/autodiff";
import type { Random } from "@carom/core";
import type { Reparameterisation } from "@carom/targets";
import { composed, densityUnder } from "./compose.ts";
import { findEffects } from "./effects.ts";
import type { MapFamily } from "./family.ts";
import { TooLarge } from "./limits.ts";
import { Tier } from "./tier.ts";
import { maySkew, withRoomForSkews } from "./warps.ts";

/** As many as have a map that is not too large. */
function findTiers(graph: Graph, partsRows = true): Tier[] {
  const builder = new GraphBuilder();
  let density = prune(graph, [graph.outputs[0]]);
  builder.inline(density);
  const tiers: Tier[] = [];
  try {
    const found = findEffects(builder, graph.inputSize, partsRows);
    let last: Tier | undefined;
    for (const isEffect of found) {
      if (last) density = densityUnder(density, last.layout.graph, graph.inputSize);
      last = Tier.of(density, isEffect);
      // Where a row may only bound its predictor, as a binary one does, a width that follows its multiplier is a new funnel.
      if (last && !last.isExact && partsRows && isEffect === found[0] && found.length > 1)
        return findTiers(graph, false);
      if (last) tiers.push(last);
    }
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
  }
  return tiers;
}

export class LatentGaussian implements MapFamily {
  /** Undefined if the graph's first output has no effects whose width moves, or if their map would be too large. */
  static find(graph: Graph): LatentGaussian | undefined {
    const tiers = findTiers(graph);
    return tiers.length > 0 ? new LatentGaussian(graph.inputSize, tiers) : undefined;
  }

  readonly blank: Reparameterisation;
  readonly hasSkews: boolean;
  private readonly tiers: Tier[];

  private constructor(d: number, tiers: Tier[]) {
    const graph = tiers.map(({ layout }) => layout.graph).reduce((a, b) => composed(a, b, d));
    const effects = Int32Array.from(tiers.flatMap(({ layout }) => [...layout.effects]));
    const map = {
      graph,
      settings: new Float64Array(graph.inputSize - d),
      effects,
      isExact: tiers.every(({ isExact }) => isExact),
      warped: new Int32Array(0),
    };
    this.hasSkews = maySkew(map, d);
    this.blank = this.hasSkews ? withRoomForSkews(map, d) : map;
    this.tiers = tiers;
  }

  fit(
    centre: Float64Array,
    random: Random,
    draws: Float64Array[] = [],
    moves: Float64Array[] = [],
  ): Reparameterisation {
    const d = centre.length;
    const settings = this.blank.settings.slice();
    let [points, used] = [[centre, ...draws], 0];
    for (const tier of this.tiers) {
      const [middle, ...rest] = points;
      const own = rest.length > 0 ? tier.over(middle, rest, random) : tier.at(middle, random);
      settings.set(own, used);
      used += own.length;
      if (tier === this.tiers.at(-1)) break;
      // The next tier sees these effects in their standard coordinates.
      points = points.map((point, k) => {
        const next = new Float64Array(d + used);
        next.set(point);
        next.set(own, point.length);
        for (const i of tier.layout.effects) next[i] = moves[k - 1]?.[i] ?? 0;
        return next;
      });
    }
    return { ...this.blank, settings };
  }
}
