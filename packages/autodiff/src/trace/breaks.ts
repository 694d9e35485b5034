// Which of a trace's operations count as jumps or walls in the density. Any of the user's may, but
// Carom's own formulas know where they are continuous.

import { GraphBuilder } from "../builder.ts";
import { Ranges } from "../continuity/index.ts";
import type { Breaks } from "../enclose/index.ts";
import type { GraphNode, NodeId } from "../graph.ts";
import { COMPARISONS } from "../operations.ts";

export class BreakRecorder extends GraphBuilder {
  readonly ranges = new Ranges(this.nodes);
  /** Whether the operations that are being added now count as either. */
  counts = { jumps: true, walls: true };
  /** What a placeholder takes its values from, and the nodes of the step from which a loop's result comes. */
  readonly origins = new Map<NodeId, NodeId[]>();
  private readonly suspects = { jumps: new Set<NodeId>(), walls: new Set<NodeId>() };

  override add(node: GraphNode): NodeId {
    const id = super.add(node);
    if (this.counts.jumps) this.suspects.jumps.add(id);
    if (this.counts.walls) this.suspects.walls.add(id);
    return id;
  }

  /** Whether no parameter changes it. A placeholder that has no origins yet is a state that is still being traced, and may change. */
  isData(id: NodeId): boolean {
    return [...this.sourcesOf(id)].every(
      (each) => this.node(each).kind !== "input" || this.origins.has(each),
    );
  }

  /** The constant of which a placeholder is a row, if there is one. */
  rowsBehind(id: NodeId): NodeId | undefined {
    const origins = this.node(id).kind === "input" ? this.origins.get(id) : undefined;
    if (origins?.length !== 1) return undefined;
    return this.isConstant(origins[0]) ? origins[0] : this.rowsBehind(origins[0]);
  }

  breaksOf(value: NodeId): Required<Breaks> {
    const { ranges, suspects } = this;
    const used = [...this.sourcesOf(value)];
    // Within a loop, an operation on rows of data is not folded to a constant.
    const moves = (id: NodeId): boolean => this.origins.size === 0 || !this.isData(id);
    const isWall = (id: NodeId): boolean =>
      this.node(id).kind === "cholesky" || ranges.wallsOf(id).some(({ input }) => moves(input));
    // The walls, and all that is worked out from one. A node comes after its inputs.
    const walled = new Set(used.filter((id) => suspects.walls.has(id) && isWall(id)));
    for (const [id, { inputs }] of this.nodes.entries())
      if (inputs.some((input) => walled.has(input))) walled.add(id);
    // A comparison that holds for every number still fails for NaN, and so turns a wall into a step.
    const testsWall = (id: NodeId): boolean => {
      const node = this.node(id);
      return walled.has(id) && node.kind === "map" && COMPARISONS.some((op) => op === node.op);
    };
    const isStep = (id: NodeId): boolean => (ranges.jumps(id) && moves(id)) || testsWall(id);
    return {
      hasSteps: used.some((id) => suspects.jumps.has(id) && isStep(id)),
      hasWalls: walled.size > 0,
    };
  }

  private sourcesOf(id: NodeId): Set<NodeId> {
    const reached = new Set([id]);
    for (const each of reached)
      for (const source of [...this.node(each).inputs, ...(this.origins.get(each) ?? [])])
        reached.add(source);
    return reached;
  }
}
