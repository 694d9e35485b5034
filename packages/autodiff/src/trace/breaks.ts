// Which of a trace's operations count as jumps or walls in the density. Any of the user's may, but
// Carom's own formulas know where they are continuous.

import { GraphBuilder } from "../builder.ts";
import { Ranges } from "../continuity/index.ts";
import type { Breaks } from "../enclose/index.ts";
import { ancestry, type GraphNode, type NodeId } from "../graph.ts";
import { COMPARISONS } from "../operations.ts";

export class BreakRecorder extends GraphBuilder {
  readonly ranges = new Ranges(this.nodes);
  /** Whether the operations that are being added now count as either. */
  counts = { jumps: true, walls: true };
  private readonly suspects = { jumps: new Set<NodeId>(), walls: new Set<NodeId>() };

  override add(node: GraphNode): NodeId {
    const id = super.add(node);
    if (this.counts.jumps) this.suspects.jumps.add(id);
    if (this.counts.walls) this.suspects.walls.add(id);
    return id;
  }

  breaksOf(value: NodeId): Required<Breaks> {
    const { ranges, suspects } = this;
    const used = [...ancestry(this.nodes, [value])];
    const isWall = (id: NodeId): boolean =>
      this.node(id).kind === "cholesky" || ranges.wallsOf(id).length > 0;
    // The walls, and all that is worked out from one. A node comes after its inputs.
    const walled = new Set(used.filter((id) => suspects.walls.has(id) && isWall(id)));
    for (const [id, { inputs }] of this.nodes.entries())
      if (inputs.some((input) => walled.has(input))) walled.add(id);
    // A comparison that holds for every number still fails for NaN, and so turns a wall into a step.
    const testsWall = (id: NodeId): boolean => {
      const node = this.node(id);
      return walled.has(id) && node.kind === "map" && COMPARISONS.some((op) => op === node.op);
    };
    const isStep = (id: NodeId): boolean => ranges.jumps(id) || testsWall(id);
    return {
      hasSteps: used.some((id) => suspects.jumps.has(id) && isStep(id)),
      hasWalls: walled.size > 0,
    };
  }
}
