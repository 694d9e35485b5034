// Turns scheduled tasks into JavaScript statements.

import type { GraphNode, NodeId, NodeOf } from "../../graph.ts";
import { loopRunner } from "../../loop/run.ts";
import { neutral, operations } from "../../operations.ts";
import type { Loop, LoopNode, Task } from "../schedule.ts";
import { accumulateCode, matmulCode, scatterCode } from "./blocks.ts";
import { scriptMachine } from "./machine.ts";
import { literal, type Storage } from "./storage.ts";

/** `operand` names an input's matching element. */
function elementCode(
  node: NodeOf<"map" | "gather" | "broadcast">,
  storage: Storage,
  operand: (id: NodeId) => string,
): string {
  if (node.kind === "gather") return storage.element(node.inputs[0], storage.lookUp(node.index));
  const [a, b, c] = node.inputs.map(operand);
  return node.kind === "map" ? operations[node.op].code(a, b, c) : a;
}

function singleCode(node: GraphNode, id: NodeId, storage: Storage): string[] {
  switch (node.kind) {
    case "input":
    case "constant":
    case "part":
      return [];
    case "loop": {
      const { input, outputs, run } = scriptMachine(node.body).program([
        ...node.body.outputs.keys(),
      ]);
      const step = (): typeof outputs => {
        run();
        return outputs;
      };
      const args = storage.name(node.inputs.map(storage.buffer, storage));
      return [`${storage.name(loopRunner(node, { input, step }))}(${storage.array(id)}, ${args});`];
    }
    case "scatter":
      return scatterCode(node, id, storage);
    case "matmul":
      return [matmulCode(node, id, storage)];
    case "cholesky":
    case "solve": {
      const arrays = [...node.inputs, id].map(storage.array, storage);
      return [`${node.kind}(${node.order}, ${arrays.join(", ")});`];
    }
    case "sparse": {
      const pattern = `{ starts: ${storage.name(node.starts)}, rows: ${storage.name(node.rows)} }`;
      return [
        `sparse.${node.op}(${pattern}, ${[id, ...node.inputs].map(storage.array, storage).join(", ")});`,
      ];
    }
    case "reduce":
    case "scan":
      return [accumulateCode(node, id, storage)];
    case "map":
    case "gather":
    case "broadcast": {
      const value = elementCode(node, storage, (input) => storage.element(input, 0));
      return [`${storage.element(id, 0)} = ${value};`];
    }
  }
}

function loopCode(
  { length, ids }: Loop,
  nodes: GraphNode[],
  stored: Set<NodeId>,
  storage: Storage,
): string {
  const before: string[] = [];
  const body: string[] = [];
  const after: string[] = [];
  const named = new Set(ids);
  const operand = (id: NodeId): string => {
    if (!named.has(id)) {
      named.add(id);
      (nodes[id].size === 1 ? before : body).push(`const v${id} = ${storage.element(id, "i")};`);
    }
    return `v${id}`;
  };
  for (const id of ids) {
    const node = nodes[id] as LoopNode;
    if (node.kind === "reduce") {
      const total = operations[node.op].code(`v${id}`, operand(node.inputs[0]), "");
      before.push(`let v${id} = ${literal(neutral[node.op])};`);
      body.push(`v${id} = ${total};`);
      after.push(`${storage.element(id, 0)} = v${id};`);
    } else {
      const value = elementCode(node, storage, operand);
      body.push(`const v${id} = ${value};`);
      if (stored.has(id)) body.push(`${storage.element(id, "i")} = v${id};`);
    }
  }
  const loop = [`for (let i = 0; i < ${length}; i++) {`, ...body, "}"];
  return ["{", ...before, ...loop, ...after, "}"].join("\n");
}

/** Code that stands alone: it reads from storage and writes to storage. */
export function taskCode(
  task: Task,
  nodes: GraphNode[],
  stored: Set<NodeId>,
  storage: Storage,
): string {
  if (task.kind === "loop") return loopCode(task, nodes, stored, storage);
  return singleCode(nodes[task.id], task.id, storage).join("\n");
}
