// Code for the nodes that read and write whole arrays, and so can't join a fused loop.

import { matmulStrides, type NodeId, type NodeOf } from "../../graph.ts";
import { neutral, operations } from "../../operations.ts";
import { literal, type Storage } from "./storage.ts";

export function scatterCode(node: NodeOf<"scatter">, id: NodeId, storage: Storage): string[] {
  const additions = node.inputs.map((input, k) => {
    const index = node.indices[k];
    const line = `${storage.element(id, storage.lookUp(index))} += ${storage.element(input, "i")};`;
    return index.length === 1 ? line : `for (let i = 0; i < ${index.length}; i++) ${line}`;
  });
  return [`for (let i = 0; i < ${node.size}; i++) ${storage.element(id, "i")} = 0;`, ...additions];
}

export function accumulateCode(
  node: NodeOf<"reduce" | "scan">,
  id: NodeId,
  storage: Storage,
): string {
  const { extent, inner } = node;
  const scans = node.kind === "scan";
  const combine = `total = ${operations[node.op].code("total", storage.element(node.inputs[0], "at"), "")};`;
  const store = scans ? `${storage.element(id, "at")} = total;` : "";
  return `for (let o = 0; o < ${node.size / inner / (scans ? extent : 1)}; o++) {
    for (let j = 0; j < ${inner}; j++) {
      let total = ${literal(neutral[node.op])};
      for (let k = 0; k < ${extent}; k++) {
        const at = (o * ${extent} + ${scans && node.reverse ? `${extent - 1} - k` : "k"}) * ${inner} + j;
        ${scans && node.exclusive ? store + combine : combine + store}
      }
      ${scans ? "" : `${storage.element(id, `o * ${inner} + j`)} = total;`}
    }
  }`;
}

export function matmulCode(node: NodeOf<"matmul">, id: NodeId, storage: Storage): string {
  const { rows, depth, columns } = node;
  const [a, b] = node.inputs.map(storage.array, storage);
  const out = storage.array(id);
  if (node.size === rows && columns === 1) {
    return `${node.transposeA ? "multiplyTransposed" : "multiplyVector"}(${a}, ${b}, ${out});`;
  }
  if (node.size === columns && rows === 1) {
    return `${node.transposeB ? "multiplyVector" : "multiplyTransposed"}(${b}, ${a}, ${out});`;
  }
  const { aRow, aDepth, bDepth, bColumn } = matmulStrides(node);
  return `for (let n = 0, at = 0; at < ${node.size}; n++) {
    for (let i = 0; i < ${rows}; i++) {
      for (let j = 0; j < ${columns}; j++) {
        let total = 0;
        for (let k = 0; k < ${depth}; k++) {
          total += ${a}[n * ${rows * depth} + i * ${aRow} + k * ${aDepth}] *
            ${b}[n * ${depth * columns} + k * ${bDepth} + j * ${bColumn}];
        }
        ${out}[at++] = total;
      }
    }
  }`;
}
