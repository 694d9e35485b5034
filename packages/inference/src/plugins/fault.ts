// Errors that name the sampler at fault.

import { CaromError, type ErrorCode, messageOf, type Sampler, show } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";

/** A built-in sampler that fails has met something in the model, and is no plugin. */
function codeOf(sampler: Sampler): ErrorCode {
  return builtInSamplers.includes(sampler) ? "run-failed" : "plugin";
}

export function samplerFault(sampler: Sampler, fault: string): CaromError {
  return new CaromError(codeOf(sampler), `The sampler ${show(sampler.name)} ${fault}.`);
}

/** The file and line at which something was thrown, unless that was in Carom's own code. */
function origin(thrown: unknown): string {
  const frame =
    thrown instanceof Error && /^\s+at .*?([^\\/(]+):(\d+):\d+\)?$/m.exec(`${thrown.stack}`);
  return frame && !frame[1].startsWith("chunk-") ? ` (${frame[1]}, line ${frame[2]})` : "";
}

/** `during` completes "failed ...". A CaromError keeps its code. */
export function samplerThrew(sampler: Sampler, during: string, cause: unknown): CaromError {
  const isOurs = cause instanceof CaromError;
  if (isOurs && cause.code === "unsupported-operation") return cause;
  const reason = messageOf(cause).replace(/\.$/, "") + (isOurs ? "" : origin(cause));
  const message = `The sampler ${show(sampler.name)} failed ${during}: ${reason}.`;
  return new CaromError(isOurs ? cause.code : codeOf(sampler), message, { cause });
}
