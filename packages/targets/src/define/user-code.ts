// Tracing a function that a user wrote, which may throw anything.

import { type NextInput, type Trace, type Traced, trace } from "@carom/autodiff/trace";
import { CaromError, type ErrorCode, messageOf } from "@carom/core";
import { explained } from "./explain.ts";

/** The frame just above this one, in a stack, is the user's. */
export function callUserCode<Args extends unknown[], Result>(
  userFunction: (...args: Args) => Result,
  ...args: Args
): Result {
  return userFunction(...args);
}

/** The user's file and the line in it at which an error was first thrown, if its stack shows them. */
function placeOfError(thrown: unknown): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const frames = `${thrown.stack}`.split("\n").filter((line) => /^\s+at /.test(line));
  const places = frames.map((frame) => /(?:\(|at )([^(]+):(\d+):\d+\)?$/.exec(frame));
  const ours = frames.findIndex((frame) => frame.includes(callUserCode.name));
  const file = places[ours - 1]?.[1];
  // In a bundle every frame has the same file.
  const place = file !== places[ours]?.[1] && places.find((each) => each?.[1] === file);
  const name = file?.split(/[\\/]/).at(-1);
  // A formula's model is Carom's own code.
  const own = place && !name?.startsWith("chunk-") ? `${name}, line ${place[2]}` : undefined;
  return placeOfError(thrown.cause) ?? own;
}

/** Traces `body`. Whatever it throws becomes a CaromError, which ends with the user's line. */
export function traceUserCode(
  subject: string,
  code: ErrorCode,
  body: (nextInput: NextInput) => Traced,
): Trace {
  const { stackTraceLimit } = Error;
  // TensorFlow.js's own frames would otherwise crowd the user's out of a stack.
  Error.stackTraceLimit = 100;
  try {
    return trace(body);
  } catch (cause) {
    const error =
      cause instanceof CaromError
        ? cause
        : (explained(cause, code) ??
          new CaromError(code, `${subject} threw an error: ${messageOf(cause)}`, { cause }));
    const place = placeOfError(cause);
    if (place && !/, (header on )?line \d/.test(error.message)) error.message += ` (${place})`;
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
