// Routines, and the modules that are made of them.

import type { SharedMemory } from "@carom/core";
import { type Code, I32, i32, Local, repeat, unsigned, V128, ZERO } from "./instructions.ts";

function flatten(code: Code, out: number[] = []): number[] {
  if (typeof code === "number") return flatten([code], out);
  for (let k = 0; k < code.length; k++) {
    const part = code[k];
    if (typeof part === "number") out.push(part);
    else flatten(part, out);
  }
  return out;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);

function sized(content: Code): Code {
  const bytes = flatten(content);
  return [unsigned(bytes.length), bytes];
}

export interface Signature {
  takes: number[];
  gives: number[];
}

export class Routine {
  readonly signature: Signature;
  readonly parameters: Local[];
  body: Code = [];
  private readonly types: number[] = [];

  constructor(takes: number[] = [], gives: number[] = []) {
    this.signature = { takes, gives };
    this.parameters = takes.map((_, k) => new Local(k));
  }

  local(type = V128): Local {
    return new Local(this.parameters.length + this.types.push(type) - 1);
  }

  /** Runs the body with a counter at 0, `step`, and so on below `end`, which must be above 0. */
  count(end: Code, step: number, body: (counter: Code) => Code): Code {
    const counter = this.local(I32);
    const again = i32.lessThan(counter.get, end);
    return [counter.set(ZERO), repeat([body(counter.get), counter.advance(i32.of(step))], again)];
  }

  encode(): Code {
    return sized([list(this.types.map((type) => [1, type])), this.body, 0x0b]);
  }
}

/**
 * A module that imports its memory, as "", and its first functions by their numbers. It exports its
 * last few routines likewise, counting from 0.
 */
export function assemble(
  imports: Signature[],
  routines: Routine[],
  exported: number,
): WebAssembly.Module {
  const signatures = [...imports, ...routines.map((routine) => routine.signature)];
  const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
  const first = signatures.length - exported;
  const bytes = flatten([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(
      1,
      signatures.map(({ takes, gives }) => [0x60, list(takes), list(gives)]),
    ),
    section(2, [
      [text("host"), text(""), 2, 0, 0],
      ...imports.map((_, k) => [text("host"), text(`${k}`), 0, unsigned(k)]),
    ]),
    section(
      3,
      routines.map((_, k) => unsigned(imports.length + k)),
    ),
    section(
      7,
      signatures.slice(first).map((_, k) => [text(`${k}`), 0, unsigned(first + k)]),
    ),
    section(
      10,
      routines.map((routine) => routine.encode()),
    ),
  ]);
  return new WebAssembly.Module(new Uint8Array(bytes));
}

export type HostFunction = (...args: number[]) => unknown;

export function instantiate(
  module: WebAssembly.Module,
  { memory }: SharedMemory,
  imports: HostFunction[] = [],
): HostFunction[] {
  const host = { "": memory as WebAssembly.Memory, ...Object.fromEntries(imports.entries()) };
  return Object.values(new WebAssembly.Instance(module, { host }).exports) as HostFunction[];
}
