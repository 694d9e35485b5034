// Products of numbers that depend on the hyperparameters alone, such as 1/τ². Each has a number of its
// own, so that all the terms with one coefficient can be added up before sampling begins.

import { type GraphBuilder, indexTable, type NodeId } from "@carom/autodiff";

/** The monomial with no factors. */
export const ONE = 0;

/** One element of a node, or its reciprocal. */
interface Atom {
  node: NodeId;
  element: number;
  isReciprocal: boolean;
}

export class Monomials {
  private readonly atoms: Atom[] = [];
  /** Each monomial's atoms, in order. */
  private readonly factors: number[][] = [[]];
  private readonly known = new Map<string, number>();

  atom(node: NodeId, element: number, isReciprocal = false): number {
    return this.intern(`${node}${isReciprocal ? "/" : "*"}${element}`, () => [
      this.atoms.push({ node, element, isReciprocal }) - 1,
    ]);
  }

  times(a: number, b: number): number {
    if (a === ONE || b === ONE) return a + b;
    const factors = [...this.factors[a], ...this.factors[b]].sort((i, j) => i - j);
    return this.intern(factors.join(), () => factors);
  }

  reciprocal(monomial: number): number {
    return this.factors[monomial].reduce((product, k) => {
      const { node, element, isReciprocal } = this.atoms[k];
      return this.times(product, this.atom(node, element, !isReciprocal));
    }, ONE);
  }

  /** Adds the nodes that work out a vector of these monomials. */
  build(builder: GraphBuilder, wanted: readonly number[]): NodeId {
    const groups = new Map<number, Set<number>>();
    for (const k of wanted.flatMap((monomial) => this.factors[monomial])) {
      const key = 2 * this.atoms[k].node + +this.atoms[k].isReciprocal;
      groups.set(key, (groups.get(key) ?? new Set<number>()).add(k));
    }
    const places = new Map<number, number>();
    const parts = [...groups].map(([key, members]) => {
      for (const k of members) places.set(k, places.size + 1);
      const values = builder.gather(
        key >> 1,
        Int32Array.from(members, (k) => this.atoms[k].element),
      );
      return key & 1 ? builder.map("div", builder.scalar(1), values) : values;
    });
    const atoms = builder.concat([builder.scalar(1), ...parts]);
    const degree = wanted.reduce(
      (most, monomial) => Math.max(most, this.factors[monomial].length),
      1,
    );
    const factor = (j: number): NodeId =>
      builder.gather(
        atoms,
        indexTable(wanted.length, (i) => places.get(this.factors[wanted[i]][j]) ?? 0),
      );
    return Array.from({ length: degree }, (_, j) => factor(j)).reduce((a, b) =>
      builder.map("mul", a, b),
    );
  }

  private intern(key: string, factors: () => number[]): number {
    const id = this.known.get(key) ?? this.factors.push(factors()) - 1;
    this.known.set(key, id);
    return id;
  }
}
