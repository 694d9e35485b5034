// Decides which coordinates are latent effects.
//
// An effect is a parameter that others scale: in a prior, as in (u − μ) / τ, or by hand, as in τ z. What
// scales it is a hyperparameter. Intercepts and coefficients that are added to effects count as effects
// too, since they trade against them at a width that moves with τ.
//
// What scales one set of effects may be effects itself, as an item's discrimination or a group's own noise
// is. So the effects come in tiers, and each tier's hyperparameters include all the later tiers.

import type { GraphBuilder, NodeId } from "@carom/autodiff";
import { checkLimit, LIMITS } from "./limits.ts";
import { linearityOf } from "./linearity.ts";

/** A set of blocks, as bits. */
type Blocks = bigint;

/** An input that is only ever sliced is split into up to this many blocks, as a target's one vector must be. */
const MOST_PARTS = 64;

interface Use {
  all: Blocks;
  /** Those in which the node is affine, each with the others held still. */
  linear: Blocks;
  /** The one input of which it is a linear function with constant coefficients and no offset, if any. */
  source?: NodeId;
  /** Those of which it is a sum of squares, each of their own size, as in a density that is written out by hand. */
  squared: Blocks;
}

/** A product that is linear in some blocks, by a coefficient that depends on others. */
interface Product {
  linear: Blocks;
  scales: Blocks;
  /** Whether it scales those blocks themselves, and not rows of data that they predict. */
  isDirect: boolean;
  /** Those of its scales in which it is not linear. */
  bent: Blocks;
}

/** The coordinates of each block, and the blocks of each input or slice of one. */
function splitInputs({ nodes }: GraphBuilder): { blocks: number[][]; leaves: Map<NodeId, Blocks> } {
  const users = new Map<NodeId, NodeId[]>();
  nodes.forEach((node, id) => {
    if (node.kind === "input") users.set(id, []);
    for (const input of node.inputs) users.get(input)?.push(id);
  });
  const blocks: number[][] = [];
  const leaves = new Map<NodeId, Blocks>();
  for (const [id, used] of users) {
    const { size, offset } = nodes[id] as { size: number; offset: number };
    const slices = used.flatMap((user) =>
      nodes[user].kind === "gather" ? [nodes[user].index] : [],
    );
    const signatures = new Array<bigint>(size).fill(0n);
    if (slices.length === used.length && slices.length <= MOST_PARTS)
      slices.forEach((index, k) => {
        for (const i of new Set(index)) signatures[i] |= 1n << BigInt(k);
      });
    const parts = new Map<bigint, number[]>();
    for (const [i, signature] of signatures.entries()) {
      if (!parts.has(signature)) parts.set(signature, []);
      parts.get(signature)?.push(offset + i);
    }
    for (const [signature, coordinates] of parts) {
      const bit = 1n << BigInt(blocks.push(coordinates) - 1);
      const owners = parts.size === 1 ? [id] : used.filter((_, k) => (signature >> BigInt(k)) & 1n);
      for (const owner of owners) leaves.set(owner, (leaves.get(owner) ?? 0n) | bit);
    }
    checkLimit(blocks.length, "blocks");
  }
  return { blocks, leaves };
}

