// A graph becomes float64 code: WebAssembly with SIMD where there is that, and otherwise JavaScript.

import type { Graph } from "../graph.ts";
import { validateGraph } from "../validate.ts";
import { scriptMachine } from "./js/machine.ts";
import type { Machine, Program } from "./machine.ts";
import { rewrite } from "./rewrite.ts";
import { wasmMachine } from "./wasm/machine.ts";

export type BackEnd = "wasm" | "js";

/** "wasm" falls back to "js" where there is no WebAssembly, or too little room for its memory. */
export function machineFor(source: Graph, backEnd: BackEnd = "wasm"): Machine {
  validateGraph(source);
  const graph = rewrite(source);
  return (backEnd === "wasm" && wasmMachine(graph)) || scriptMachine(graph);
}

/** The program for all of a graph's outputs. */
export function compile(graph: Graph, backEnd?: BackEnd): Program {
  return machineFor(graph, backEnd).program([...graph.outputs.keys()]);
}
