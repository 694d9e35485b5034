// A loop whose step is traced once.

import { show } from "@carom/core";
import type { NodeId } from "../graph.ts";
import { addLoop } from "../loop/build.ts";
import { recorded } from "./known.ts";
import { checkTensorSize } from "./limits.ts";
import { checkCall, isNumeric, type Numeric, refuse, tensorOf } from "./loop-arguments.ts";
import type { Recorder } from "./recorder.ts";
import { tf } from "./tfjs.ts";

/** One value, or a flat object of them. */
export type Fields = Numeric | Readonly<Record<string, Numeric>>;
/** The same form, with a tensor for each value. */
export type Tensors<Form> = Form extends Numeric ? tf.Tensor : { [Key in keyof Form]: tf.Tensor };
type Returned<Form> = Form extends Numeric ? Numeric : { [Key in keyof Form]: Numeric };

/** The values of a state or of the inputs, in order, and the way back to their form. */
class Form {
  readonly labels: string[];
  private readonly keys?: string[];

  constructor(given: unknown, label: string) {
    this.keys =
      typeof given === "object" && given && !isNumeric(given) ? Object.keys(given) : undefined;
    if (this.keys?.length === 0) refuse(`scan: ${label} is an object with nothing in it.`);
    this.labels = this.keys?.map((key) => `${label}'s ${show(key)}`) ?? [label];
  }

  tensorsOf(given: unknown): tf.Tensor[] {
    const values = this.keys?.map((key) => Object(given)[key]) ?? [given];
    return values.map((value, k) => tensorOf(value, `scan: ${this.labels[k]}`));
  }

  /** For what a step has returned. */
  check(given: unknown): void {
    const found =
      typeof given === "object" && given && !isNumeric(given) ? Object.keys(given) : undefined;
    const inWords = (keys?: string[]): string =>
      `an object with ${keys?.toSorted().map(show).join(", ")}`;
    if (given !== undefined && inWords(found) === inWords(this.keys)) return;
    const returned = found ? inWords(found) : given instanceof tf.Tensor ? "a tensor" : show(given);
    refuse(
      `scan: the step must return the next state, which is ${this.keys ? inWords(this.keys) : "one value"}, but it returned ${returned}.`,
    );
  }

  of(tensors: tf.Tensor[]): unknown {
    return this.keys
      ? Object.fromEntries(this.keys.map((key, k) => [key, tensors[k]]))
      : tensors[0];
  }
}

function sequencesOf(inputs: unknown, form: Form): tf.Tensor[] {
  if (typeof inputs === "number" && !(Number.isSafeInteger(inputs) && inputs >= 0))
    refuse(`scan: a count of steps must be a whole number, 0 or more, not ${inputs}.`);
  if (typeof inputs === "number") checkTensorSize([inputs]);
  const sequences = typeof inputs === "number" ? [tf.range(0, inputs)] : form.tensorsOf(inputs);
  sequences.forEach(({ shape }, k) => {
    if (shape.length === 0 || shape.slice(1).includes(0))
      refuse(`scan: ${form.labels[k]} must have a row for each step, not the shape [${shape}].`);
    if (shape[0] !== sequences[0].shape[0])
      refuse(
        `scan: ${form.labels[k]} has ${shape[0]} rows, but ${form.labels[0]} has ${sequences[0].shape[0]}.`,
      );
  });
  return sequences;
}

type Step = (states: tf.Tensor[], rows: tf.Tensor[]) => tf.Tensor[];

function record(
  recorder: Recorder,
  step: Step,
  initials: tf.Tensor[],
  sequences: tf.Tensor[],
): tf.Tensor[] {
  const { builder } = recorder;
  const steps = sequences[0].shape[0];
  const shapes = initials.map(({ shape }) => [steps, ...shape]);
  shapes.forEach(checkTensorSize);
  if (steps === 0) return shapes.map((shape) => tf.zeros(shape));
  const feeds = sequences.map((each) => ({
    slot: builder.placeholder(each.size / steps),
    values: recorder.nodeOf(each),
  }));
  for (const { slot, values } of feeds) builder.origins.set(slot, [values]);
  const slots = initials.map(({ size }) => builder.placeholder(size));
  const nexts: NodeId[] = step(
    initials.map(({ shape }, k) => recorder.tensorOf({ id: slots[k], shape, dtype: "float32" })),
    sequences.map(({ shape, dtype }, k) =>
      recorder.tensorOf({ id: feeds[k].slot, shape: shape.slice(1), dtype }),
    ),
  ).map(recorder.nodeOf, recorder);

  const states = slots.map((slot, k) => ({
    slot,
    initial: recorder.nodeOf(initials[k]),
    next: nexts[k],
  }));
  for (const { slot, initial, next } of states) builder.origins.set(slot, [initial, next]);
  // The states before each step are kept too, for the reverse pass.
  const { rows } = addLoop(builder, { steps, states, feeds, emitted: [...nexts, ...slots] });
  return shapes.map((shape, k) => {
    if (!builder.isConstant(rows[k])) builder.origins.set(rows[k], [nexts[k]]);
    return recorder.tensorOf({ id: rows[k], shape, dtype: "float32" });
  });
}

/**
 * Runs `step` for each row of `inputs`, or for each of 0, 1, 2 and so on below a count. It gives every state
 * after a step, stacked along a new first axis, in the form of `initial`.
 */
export function scan<State extends Fields, Inputs extends Fields>(
  step: (state: Tensors<State>, input: Tensors<Inputs>) => Returned<State>,
  initial: State,
  inputs: Inputs,
): Tensors<State> {
  checkCall("scan", step);
  const [state, input] = [new Form(initial, "the state"), new Form(inputs, "the input")];
  const checked: Step = (states, rows) => {
    const returned = step(state.of(states) as Tensors<State>, input.of(rows) as Tensors<Inputs>);
    state.check(returned);
    const nexts = state.tensorsOf(returned);
    nexts.forEach(({ shape }, k) => {
      if (shape.join() !== states[k].shape.join())
        refuse(
          `scan: ${state.labels[k]} must keep its shape [${states[k].shape}], but the step gave it [${shape}].`,
        );
    });
    return nexts;
  };
  const stacked = recorded((recorder) => {
    const initials = state.tensorsOf(initial);
    const empty = initials.findIndex(({ size }) => size === 0);
    if (empty >= 0) refuse(`scan: ${state.labels[empty]} has no elements.`);
    return record(recorder, checked, initials, sequencesOf(inputs, input));
  });
  return state.of(stacked) as Tensors<State>;
}