/** Follows the blocks through the graph. `mixes` are the sets that are added up before something bends them. */
function follow(
  builder: GraphBuilder,
  leaves: Map<NodeId, Blocks>,
  sizeOf: (blocks: Blocks) => number,
): { products: Product[]; mixes: Set<Blocks> } {
  const uses: Use[] = [];
  const products: Product[] = [];
  const mixes = new Set<Blocks>();
  builder.nodes.forEach((node, id) => {
    const leaf = leaves.get(id);
    const args = node.inputs.map((input) => uses[input]);
    const all = leaf ?? args.reduce((set, arg) => set | arg.all, 0n);
    const linearity = linearityOf(node, (input) => builder.isConstant(input));
    const use: Use = {
      all,
      linear: leaf ?? 0n,
      squared: 0n,
      source: leaf ? (node.inputs[0] ?? id) : undefined,
    };
    uses.push(use);
    if (leaf || all === 0n) return;
    if (linearity?.kind === "sum") {
      const terms = linearity.places.map((k) => args[k]);
      use.linear = terms.reduce((set, term) => set & ~(term.all & ~term.linear), all);
      use.squared = terms.reduce((set, term) => set | term.squared, 0n);
      if (terms.every(({ source }) => source === terms[0].source)) use.source = terms[0].source;
      return;
    }
    if (linearity && node.inputs[0] === node.inputs[1] && node.size <= sizeOf(args[0].linear))
      use.squared = args[0].linear;
    for (const k of linearity?.places ?? []) {
      const [{ linear, source, squared }, scales] = [args[k], args[1 - k].all];
      const bent = linearity?.places.includes(1 - k) ? scales & ~args[1 - k].linear : scales;
      if (scales === 0n) use.squared = squared;
      else if (squared & ~scales)
        products.push({ linear: squared & ~scales, scales, bent, isDirect: true });
      const own = linear & ~scales;
      use.linear |= own;
      if (scales === 0n) use.source = source;
      if (own === 0n || scales === 0n) continue;
      const size = sizeOf(own);
      products.push({
        linear: own,
        scales,
        bent,
        isDirect: node.size <= size || (source !== undefined && size > 1),
      });
    }
    for (const { linear } of args) if (linear & ~use.linear) mixes.add(linear);
  });
  return { products, mixes };
}

/**
 * The builder holds a log density and nothing else. For each tier, it gives 1 for each coordinate that is in it.
 * Effects that multiply each other only in the rows of the data are in one tier, unless it `partsRows`.
 */
export function findEffects(builder: GraphBuilder, d: number, partsRows: boolean): Uint8Array[] {
  const { blocks, leaves } = splitInputs(builder);
  const bits = blocks.map((_, k) => 1n << BigInt(k));
  const sizes = new Map<Blocks, number>();
  const sizeOf = (set: Blocks): number => {
    const size =
      sizes.get(set) ??
      blocks.reduce((sum, { length }, k) => ((set >> BigInt(k)) & 1n ? sum + length : sum), 0);
    sizes.set(set, size);
    return size;
  };
  const { products, mixes } = follow(builder, leaves, sizeOf);
  const bent = products.reduce((set, each) => set | each.bent, 0n);
  // Where two multiply each other, the one that is linear comes first, or else the longer.
  bits.sort((a, b) => Number(!!(a & bent)) - Number(!!(b & bent)) || sizeOf(b) - sizeOf(a));

  const tiers: Blocks[] = [];
  for (let taken = 0n; tiers.length < LIMITS.tiers; ) {
    let [effects, scales] = [0n, 0n];
    const admit = (bit: Blocks, needsScale: boolean): void => {
      const own = products.filter(({ linear }) => linear & bit);
      const parted = own.filter(({ isDirect }) => isDirect || partsRows);
      const isScaled = own.some(
        (each) => each.isDirect && !(each.scales & taken) && !(each.linear & scales),
      );
      if (bit & (taken | scales) || (needsScale && !isScaled)) return;
      if (parted.some((each) => each.scales & effects)) return;
      effects |= bit;
      for (const each of parted) scales |= each.scales;
    };
    for (const bit of bits) admit(bit, true);
    if (effects === 0n) break;
    for (const each of products) if (each.linear & effects) scales |= each.scales & ~effects;
    const mixed = [...mixes].reduce((set, mix) => (mix & effects ? set | mix : set), 0n);
    for (const bit of bits) if (bit & mixed & ~effects) admit(bit, false);
    tiers.push(effects);
    taken |= effects;
  }
  return tiers.map((tier) => {
    const isEffect = new Uint8Array(d);
    for (const [k, coordinates] of blocks.entries())
      if ((tier >> BigInt(k)) & 1n) for (const i of coordinates) isEffect[i] = 1;
    return isEffect;
  });
}
