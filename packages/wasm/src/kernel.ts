// Builds one module: its room in memory, the functions that it calls, and its own routines.

import type { SharedMemory } from "@carom/core";
import { type Code, type Local, unsigned } from "./instructions.ts";
import { assemble, type HostFunction, instantiate, Routine, type Signature } from "./module.ts";
import { Cell } from "./vector.ts";

export const PAGE = 65_536;
export const PLAIN: Signature = { takes: [], gives: [] };

/** The code that calls a function. */
export type Call = (...operands: Code[]) => Code;

/** The room that this many bytes take. Vectors are worked on in pairs, so each has a spare element. */
export function padded(bytes: number): number {
  return 16 * (Math.floor(bytes / 16) + 1);
}

/** Throws where there is no WebAssembly, or no room. */
export function sharedMemory(bytes: number): SharedMemory {
  const pages = Math.ceil(bytes / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  let used = 0;
  return {
    memory,
    vector(length) {
      const made = new Float64Array(memory.buffer, used, length);
      used += padded(8 * length);
      return made;
    },
  };
}

export class Kernel {
  readonly shared: SharedMemory;
  /** Each function's number is filled in at the end, since those that are imported come first. */
  private readonly imports: { host: HostFunction; signature: Signature; number: Code[] }[] = [];
  private readonly routines: { routine: Routine; number: Code[] }[] = [];

  constructor(shared: SharedMemory) {
    this.shared = shared;
  }

  vectors<Name extends string>(length: number, ...names: Name[]): Record<Name, Float64Array> {
    const made = names.map((name) => [name, this.shared.vector(length)]);
    return Object.fromEntries(made);
  }

  cells<Name extends string>(...names: Name[]): Record<Name, Cell> {
    return Object.fromEntries(
      names.map((name) => [name as string, new Cell(this.shared.vector(1))]),
    ) as Record<Name, Cell>;
  }

  /** A function of another module's is called directly, with no JavaScript between. */
  import(host: HostFunction, signature = PLAIN): Call {
    const number: Code[] = [];
    this.imports.push({ host, signature, number });
    return (...operands) => [operands, 0x10, number];
  }

  /** `write` is given what calls the routine itself, after its parameters. */
  routine(
    { takes, gives }: Signature,
    write: (routine: Routine, parameters: Local[], again: Call) => Code,
  ): Call {
    const routine = new Routine(takes, gives);
    const number: Code[] = [];
    const call: Call = (...operands) => [operands, 0x10, number];
    routine.body = write(routine, routine.parameters, call);
    this.routines.push({ routine, number });
    return call;
  }

  /** Compiles the module, and gives its last routine. */
  finish(): (...operands: number[]) => number {
    const { imports, routines } = this;
    for (const [k, { number }] of [...imports, ...routines].entries()) number.push(unsigned(k));
    const module = assemble(
      imports.map(({ signature }) => signature),
      routines.map(({ routine }) => routine),
      1,
    );
    const hosts = imports.map(({ host }) => host);
    return instantiate(module, this.shared, hosts)[0] as (...operands: number[]) => number;
  }
}
