// The fast back end: a graph becomes float64 JavaScript that allocates nothing when it runs.

import { multiplyTransposed, multiplyVector } from "@carom/core";
import type { Graph } from "../graph.ts";
import { special } from "../special/index.ts";
import { triangular } from "../triangular.ts";
import { validateGraph } from "../validate.ts";
import { emit, type Statement } from "./emit.ts";
import { rewrite } from "./rewrite.ts";
import { MOST_NODES, schedule } from "./schedule.ts";
import { Storage } from "./storage.ts";

/** Fill `input`, call `run`, and read `outputs`, which the next run overwrites. */
export interface Program {
  readonly input: Float64Array;
  readonly outputs: readonly Float64Array[];
  run(): void;
}

let programsMade = 0;

function functionBodies(statements: Statement[]): string[] {
  const bodies: string[] = [];
  let room = 0;
  for (const { code, weight } of statements) {
    if (weight > room) {
      bodies.push("");
      room = MOST_NODES;
    }
    bodies[bodies.length - 1] += `${code}\n`;
    room -= weight;
  }
  return bodies;
}

export function compile(source: Graph): Program {
  validateGraph(source);
  const graph = rewrite(source);
  const storage = new Storage(graph);
  const bodies = functionBodies(emit(graph, schedule(graph), storage));
  const code = [
    // V8 treats the arrays as constants only in a function that it has made just once, and it
    // recognises a source that it has seen. The serial number makes each source new.
    `"use strict"; // ${programsMade++}`,
    ...storage.arrays.map((_, k) => `const a${k} = arrays[${k}];`),
    ...bodies.map((body, k) => `function part${k}() {\n${body}}`),
    `return function run() { ${bodies.map((_, k) => `part${k}();`).join(" ")} };`,
  ].join("\n");
  const scope = {
    arrays: storage.arrays,
    special,
    multiplyVector,
    multiplyTransposed,
    ...triangular,
  };
  return {
    input: storage.input,
    outputs: graph.outputs.map(storage.buffer, storage),
    run: new Function(...Object.keys(scope), code)(...Object.values(scope)),
  };
}
