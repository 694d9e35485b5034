// Makes a loop of one step's nodes, which were added to a builder with placeholders for what the step is given.

import { GraphBuilder } from "../builder.ts";
import type { Graph, NodeId } from "../graph.ts";
import { resultStarts, slotStarts } from "./run.ts";

export interface State {
  slot: NodeId;
  initial: NodeId;
  next: NodeId;
}

/** At each step the slot is the next row of the values, or all of them if they are no longer than it. */
export interface Feed {
  slot: NodeId;
  values: NodeId;
}

export interface LoopPlan {
  steps: number;
  states: State[];
  feeds: Feed[];
  emitted: NodeId[];
  reverse?: boolean;
  stops?: boolean;
}

/**
 * Cuts out the graph that goes from the slots to the outputs. Its inputs are the `fixed` slots, and then the nodes
 * that are `taken`: any other slots that it uses, and whatever it needs that no slot changes. So the
 * latter is worked out once, outside it.
 */
export function closeOver(
  builder: GraphBuilder,
  fixed: readonly NodeId[],
  others: readonly NodeId[],
  outputs: readonly NodeId[],
): { graph: Graph; taken: NodeId[] } {
  const slots = new Set([...fixed, ...others]);
  const reached = new Set(outputs);
  const first = Math.min(...slots);
  for (const id of reached)
    if (id > first && !slots.has(id))
      for (const input of builder.node(id).inputs) reached.add(input);
  const changing = new Set(slots);
  const inside = [...reached]
    .sort((a, b) => a - b)
    .filter((id) => {
      const isInside =
        !slots.has(id) && builder.node(id).inputs.some((input) => changing.has(input));
      if (isInside) changing.add(id);
      return isInside;
    });

  const body = new GraphBuilder();
  const copies = new Map<NodeId, NodeId>();
  const taken: NodeId[] = [];
  let size = 0;
  const admit = (id: NodeId): NodeId => {
    copies.set(id, body.input(size, builder.size(id)));
    size += builder.size(id);
    return copies.get(id) as NodeId;
  };
  const copyOf = (id: NodeId): NodeId => {
    const known = copies.get(id);
    if (known !== undefined) return known;
    const node = builder.node(id);
    if (node.kind === "constant") return body.constant(node.values);
    if (node.kind === "broadcast" && !slots.has(id))
      return body.broadcast(copyOf(node.inputs[0]), node.size);
    taken.push(id);
    return admit(id);
  };
  fixed.forEach(admit);
  for (const id of inside) {
    const node = builder.node(id);
    copies.set(id, body.copy(node, node.inputs.map(copyOf)));
  }
  const results = outputs.map(copyOf);
  return { graph: body.finish(size, results), taken };
}

/** One node for each of a loop's results: its final states, and then the rows of what it emits. */
export function partsOf(builder: GraphBuilder, loop: NodeId, starts: number[]): NodeId[] {
  return starts
    .slice(1)
    .map((end, k) =>
      builder.add({ kind: "part", size: end - starts[k], inputs: [loop], offset: starts[k] }),
    );
}

export function addLoop(
  builder: GraphBuilder,
  { steps, states, feeds, emitted, reverse = false, stops = false }: LoopPlan,
): { finals: NodeId[]; rows: NodeId[] } {
  const fixed = states.map(({ slot }) => slot);
  const sources = new Map(feeds.toReversed().map(({ slot, values }) => [slot, values]));
  const outputs = [...states.map(({ next }) => next), ...emitted];
  const { graph: body, taken } = closeOver(builder, fixed, [...sources.keys()], outputs);
  const inputs = [
    ...states.map(({ initial }) => initial),
    ...taken.map((id) => sources.get(id) ?? id),
  ];
  const widths = Int32Array.from([...fixed, ...taken], (id) => builder.size(id));
  const loop = { body, steps, carried: states.length, widths, reverse, stops };
  const starts = resultStarts(loop);
  const id = builder.add({ kind: "loop", size: starts[outputs.length], inputs, ...loop });
  const parts = partsOf(builder, id, starts);
  return { finals: parts.slice(0, states.length), rows: parts.slice(states.length) };
}

/** Adds a copy of a graph that `closeOver` made, on these nodes for its inputs, and gives its outputs. */
export function inlineOn(builder: GraphBuilder, graph: Graph, slots: readonly NodeId[]): NodeId[] {
  const starts = slotStarts({ widths: Int32Array.from(slots, (id) => builder.size(id)) });
  const copies = builder.inline(graph, (offset) => slots[starts.lastIndexOf(offset)]);
  return graph.outputs.map((id) => copies[id]);
}

/** A loop that runs while its first state is positive, for at most so many steps. It gives the final states. */
export function addWhileLoop(
  builder: GraphBuilder,
  steps: number,
  [first, ...rest]: State[],
  kept: NodeId[],
): NodeId[] {
  // The reverse pass reads the number of steps from the second state.
  const slot = builder.placeholder(1);
  const count = {
    slot,
    initial: builder.scalar(0),
    next: builder.map("add", slot, builder.scalar(1)),
  };
  const emitted = [...[first, ...rest].map((state) => state.slot), slot, ...kept];
  const states = [first, count, ...rest];
  return addLoop(builder, { steps, states, feeds: [], emitted, stops: true }).finals.toSpliced(
    1,
    1,
  );
}
