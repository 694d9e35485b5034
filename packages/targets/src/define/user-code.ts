// Tracing a function that a user wrote, which may throw anything.

import { type NextInput, type Trace, type Traced, trace } from "@carom/autodiff/trace";
import { CaromError, type ErrorCode, messageOf } from "@carom/core";

/** Traces `body`. Whatever it throws becomes a CaromError that keeps the original as its cause. */
export function traceUserCode(
  subject: string,
  code: ErrorCode,
  body: (nextInput: NextInput) => Traced,
): Trace {
  try {
    return trace(body);
  } catch (cause) {
    if (cause instanceof CaromError) throw cause;
    throw new CaromError(code, `${subject} threw an error: ${messageOf(cause)}`, { cause });
  }
}
