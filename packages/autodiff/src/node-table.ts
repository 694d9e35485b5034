// A growing list of nodes in which equal nodes share one place.

import type { Graph, GraphNode, NodeId } from "./graph.ts";

type Table = Float64Array | Int32Array;

export class NodeTable {
  readonly nodes: GraphNode[] = [];
  private readonly ids = new Map<string, NodeId>();
  private readonly bodies = new Map<Graph, string>();
  private readonly contents = new Map<number, Int32Array[]>();

  /** The id of the node that equals this one, which is added if it is new. */
  intern(node: GraphNode): NodeId {
    const key = Object.values(node)
      .flat()
      .map((field) => (typeof field === "object" ? this.contentKey(field) : field))
      .join();
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.nodes.push(node) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  /** A short key that two arrays share only if their bits are the same. Each loop's body has its own. */
  private contentKey(table: Table | Graph): string {
    if ("nodes" in table) {
      if (!this.bodies.has(table)) this.bodies.set(table, `body ${this.bodies.size}`);
      return this.bodies.get(table) as string;
    }
    const words = new Int32Array(table.buffer, table.byteOffset, table.byteLength / 4);
    let hash = words.length;
    for (let i = 0; i < words.length; i++)
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) ^ words[i];
    const rivals = this.contents.get(hash) ?? [];
    this.contents.set(hash, rivals);
    const place = rivals.findIndex(
      (rival) => rival.length === words.length && rival.every((word, i) => word === words[i]),
    );
    return `${hash}#${place >= 0 ? place : rivals.push(words) - 1}`;
  }
}
