// The JavaScript back end, for where there is no WebAssembly.

import { multiplyTransposed, multiplyVector } from "@carom/core";
import { sparseOperations } from "@carom/sparse";
import type { Graph } from "../../graph.ts";
import { special } from "../../special/index.ts";
import { triangular } from "../../triangular.ts";
import type { Machine } from "../machine.ts";
import { type Schedule, schedule } from "../schedule.ts";
import { taskCode } from "./emit.ts";
import { scriptFrame } from "./frame.ts";
import { Storage } from "./storage.ts";

let programsMade = 0;

function build(graph: Graph, plan: Schedule, storage: Storage): () => void {
  const { parts, stored } = plan;
  const bodies = parts.map((tasks) =>
    tasks.map((task) => taskCode(task, graph.nodes, stored, storage)).join("\n"),
  );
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
    sparse: sparseOperations,
    multiplyVector,
    multiplyTransposed,
    ...triangular,
  };
  return new Function(...Object.keys(scope), code)(...Object.values(scope));
}

export function scriptMachine(graph: Graph): Machine {
  const storage = new Storage(graph);
  const { input } = storage;
  return {
    input,
    program(places, knownPlaces = []) {
      const [outputs, known] = [places, knownPlaces].map((each) =>
        each.map((place) => graph.outputs[place]),
      );
      return {
        input,
        run: build(graph, schedule(graph, outputs, known), storage),
        outputs: outputs.map(storage.buffer, storage),
      };
    },
    frame: (dimension) => scriptFrame(input.subarray(0, dimension)),
  };
}
