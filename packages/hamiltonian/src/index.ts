export { type HamiltonianSettings, hamiltonian } from "./chain.ts";
