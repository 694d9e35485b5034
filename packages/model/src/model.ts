// A model's function and its data become a target.

import { prune } from "@carom/autodiff";
import { tf } from "@carom/autodiff/trace";
import { CaromError, show } from "@carom/core";
import { SPEC, type TargetSpec, type Traceable } from "@carom/targets";
import { traceUserCode } from "@carom/targets/define";
import { type Declarations, type ModelBuilder, modelBuilder } from "./builder.ts";
import { watchData } from "./data.ts";

export interface Model<Data = unknown> extends Traceable {
  readonly kind: "model";
  [SPEC](data?: Data): TargetSpec;
}

type ModelFunction<Data> = (m: ModelBuilder, data: Data) => void;

function traceModel<Data>(body: ModelFunction<Data>, data: Data): TargetSpec {
  const declarations: Declarations = { variables: [], terms: [] };
  const { variables, terms } = declarations;
  const traced = traceUserCode("The model", "invalid-model", (nextInput) => {
    const result: unknown = body(modelBuilder(nextInput, declarations), data);
    if (result instanceof Promise) {
      result.catch(() => {});
      throw new CaromError("invalid-model", "A model's function must not be async.");
    }
    return {
      value: terms.reduce<tf.Tensor>((total, term) => tf.add(total, term.value), tf.scalar(0)),
      extras: [...variables, ...terms].map((each) => each.value),
    };
  });
  return {
    ...traced,
    variables: variables.map((variable) => variable.spec),
    terms: terms.map((term) => term.label),
  };
}

/** Refuses a model with no parameters, or with one that the log density ignores. */
function checkParameters({ graph, variables }: TargetSpec): void {
  if (graph.inputSize === 0) {
    throw new CaromError("invalid-model", "The model has no parameters. Declare one with m.param.");
  }
  const { nodes } = prune(graph, [graph.outputs[0]]);
  const used = new Set(nodes.flatMap((node) => (node.kind === "input" ? [node.offset] : [])));
  let offset = 0;
  for (const { name, shape } of variables.filter((variable) => variable.isParameter)) {
    const size = tf.util.sizeFromShape(shape);
    if (size > 0 && !used.has(offset)) {
      throw new CaromError(
        "invalid-model",
        `The posterior is improper: ${show(name)} has no prior, and no term uses it.`,
      );
    }
    offset += size;
  }
}

/** `body` runs once for each fit, to be traced. It can't branch on a parameter's value. */
// biome-ignore lint/suspicious/noExplicitAny: a model that gives its data no type may read anything.
export function defineModel<Data = any>(body: ModelFunction<Data>): Model<Data> {
  if (typeof body !== "function") {
    throw new CaromError("invalid-model", `defineModel takes a function, not ${show(body)}.`);
  }
  return {
    kind: "model",
    [SPEC](given) {
      const { data, absence } = watchData(given);
      try {
        const spec = traceModel(body, data as Data);
        checkParameters(spec);
        return spec;
      } catch (error) {
        if (error instanceof CaromError) error.message += absence();
        throw error;
      }
    },
  };
}
