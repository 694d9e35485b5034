export { hamiltonian } from "./chain.ts";
