// A dense preconditioner inside a compiled target's own memory, where its two products are fastest.

import type { Machine } from "@carom/autodiff";

export interface DenseAxes {
  centre: Float64Array;
  /** L, row-major. */
  matrix: Float64Array;
}

/** It holds one set of axes at a time, and takes another when it is asked about that. */
export class DenseFrame {
  private readonly machine: Machine;
  private readonly centre: Float64Array;
  private readonly matrix: Float64Array;
  private readonly z: Float64Array;
  private readonly forward: () => void;
  private backward?: () => void;
  private held?: DenseAxes;

  constructor(machine: Machine) {
    const d = machine.input.length;
    this.machine = machine;
    this.centre = machine.vector(d);
    this.matrix = machine.vector(d * d);
    this.z = machine.vector(d);
    this.forward = machine.affine(this.matrix, this.z, this.centre, machine.input);
  }

  /** Sets the machine's input to centre + L z, and returns it. */
  locate(axes: DenseAxes, z: Float64Array): Float64Array {
    if (axes !== this.held) {
      this.centre.set(axes.centre);
      this.matrix.set(axes.matrix);
      this.held = axes;
    }
    this.z.set(z);
    this.forward();
    return this.machine.input;
  }

  /** out = Lᵀ × the machine's own gradient, for the axes last given. */
  pullBack(gradient: Float64Array, out: Float64Array): void {
    this.backward ??= this.machine.transposed(this.matrix, gradient, this.z);
    this.backward();
    out.set(this.z);
  }
}
