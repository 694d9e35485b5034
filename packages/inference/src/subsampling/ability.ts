// Whether a sampler can subsample. None declares it, so it is found by starting a chain.

import { dot, noWork, Random, type Sampler, type SamplerOptions } from "@carom/core";

/** Whether the sampler's chains ask their target for its split gradient, as `pdmp` does where it can use one. */
export function subsamples(sampler: Sampler, options: SamplerOptions, dimension: number): boolean {
  let isAsked = false;
  const logDensity = (x: Float64Array): number => -dot(x, x) / 2;
  const target = {
    dimension,
    logDensity,
    gradient: (x: Float64Array, out: Float64Array) => {
      out.set(x.map((entry) => -entry));
      return logDensity(x);
    },
    subsampling: () => {
      isAsked = true;
      return undefined;
    },
  };
  const [position, random] = [new Float64Array(dimension), new Random(0, "")];
  try {
    sampler.start({
      target,
      position,
      random,
      options,
      bounds: "auto",
      work: noWork(),
      statistics: {},
    });
  } catch {
    // A sampler that can't start will say so to the chain that it is given.
  }
  return isAsked;
}
