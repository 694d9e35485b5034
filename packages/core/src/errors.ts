// The one error class for faults that Carom reports on purpose.

export type ErrorCode =
  /** A setting, flag or sampler name is wrong. */
  | "invalid-option"
  | "invalid-data"
  | "invalid-model"
  | "invalid-target"
  /** The density uses a TensorFlow.js operation that can't be compiled or differentiated. */
  | "unsupported-operation"
  /** A file or folder can't be read or written. */
  | "file"
  /** A stated limit on size was passed. */
  | "too-large"
  /** The posterior seems to have no finite total. */
  | "improper"
  /** The density was zero or NaN at every starting point that was tried. */
  | "no-start"
  /** A sampler plugin can't be loaded, or broke its contract. */
  | "plugin"
  /** Redis can't be reached, no worker is there, or a worker refused a job. */
  | "queue"
  /** The run was stopped before it had any draws. */
  | "interrupted"
  | "run-failed";

export class CaromError extends Error {
  override readonly name = "CaromError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A reason to doubt a result. The code is stable; the message is for people. */
export interface Warning {
  code: string;
  message: string;
}

/** Where an element of a flat, row-major array of this shape is, in words. Rows count from 1. */
export function placeOf(index: number, shape: readonly number[]): string {
  const path = shape.map((length, axis) => {
    const stride = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    return Math.floor(index / stride) % length;
  });
  return placeOfPath(path);
}

export function placeOfPath(path: readonly number[]): string {
  return path.length > 0 ? ` in row ${path[0] + 1} (index [${path.join("][")}])` : "";
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A short rendering of a user's value, for an error message. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  }
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The first few names, and how many more there are. */
export function listed(names: readonly string[], most = 3): string {
  const more = names.length - most;
  return names.slice(0, most).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
