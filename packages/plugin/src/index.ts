// The "carom/plugin" entry point: all that a sampler needs, and all that the built-in ones may
// import. Whatever is exported here is kept working in every later release.

export {
  type Adapter,
  addScaled,
  CaromError,
  type Chain,
  type ChainContext,
  type ContinuousChain,
  copy,
  type DiscreteChain,
  defineSampler,
  dot,
  type OptionSpec,
  type Pilot,
  type RandomStream,
  type Sampler,
  type Target,
  type TunableStep,
} from "@carom/core";
export { hamiltonian } from "@carom/hamiltonian";
export { bouncing, type Dynamics, type Flow, flipping, pdmp } from "@carom/pdmp";
