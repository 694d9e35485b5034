// What warm-up needs of a kind of map, whose graph is fixed and whose settings it learns.

import type { Random } from "@carom/core";
import type { Reparameterisation } from "@carom/targets";

export interface MapFamily {
  /** The map with no settings yet, from which its code can be compiled. */
  readonly blank: Reparameterisation;
  /** Whether the map has room for them. */
  readonly hasSkews: boolean;
  /**
   * From the curvature at a point of the model's, or else from its average over draws about that point, which come
   * in opposite pairs. `moves` are how far the effects were moved for each draw, in the coordinates of an earlier map.
   */
  fit(
    centre: Float64Array,
    random: Random,
    draws?: Float64Array[],
    moves?: Float64Array[],
  ): Reparameterisation;
}
