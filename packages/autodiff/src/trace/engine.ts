// Borrows TensorFlow.js's global engine for one synchronous call, and leaves it as it was found.
// This reaches into the engine's private fields, which is why the version of tfjs is pinned.

import { leanConversions } from "./matrices.ts";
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

function swapGradient(config: tf.GradConfig): () => void {
  const before = tf.getGradient(config.kernelName);
  tf.registerGradient(config);
  return () => (before ? tf.registerGradient(before) : tf.unregisterGradient(config.kernelName));
}

/**
 * Runs `body` on a back end of the caller's own, with tensors that hold 64 bits. TensorFlow.js
 * rounds literals and arrays before any back end sees them, so `Float32Array` itself is replaced.
 */
export function withBackend<Result>(
  backendName: string,
  backendInstance: tf.KernelBackend,
  gradients: tf.GradConfig[],
  body: () => Result,
): Result {
  const engine = tf.engine();
  const { platform } = tf.env();
  const isTypedArray = platform.isTypedArray.bind(platform);
  const addTapeNode = Reflect.get(engine, "addTapeNode").bind(engine);
  const state = Reflect.construct(engine.state.constructor, []);
  state.tensorInfo = engine.state.tensorInfo;

  const isReplaceable =
    !(Symbol.toStringTag in tf) && Object.getOwnPropertyDescriptor(tf, "dot")?.writable;

  const undo = [
    patch(tf.env().getFlags(), { DEBUG: false, TENSORLIKE_CHECK_SHAPE_CONSISTENCY: true }),
    // An ES module's exports can't be replaced. There, large arrays merely take more memory.
    patch(tf, isReplaceable ? leanConversions() : {}),
    patch(globalThis, { Float32Array: Float64Array }),
    patch(platform, {
      isTypedArray: (x: unknown) =>
        x instanceof Float64Array ? !!handedIn.add(x) : isTypedArray(x),
    }),
    patch(engine, {
      backendName,
      backendInstance,
      pendingBackendInit: null,
      state,
      // Comparisons and whole numbers are flat wherever they are differentiable: keep them off the
      // tape, where most have no gradient and a cast has a wrong one.
      addTapeNode: (name: string, inputs: unknown, outputs: tf.Tensor[], ...rest: unknown[]) => {
        if (outputs[0]?.dtype === "float32") addTapeNode(name, inputs, outputs, ...rest);
      },
    }),
    ...gradients.map(swapGradient),
  ];
  try {
    return body();
  } finally {
    for (const restore of undo.reverse()) restore();
  }
}
