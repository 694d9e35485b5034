// The intrinsic conditional autoregression of Besag (1974), on the nodes of a graph.

import { knownValues, logNormalDensity, tf } from "@carom/autodiff/trace";
import type { Random } from "@carom/core";
import { type Elimination, eliminate, placeOfEntry, sparseOperations } from "@carom/sparse";
import type { Forest } from "../constraints/sum-to-zero.ts";
import { type Distribution, distribution } from "../distribution.ts";
import { COUNT, checkOperand, type Operand, POSITIVE, refuse, toTensor } from "../values.ts";
import { checkOnePerRow, lastAxis, watchRows } from "./vectors.ts";

const NAME = "dist.icar";

type Edge = [from: number, to: number];

function endsOf(given: Operand, label: string): number[] {
  checkOperand(given, `${NAME}: each node in ${label}`, COUNT);
  const tensor = toTensor(given);
  const values = knownValues(tensor);
  return values && tensor.rank === 1
    ? Array.from(values)
    : refuse(`${NAME}: ${label} must be data, with one node for each edge.`);
}

const inWords = ([from, to]: Edge, e: number): string => `edge ${e} (from ${from} to ${to})`;

function edgesOf(from: Operand, to: Operand): Edge[] {
  const [starts, ends] = [endsOf(from, "from"), endsOf(to, "to")];
  if (starts.length !== ends.length)
    refuse(`${NAME}: from has ${starts.length} nodes, but to has ${ends.length}.`);
  const edges = starts.map((start, e): Edge => [start, ends[e]]);
  const seen = new Map<string, number>();
  edges.forEach((edge, e) => {
    if (edge[0] === edge[1]) refuse(`${NAME}: ${inWords(edge, e)} joins a node to itself.`);
    const key = edge.toSorted().join();
    const earlier = seen.get(key);
    if (earlier !== undefined)
      refuse(
        `${NAME}: ${inWords(edge, e)} repeats ${inWords(edges[earlier], earlier)}. List each pair of neighbours once, in either order.`,
      );
    seen.set(key, e);
  });
  return edges;
}

function neighboursOf(edges: Edge[], length: number): number[][] {
  const neighbours = Array.from({ length }, (): number[] => []);
  edges.forEach(([from, to], e) => {
    if (Math.max(from, to) >= length)
      refuse(
        `${NAME}: ${inWords([from, to], e)} is out of range. There are ${length} nodes, which count from 0.`,
      );
    neighbours[from].push(to);
    neighbours[to].push(from);
  });
  return neighbours;
}

interface Field extends Elimination {
  neighbours: number[][];
  forest: Forest;
}

/** The forest is the elimination tree, whose few edges across any separator add least to the precision's factor. */
function fieldOf(neighbours: number[][]): Field {
  const elimination = eliminate(neighbours) as Elimination;
  const { order, placeOf, pattern } = elimination;
  const { starts, rows } = pattern;
  const parents = placeOf.map((j) =>
    starts[j + 1] - starts[j] > 1 ? order[rows[starts[j] + 1]] : -1,
  );
  const children = neighbours.map((): number[] => []);
  const waiting: number[] = [];
  for (const [node, parent] of parents.entries()) (children[parent] ?? waiting).push(node);
  waiting.reverse();
  const visits = order.map(() => {
    const node = waiting.pop() as number;
    for (const child of children[node]) waiting.push(child);
    return node;
  });
  return { ...elimination, neighbours, forest: { order: visits, parents } };
}

/** Draws with sd 1. Tying one node of each part to 0 makes the precision invertible, and changes no difference. */
function unitDrawer(field: Field): (random: Random) => Float64Array {
  const { neighbours, order, placeOf, pattern } = field;
  const { order: visits, parents } = field.forest;
  const [matrix, lower] = [0, 1].map(() => new Float64Array(pattern.rows.length));
  order.forEach((node, j) => {
    matrix[pattern.starts[j]] = neighbours[node].length + +(parents[node] < 0);
    for (const other of neighbours[node])
      if (placeOf[other] > j) matrix[placeOfEntry(pattern, placeOf[other], j)] = -1;
  });
  sparseOperations.factor(pattern, lower, matrix, matrix);
  const starts = [...visits.keys()].filter((k) => parents[visits[k]] < 0);
  const parts = starts.map((start, k) => visits.subarray(start, starts[k + 1]));
  return (random) => {
    const solved = new Float64Array(order.length);
    sparseOperations.solveTransposed(pattern, solved, lower, random.fillNormal(solved.slice()));
    const values = Float64Array.from(placeOf, (k) => solved[k]);
    for (const part of parts.filter(({ length }) => length > 1)) {
      const mean = part.reduce((sum, node) => sum + values[node], 0) / part.length;
      for (const node of part) values[node] -= mean;
    }
    return values;
  };
}

/** The difference across each edge is N(0, sd). It sums to zero in each connected part, and a node with no edge is N(0, sd). */
export function icar(from: Operand, to: Operand, sd: Operand): Distribution {
  checkOperand(sd, `${NAME}: sd`, POSITIVE);
  // The constraint and the density both need it, and finding an order is slow on a large map.
  const fields = new Map<number, Field>();
  return distribution(() => {
    const edges = edgesOf(from, to);
    const fieldOn = (length: number): Field => {
      if (!fields.has(length)) fields.set(length, fieldOf(neighboursOf(edges, length)));
      return fields.get(length) as Field;
    };
    const scale = toTensor(sd);
    checkOnePerRow(scale, `${NAME}: sd`);
    const named = edges.reduce((most, edge) => Math.max(most, ...edge), 0) + 1;
    return {
      name: NAME,
      discrete: false,
      shape: [...scale.shape.slice(0, -1), named],
      valueRank: 1,
      support: {
        constraint: "sumToZero",
        forest: (length) => fieldOn(length).forest,
      },
      logProb(x) {
        const { neighbours, forest } = fieldOn(lastAxis(x, `${NAME}: each value`));
        const islands = [...neighbours.keys()].filter((node) => neighbours[node].length === 0);
        const rank = islands.length + forest.parents.filter((i) => i >= 0).length;
        const at = (nodes: number[]): tf.Tensor =>
          tf.gather(x, tf.tensor1d(nodes, "int32"), x.rank - 1);
        const [starts, ends] = [0, 1].map((side) => edges.map((edge) => edge[side]));
        const shocks = [
          ...(edges.length > 0 ? [tf.sub(at(starts), at(ends))] : []),
          ...(islands.length > 0 ? [at(islands)] : []),
        ];
        // There are more edges than free differences, and only those count toward the normalising power.
        const level = tf.mul(tf.sub(logNormalDensity(tf.scalar(0)), tf.log(scale)), rank);
        return shocks.reduce(
          (total, each) => tf.sub(total, tf.mul(tf.sum(tf.square(tf.div(each, scale)), -1), 0.5)),
          tf.reshape(level, scale.shape.slice(0, -1)),
        );
      },
      drawer(shape, watch) {
        const length = shape[shape.length - 1];
        const draw = unitDrawer(fieldOn(length));
        const scales = watchRows(scale, shape.with(-1, 1), watch);
        return (i, random, out) =>
          out.set(
            draw(random).map((value) => scales(i)[0] * value),
            i * length,
          );
      },
    };
  });
}
