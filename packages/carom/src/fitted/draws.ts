// Finds draws by a variable's name, by its label, or by the name of its array.

import { CaromError, show, suggest } from "@carom/core";

export interface Draws {
  /** Such as "sigma" and "beta[0]". */
  names: string[];
  /** For each name, the same with the model's labels in place of indices, such as `beta["age"]`. */
  labels: string[];
  /**
   * One array for each chain, by a name or a label. For the name of a whole array, such as "beta", a
   * chain holds all the elements of its first draw in row-major order, then those of its second, and so on.
   */
  draws(name: string): Float64Array[];
}

/** Each chain holds all draws of the first variable, then all of the second, and so on. */
export function byName(names: string[], labels: string[], chains: Float64Array[]): Draws {
  const places = new Map<string, { first: number; size: number }>();
  for (const [k, name] of names.entries()) {
    for (const key of [name, labels[k]]) places.set(key, { first: k, size: 1 });
    const [array] = name.split("[");
    if (array === name) continue;
    const { first = k, size = 0 } = places.get(array) ?? {};
    places.set(array, { first, size: size + 1 });
  }
  return {
    names,
    labels,
    draws(name) {
      const place = places.get(name);
      if (!place) {
        const known = [...new Set([...labels, ...names])];
        const message = `There is no variable ${show(name)}. ${suggest(String(name), known)}`;
        throw new CaromError("invalid-option", message);
      }
      const { first, size } = place;
      return chains.map((chain) => {
        const count = chain.length / names.length;
        const values = new Float64Array(size * count);
        for (let k = 0; k < size; k++)
          for (let n = 0; n < count; n++) values[n * size + k] = chain[(first + k) * count + n];
        return values;
      });
    },
  };
}
