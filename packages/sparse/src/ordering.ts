// An order of elimination that keeps a Cholesky factor sparse: the approximate minimum degree of
// Amestoy, Davis and Duff (1996). Eliminating a variable joins its neighbours in a clique, which is
// kept as one list and never as its edges.

/** Lists of variables by their degree. An entry is stale if its variable's degree has changed since. */
class Buckets {
  readonly degrees: Int32Array;
  private readonly lists: number[][] = [];
  private least = 0;

  constructor(n: number) {
    this.degrees = new Int32Array(n).fill(-1);
  }

  set(variable: number, degree: number): void {
    if (this.degrees[variable] === degree) return;
    this.degrees[variable] = degree;
    this.lists[degree] ??= [];
    this.lists[degree].push(variable);
    this.least = Math.min(this.least, degree);
  }

  /** Removes a variable of the least degree. There must be one. */
  take(): number {
    for (;;) {
      const variable = this.lists[this.least]?.pop();
      if (variable === undefined) this.least++;
      else if (this.degrees[variable] === this.least) {
        this.degrees[variable] = -1;
        return variable;
      }
    }
  }
}

/** `graph` lists each variable's neighbours, both ways round. It gives the variables in the order to eliminate them. */
export function minimumDegree(graph: readonly (readonly number[])[]): Int32Array {
  const n = graph.length;
  // A variable that meets very many, such as an intercept, goes last in any case, and would slow every step.
  const isDense = graph.map(({ length }) => length > Math.max(16, 10 * Math.sqrt(n)));
  const neighbours = graph.map((list) => list.filter((other) => !isDense[other]));
  /** Each variable's cliques, and each clique's variables. A clique has the number of the variable that made it. */
  const cliquesOf: number[][] = graph.map(() => []);
  const members: (number[] | undefined)[] = new Array(n);
  const buckets = new Buckets(n);
  const { degrees } = buckets;
  let left = 0;
  for (let i = n - 1; i >= 0; i--) {
    if (isDense[i]) continue;
    buckets.set(i, neighbours[i].length);
    left++;
  }

  const order: number[] = [];
  /** The last pivot whose clique held each variable, and the last that measured each clique. */
  const [joined, measured] = [0, 1].map(() => new Int32Array(n).fill(-1));
  const outside = new Int32Array(n);
  while (left-- > 0) {
    const pivot = buckets.take();
    order.push(pivot);
    const clique: number[] = [];
    for (const list of [
      neighbours[pivot],
      ...cliquesOf[pivot].map((each) => members[each] ?? []),
    ]) {
      for (const i of list) {
        if (degrees[i] < 0 || joined[i] === pivot) continue;
        joined[i] = pivot;
        clique.push(i);
      }
    }
    for (const each of cliquesOf[pivot]) members[each] = undefined;
    if (clique.length === left) {
      for (const i of clique.sort((a, b) => a - b)) order.push(i);
      break;
    }

    for (const i of clique) {
      for (const each of cliquesOf[i]) {
        if (measured[each] !== pivot) outside[each] = members[each]?.length ?? 0;
        measured[each] = pivot;
        outside[each]--;
      }
    }
    members[pivot] = clique;
    for (const i of clique) {
      cliquesOf[i] = cliquesOf[i].filter((each) => outside[each] > 0);
      neighbours[i] = neighbours[i].filter(
        (other) => degrees[other] >= 0 && joined[other] !== pivot,
      );
      const others = cliquesOf[i].reduce((sum, each) => sum + outside[each], neighbours[i].length);
      cliquesOf[i].push(pivot);
      buckets.set(i, Math.min(left - 1, clique.length - 1 + Math.min(degrees[i], others)));
    }
  }
  const dense = [...graph.keys()].filter((i) => isDense[i]);
  return Int32Array.from(order.concat(dense.sort((a, b) => graph[a].length - graph[b].length)));
}
