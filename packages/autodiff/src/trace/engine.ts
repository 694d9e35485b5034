// Borrows TensorFlow.js's global engine for one synchronous call, and leaves it as it was found.
// This reaches into the engine's private fields, which is why the version of tfjs is pinned.

import { typedArrays } from "./conversions.ts";
import { leanMakers, leanOperations } from "./matrices.ts";
import { tf } from "./tfjs.ts";

/** The arrays that callers have given to TensorFlow.js, which keeps them without copying. */
export const handedIn = new WeakSet<object>();

/** Sets fields on an object, and returns the function that puts it back. */
function patch(object: object, fields: Record<string, unknown>): () => void {
  const before = Object.getOwnPropertyDescriptors(object);
  Object.assign(object, fields);
  return () => {
    for (const key of Object.keys(fields)) {
      if (key in before) Object.defineProperty(object, key, before[key]);
      else Reflect.deleteProperty(object, key);
    }
  };
}

const { addN } = tf;

/** TensorFlow.js's own takes only tensors of one shape and type. */
function broadcastingAddN(terms: Parameters<typeof addN>[0]): tf.Tensor {
  if (!Array.isArray(terms) || terms.length < 2) return addN(terms);
  return terms.reduce((total, term) => tf.add(total, term)) as tf.Tensor;
}

function swapGradient(config: tf.GradConfig): () => void {
  const before = tf.getGradient(config.kernelName);
  tf.registerGradient(config);
  return () => (before ? tf.registerGradient(before) : tf.unregisterGradient(config.kernelName));
}

/** What else stands in for TensorFlow.js's own parts. */
export interface StandIns {
  gradients?: tf.GradConfig[];
  /** Of the engine. */
  methods?: Record<string, unknown>;
}

/**
 * Runs `body` on a back end of the caller's own, with tensors that hold 64 bits. TensorFlow.js
 * rounds literals and arrays before any back end sees them, so `Float32Array` itself is replaced.
 */
export function withBackend<Result>(
  backendName: string,
  backendInstance: tf.KernelBackend,
  { gradients = [], methods }: StandIns,
  body: () => Result,
): Result {
  const engine = tf.engine();
  const { platform } = tf.env();
  const isTypedArray = platform.isTypedArray.bind(platform);
  const state = Reflect.construct(engine.state.constructor, []);
  state.tensorInfo = engine.state.tensorInfo;
  // A trace within a trace must not reach the outer one's stand-ins.
  const { addTapeNode, clone, runKernel } = Object.getPrototypeOf(engine);

  const isReplaceable =
    !(Symbol.toStringTag in tf) && Object.getOwnPropertyDescriptor(tf, "dot")?.writable;

  const undo = [
    patch(tf.env().getFlags(), { DEBUG: false, TENSORLIKE_CHECK_SHAPE_CONSISTENCY: true }),
    // An ES module's exports can't be replaced, but the built package has a copy of them.
    patch(
      tf,
      isReplaceable ? { ...leanOperations(tf), ...leanMakers(), addN: broadcastingAddN } : {},
    ),
    patch(tf.Tensor.prototype, leanOperations(tf.Tensor.prototype)),
    patch(globalThis, typedArrays),
    patch(platform, {
      isTypedArray: (x: unknown) =>
        x instanceof Float64Array ? !!handedIn.add(x) : isTypedArray(x),
    }),
    patch(engine, {
      backendName,
      backendInstance,
      pendingBackendInit: null,
      state,
      addTapeNode,
      clone,
      runKernel,
      ...methods,
    }),
    ...gradients.map(swapGradient),
  ];
  try {
    return body();
  } finally {
    for (const restore of undo.reverse()) restore();
  }
}
