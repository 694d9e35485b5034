// The WebAssembly back end. Its code is fast from the first call, which a short fit needs.

import { sparseCode } from "@carom/sparse";
import {
  assemble,
  type Code,
  call,
  type HostFunction,
  instantiate,
  pair,
  Routine,
  ZERO,
} from "@carom/wasm";
import type { Graph, NodeId } from "../../graph.ts";
import type { Machine } from "../machine.ts";
import { type Schedule, schedule, type Task } from "../schedule.ts";
import { accumulateCode, matmulCode, type Products, scatterCode } from "./blocks.ts";
import { applyMap, type Value } from "./elementwise.ts";
import { WasmFrame } from "./frame.ts";
import { Heap } from "./heap.ts";
import { loopCode } from "./loops.ts";
import { productsModule } from "./products.ts";
import { stepsCode } from "./steps.ts";
import { choleskyCode, solveCode } from "./triangular.ts";
import { Imports, Workshop } from "./workshop.ts";

function tasksCode(shop: Workshop, tasks: Task[], stored: Set<NodeId>, products: Products): Code {
  const { heap } = shop;
  const scalars = new Map<NodeId, Value>();
  const scalar = (id: NodeId): Value =>
    scalars.get(id) ?? { code: pair.loadBoth(ZERO, heap.address(id)) };
  const store = (id: NodeId, value: Value): Code => {
    scalars.set(id, value);
    return pair.storeFirst(ZERO, heap.address(id), value.code);
  };
  const single = (id: NodeId): Code => {
    const node = heap.nodes[id];
    switch (node.kind) {
      case "input":
      case "constant":
      case "part":
        return [];
      case "loop": {
        const { body } = node;
        const inner = new Workshop(heap.bodyOf(id), shop.imports, shop.routine);
        const plan = schedule(body, body.outputs, []);
        return stepsCode(
          shop,
          id,
          node,
          tasksCode(inner, plan.parts.flat(), plan.stored, products),
        );
      }
      case "scatter":
        return scatterCode(shop, id, node);
      case "matmul":
        return matmulCode(shop, id, node, products);
      case "cholesky":
        return choleskyCode(shop, id, node);
      case "solve":
        return solveCode(shop, id, node, products);
      case "sparse": {
        const [out, a, b = a] = [id, ...node.inputs].map(heap.address, heap);
        const room = { out, a, b, scratch: heap.scratch(id), table: heap.table.bind(heap) };
        return sparseCode(shop.routine, node.op, node, room);
      }
      case "reduce":
      case "scan":
        return accumulateCode(shop, id, node);
      case "map":
        return store(id, applyMap(shop, node.op, node.inputs.map(scalar), 1));
      case "broadcast":
        return store(id, scalar(node.inputs[0]));
      case "gather": {
        const address = heap.address(node.inputs[0]) + 8 * node.index[0];
        return store(id, { code: pair.loadBoth(ZERO, address) });
      }
    }
  };
  return shop.block(() => {
    for (const task of tasks) {
      shop.add(task.kind === "loop" ? loopCode(shop, task, stored) : single(task.id));
      // A call or a loop would only move the locals to memory, where their values are already.
      if (!scalars.has(task.kind === "loop" ? -1 : task.id)) scalars.clear();
    }
    return [];
  });
}

function build(plan: Schedule, heap: Heap, products: Products): () => void {
  const { parts, stored } = plan;
  const imports = new Imports();
  const routines = parts.map((tasks) => {
    const shop = new Workshop(heap, imports);
    shop.routine.body = tasksCode(shop, tasks, stored, products);
    return shop.routine;
  });
  const main = new Routine();
  main.body = routines.map((_, k) => call(imports.functions.length + k));
  const module = assemble(
    imports.signatures,
    routines.length === 1 ? routines : [...routines, main],
    1,
  );
  return instantiate(module, heap, imports.functions)[0];
}

/** Undefined where there is no WebAssembly, no SIMD or no room. */
function prepare(graph: Graph): { heap: Heap; kernels: HostFunction[] } | undefined {
  try {
    const heap = new Heap(graph);
    return { heap, kernels: instantiate(productsModule(), heap) };
  } catch {
    return undefined;
  }
}

export function wasmMachine(graph: Graph): Machine | undefined {
  const prepared = prepare(graph);
  if (!prepared) return undefined;
  const { heap } = prepared;
  const { input } = heap;
  const [byRows, byColumns] = prepared.kernels;
  return {
    input,
    program(places, knownPlaces = []) {
      const [outputs, known] = [places, knownPlaces].map((each) =>
        each.map((place) => graph.outputs[place]),
      );
      return {
        input,
        run: build(schedule(graph, outputs, known), heap, { byRows, byColumns }),
        outputs: outputs.map(heap.view, heap),
      };
    },
    frame: (dimension) => new WasmFrame(heap, { byRows, byColumns }, dimension),
  };
}
