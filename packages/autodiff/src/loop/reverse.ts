// The reverse pass of a loop is another loop. It takes the rows the other way, works each step out again
// from the state before it, and carries the states' adjoints.

import { addAdjoint, movedBy, pullBack } from "../adjoint.ts";
import type { GraphBuilder } from "../builder.ts";
import type { NodeId, NodeOf } from "../graph.ts";
import { addLoop, type Feed, inlineOn, partsOf, type State } from "./build.ts";
import { resultStarts } from "./run.ts";

/** What each step of the forward loop had or emitted, which the reverse one need not work out again. */
function recordOf(builder: GraphBuilder, id: NodeId, slots: NodeId[], outputs: NodeId[]): Feed[] {
  const loop = builder.node(id) as NodeOf<"loop">;
  const { carried, inputs } = loop;
  const given = slots.map((slot, j) => ({ slot, values: inputs[j] })).slice(carried);
  const own = slots.slice(0, carried);
  const emitted = outputs.slice(carried);
  if (own.every((slot) => emitted.includes(slot))) {
    const rows = partsOf(builder, id, resultStarts(loop)).slice(carried);
    const kept = emitted.map((slot, k) => ({ slot, values: rows[k] }));
    return [...given, ...kept.filter(({ slot }) => !builder.isConstant(slot))];
  }
  if (loop.stops) throw new Error("The solution of an ODE has no second derivative.");
  const states = own.map((slot, k) => ({ slot, initial: inputs[k], next: outputs[k] }));
  const { rows } = addLoop(builder, { ...loop, states, feeds: given, emitted: own });
  return [...given, ...own.map((slot, k) => ({ slot, values: rows[k] }))];
}

/** The slots that move at some step, given the inputs that do. */
function movingSlots(
  builder: GraphBuilder,
  slots: NodeId[],
  nexts: NodeId[],
  moves: boolean[],
): NodeId[] {
  for (let moving = slots.filter((_, j) => moves[j]); ; ) {
    const reached = movedBy(builder, moving, Math.max(...nexts));
    const wider = slots.filter((slot, j) => reached.has(slot) || reached.has(nexts[j]));
    if (wider.length === moving.length) return moving;
    moving = wider;
  }
}

/** `given` has the adjoints of the loop's parts, by their offsets. It gives that of each input that `moves`, if it has one. */
export function throughLoop(
  builder: GraphBuilder,
  id: NodeId,
  given: ReadonlyMap<number, NodeId>,
  moves: boolean[],
): (NodeId | undefined)[] {
  const loop = builder.node(id) as NodeOf<"loop">;
  const { steps, carried, inputs, stops } = loop;
  const starts = resultStarts(loop);
  const slots = Array.from(loop.widths, (width) => builder.placeholder(width));
  const outputs = inlineOn(builder, loop.body, slots);
  const moving = movingSlots(builder, slots, outputs.slice(0, carried), moves);
  const seedSlots = outputs.map((output) => builder.placeholder(builder.size(output)));

  // A state that affects nothing but the choice of branches, as a step size does, is left out.
  let live = [...outputs.keys()].filter((k) => given.has(starts[k]));
  let adjoints = new Map<NodeId, NodeId>();
  for (let count = 0; count < live.length; ) {
    count = live.length;
    const seeds = new Map<NodeId, NodeId>();
    for (const k of live)
      addAdjoint(builder, seeds, outputs[k], builder.size(outputs[k]), seedSlots[k]);
    adjoints = pullBack(builder, seeds, moving);
    const reached = [...slots.keys()].filter((k) => k < carried && adjoints.has(slots[k]));
    live = [...new Set([...live, ...reached])];
  }

  const zeros = (like: NodeId): NodeId => builder.broadcast(builder.scalar(0), builder.size(like));
  const wanted = [...slots.keys()].filter(
    (j) => j >= carried && moves[j] && adjoints.has(slots[j]),
  );
  const isShared = (j: number): boolean => builder.size(inputs[j]) === loop.widths[j];
  const [shared, rowed] = [wanted.filter(isShared), wanted.filter((j) => !isShared(j))];
  const own = live.filter((k) => k < carried);
  const states: State[] = own.map((k) => ({
    slot: seedSlots[k],
    initial: given.get(starts[k]) ?? zeros(slots[k]),
    next: adjoints.get(slots[k]) ?? zeros(slots[k]),
  }));
  for (const j of shared) {
    const slot = builder.placeholder(loop.widths[j]);
    const next = builder.map("add", slot, adjoints.get(slots[j]) as NodeId);
    states.push({ slot, initial: zeros(slot), next });
  }
  if (stops) {
    const slot = builder.placeholder(1);
    const initial = partsOf(builder, id, starts)[1];
    states.unshift({ slot, initial, next: builder.map("sub", slot, builder.scalar(1)) });
  }
  const seedFeeds = live
    .filter((k) => k >= carried)
    .map((k) => ({
      slot: seedSlots[k],
      values: builder.unbroadcast(given.get(starts[k]) as NodeId),
    }))
    .map(({ slot, values }) => ({
      slot,
      values: builder.size(values) === 1 ? builder.broadcast(values, builder.size(slot)) : values,
    }));
  if (states.length + rowed.length === 0) return [];
  const { finals, rows } = addLoop(builder, {
    steps,
    states,
    feeds: [...seedFeeds, ...recordOf(builder, id, slots, outputs)],
    emitted: rowed.map((j) => adjoints.get(slots[j]) as NodeId),
    reverse: !loop.reverse,
    stops,
  });
  const results = [...finals.slice(+stops), ...rows];
  const places = [...own, ...shared, ...rowed];
  return inputs.map((_, j) => (moves[j] ? results[places.indexOf(j)] : undefined));
}
