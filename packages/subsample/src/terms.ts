// The split of a regression's gradient. A row's term is the gradient of what the control variate leaves
// out of its log likelihood. The common term is that of the priors and the control variate, with the terms
// of the few rows whose leverage is so high that sampling them would cost more than always reading them.

import { compile, encloseOverBall, type Program } from "@carom/autodiff";
import {
  addScaled,
  type Cover,
  dot,
  multiply,
  type RandomStream,
  row,
  type Subsampling,
  spectrum,
  transpose,
} from "@carom/core";
import { BLOCK } from "./block.ts";
import type { Expansion } from "./expansion.ts";
import { DERIVATIVES, LIKELIHOODS, type Likelihood, SECOND } from "./likelihoods.ts";
import { entryOf } from "./predictor.ts";

/** The first table of bounds holds out to this far beyond √d, and each next one √2 times as far. */
const MARGIN = 4;
const MOST_LEVEL = 40;
/** Each table takes a pass, so there are nearer and tighter ones only if the first would pick this many rows in a unit of time. */
const NEARER = { rate: 30, levels: 3 };
/** The common term is evaluated about this often in a unit of time, so a row that would be picked more often joins it. */
const COMMON_RATE = 5;
/** Each row's bound is raised by this much, and by this share, to allow for rounding in a table's sums. */
const ROUNDING = { floor: 1e-10, share: 1e-6 };

/** A row as the control variate has it. */
interface Row {
  y: number;
  trials: number;
  /** a and then u. */
  line: Float64Array;
  leverage: number;
  derivatives: Float64Array;
}

const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

export class Terms implements Subsampling {
  readonly commonRows: number;
  readonly expansion: Expansion;
  private readonly dimension: number;
  private readonly reach: number;
  /** A bound in the first table, times this, is a rate at the usual speed and distance from the centre. */
  private readonly usual: number;
  private readonly always = new Map<number, Row>();
  private readonly alwaysRows: Row[];
  /** For each reach, the running sum over the rows of their bounds within it. */
  private readonly tables = new Map<number, Float64Array>();
  private readonly leastLevel: number;
  /** The latest cover's table, and what its bounds are multiplied by. */
  private table: Float64Array;
  private shrink = 1;
  private readonly found: Cover = { spread: 0, total: 0 };

  /** Of the priors' gradient and the shared logarithms', and the norm of the linear part of each of the latter. */
  private readonly enclosure: Program;
  private readonly bends: number[];
  /** Each shared logarithm's gradient at the centre, and its length. */
  private readonly centreJacobian: Float64Array[];
  private readonly widths: Float64Array;
  /** With W the Jacobian of w at the centre and H the series' Hessian: the norm of I + Wᵀ H W plus the priors' linear part, and the lengths of the shared rows of H W. */
  private readonly misfit: number;
  private readonly couplings: Float64Array;

  /** With the shared parameters as they are at the latest position. */
  private readonly likelihood: Likelihood;
  private readonly picked: Row;
  private readonly derivatives = new Float64Array(DERIVATIVES);
  /** For u and then each shared logarithm: its change from the centre, and the latest row's remainder. */
  private readonly changes = new Float64Array(3);
  private readonly remainder = new Float64Array(3);
  /** Over the latest ball, for each shared logarithm: the most that its gradient is long, moves, and is from the centre's; and that it moves. */
  private readonly lengths: Float64Array;
  private readonly turns: Float64Array;
  private readonly drifts: Float64Array;
  private readonly radii: Float64Array;

  constructor(expansion: Expansion) {
    const { dimension: d, hessian, jacobian, logs, rest } = expansion;
    const size = d + logs.length;
    this.expansion = expansion;
    this.dimension = d;
    this.reach = Math.sqrt(d) + MARGIN;
    this.usual = (Math.sqrt(d) * (Math.sqrt(d) + 1) ** 2) / this.reach ** 2;
    this.likelihood = new LIKELIHOODS[rest.regression.family]();
    this.picked = this.blankRow();
    [this.lengths, this.turns, this.drifts, this.radii] = [0, 1, 2, 3].map(() => logs.slice());

    const origin = new Float64Array(d);
    const columns = Array.from(origin, (_, j) => origin.with(j, 1));
    for (const column of columns) expansion.scale.apply(column);
    const { graph, slopes } = encloseOverBall(rest.gradients, columns);
    this.enclosure = compile(graph);
    this.bends = slopes.slice(1).map(norm);
    expansion.moveTo(origin);
    this.centreJacobian = jacobian.map((gradient) => gradient.slice());
    this.widths = Float64Array.from(jacobian, norm);
    const product = Array.from({ length: size }, (_, i) => {
      const own = row(hessian, i, size).slice(0, d);
      for (const [j, gradient] of jacobian.entries())
        addScaled(own, hessian[i * size + d + j], gradient, own);
      return own;
    });
    const misfit = new Float64Array(d * d).map((_, at) => {
      const [i, k] = [Math.floor(at / d), at % d];
      const through = jacobian.reduce((sum, own, j) => sum + own[i] * product[d + j][k], 0);
      return +(i === k) + product[i][k] + through + slopes[0][at];
    });
    const squared = spectrum(multiply(transpose(misfit, d), misfit, d), d).values[d - 1];
    this.misfit = (1 + ROUNDING.share) * Math.sqrt(Math.max(0, squared));
    this.couplings = Float64Array.from(product.slice(d), norm);

    this.table = this.tabulate(0);
    this.tables.set(0, this.table);
    this.leastLevel =
      this.usual * this.table[rest.regression.rows] > NEARER.rate ? -NEARER.levels : 0;
    this.alwaysRows = [...this.always.values()];
    this.commonRows = this.always.size + rest.regression.otherRows;
  }

  /** The log density, but for what the control variate leaves out of the sampled rows. */
  approximate(position: Float64Array, out: Float64Array): number {
    const { expansion, alwaysRows, likelihood, changes, derivatives } = this;
    let total = expansion.gradient(position, out);
    likelihood.set(expansion.logs);
    for (const own of alwaysRows) {
      const { y, trials, line } = own;
      total += this.addTerm(own, position, out);
      total -= expansion.likelihood.expand(y, trials, line[this.dimension], derivatives);
      for (let a = 0; a <= likelihood.shared; a++) {
        total -= derivatives[a] * changes[a];
        for (let b = 0; b <= likelihood.shared; b++)
          total -= (derivatives[SECOND[a][b]] * changes[a] * changes[b]) / 2;
      }
    }
    return total;
  }

  common(position: Float64Array, out: Float64Array): void {
    const { expansion, alwaysRows } = this;
    expansion.gradient(position, out);
    if (alwaysRows.length > 0) this.likelihood.set(expansion.logs);
    for (let k = 0; k < alwaysRows.length; k++) this.addTerm(alwaysRows[k], position, out);
  }

  cover(position: Float64Array, radius: number, distance: number, out: Float64Array): Cover {
    const { expansion, alwaysRows, found, likelihood, lengths, radii, widths } = this;
    expansion.gradient(position, out);
    found.spread = this.variationOfRest(radius) + this.variationOfSeries(radius);
    if (alwaysRows.length > 0) {
      likelihood.set(expansion.logs);
      likelihood.widen(radii);
    }
    for (let k = 0; k < alwaysRows.length; k++) {
      this.addTerm(alwaysRows[k], position, out);
      found.spread += this.variationOfRow(alwaysRows[k], radius);
    }

    let furthest = distance;
    let stretch = 1;
    for (let j = 0; j < widths.length; j++) {
      if (lengths[j] === 0) continue;
      const change = Math.abs(expansion.change[this.dimension + j]) + radii[j];
      furthest = Math.max(furthest, change / widths[j]);
      stretch = Math.max(stretch, lengths[j] / widths[j]);
    }
    const level = Math.max(this.leastLevel, Math.ceil(2 * Math.log2(furthest / this.reach)));
    found.total = Infinity;
    if (!(level < MOST_LEVEL && found.spread < Infinity)) return found;
    this.table = this.tables.get(level) ?? this.tabulate(level);
    this.tables.set(level, this.table);
    this.shrink = stretch * (furthest / (this.reach * 2 ** (level / 2))) ** 2;
    found.total = this.shrink * this.table[this.table.length - 1];
    return found;
  }

  row(random: RandomStream, position: Float64Array, out: Float64Array): number {
    const { table, picked, expansion, likelihood } = this;
    const goal = random.uniform() * table[table.length - 1];
    // Row i has the stretch from table[i] up to table[i + 1].
    let low = 0;
    for (let high = table.length - 1; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (table[middle] < goal) low = middle;
      else high = middle;
    }
    if (likelihood.shared > 0) {
      expansion.moveTo(position);
      likelihood.set(expansion.logs);
    }
    this.read(low, picked);
    this.addTerm(picked, position, out.fill(0));
    return this.shrink * (table[low + 1] - table[low]);
  }

  private blankRow(): Row {
    const line = new Float64Array(this.dimension + 1);
    return { y: 0, trials: 0, line, leverage: 0, derivatives: new Float64Array(DERIVATIVES) };
  }

  private read(i: number, out: Row): Row {
    const { design, likelihood, rest } = this.expansion;
    out.y = entryOf(rest.regression.outcome, i);
    out.trials = entryOf(rest.regression.trials, i);
    design.read(i, out.line);
    likelihood.expand(out.y, out.trials, out.line[this.dimension], out.derivatives);
    return out;
  }

  /** Adds a row's term, and gives its log likelihood. The shared parameters must be those of the position. */
  private addTerm(own: Row, position: Float64Array, out: Float64Array): number {
    const { changes, remainder, derivatives, likelihood, dimension: d } = this;
    const { change, jacobian } = this.expansion;
    const { shared } = likelihood;
    changes[0] = dot(position, own.line);
    for (let j = 0; j < shared; j++) changes[1 + j] = change[d + j];
    const value = likelihood.expand(own.y, own.trials, own.line[d] + changes[0], derivatives);
    for (let a = 0; a <= shared; a++) {
      let left = derivatives[a] - own.derivatives[a];
      for (let b = 0; b <= shared; b++) left -= own.derivatives[SECOND[a][b]] * changes[b];
      remainder[a] = left;
      addScaled(out, left, a === 0 ? own.line : jacobian[a - 1], out);
    }
    return value;
  }

  /** How far the priors' gradient can depart from its linear part, by interval arithmetic. It also bounds the shared logarithms. */
  private variationOfRest(radius: number): number {
    const { dimension: d, lengths, turns, drifts, radii } = this;
    const { point, jacobian } = this.expansion;
    const { input, outputs } = this.enclosure;
    input.set(point);
    input[d] = radius;
    this.enclosure.run();
    for (let j = 0; j < jacobian.length; j++) {
      let squares = 0;
      for (let i = 0; i < d; i++) squares += (jacobian[j][i] - this.centreJacobian[j][i]) ** 2;
      turns[j] = outputs[1 + j][0] + radius * this.bends[j];
      lengths[j] = norm(jacobian[j]) + turns[j];
      drifts[j] = Math.sqrt(squares) + turns[j];
      radii[j] = radius * lengths[j];
    }
    return outputs[0][0];
  }

  /** How far the series' gradient can depart from that of a standard Gaussian, by the product rule. */
  private variationOfSeries(radius: number): number {
    const { drifts, turns, couplings, dimension: d } = this;
    const { hessian, slope } = this.expansion;
    let bound = this.misfit * radius;
    for (let j = 0; j < drifts.length; j++) {
      let coupling = 2 * couplings[j];
      for (let k = 0; k < drifts.length; k++)
        coupling += Math.abs(hessian[(d + j) * slope.length + d + k]) * drifts[k];
      bound += radius * drifts[j] * coupling + turns[j] * Math.abs(slope[d + j]);
    }
    return bound;
  }

  /** How far the term that was last added can move, by Taylor's theorem about the present position. */
  private variationOfRow(own: Row, radius: number): number {
    const { likelihood, derivatives, lengths, turns } = this;
    const u = own.line[this.dimension] + this.changes[0];
    let bound = likelihood.cubic(own.y, own.trials, u, own.leverage * radius) / (2 * radius);
    for (let a = 0; a <= likelihood.shared; a++) {
      const first = a === 0 ? own.leverage : lengths[a - 1];
      if (a > 0) bound += turns[a - 1] * Math.abs(this.remainder[a]);
      for (let b = 0; b <= likelihood.shared; b++) {
        const at = SECOND[a][b];
        const second = b === 0 ? own.leverage : lengths[b - 1];
        bound += radius * first * second * Math.abs(derivatives[at] - own.derivatives[at]);
      }
    }
    return bound;
  }

  /** By Taylor's theorem about the centre. The first table also settles which rows are always read. */
  private tabulate(level: number): Float64Array {
    const { always, usual, dimension: d } = this;
    const { design, likelihood, rest } = this.expansion;
    const { outcome, trials, rows } = rest.regression;
    const { mixed, squares } = design.block;
    const reach = this.reach * 2 ** (level / 2);
    const table = new Float64Array(rows + 1);
    likelihood.widen(this.widths.map((width) => width * reach));
    design.pass(1, (first, count) => {
      for (let r = 0, i = first; r < count; r++, i++) {
        const leverage = Math.sqrt(squares[r]);
        const radius = leverage * reach;
        const y = entryOf(outcome, i);
        const u = mixed[d * BLOCK + r];
        const bound = likelihood.cubic(y, entryOf(trials, i), u, radius) / (2 * reach);
        if (level === 0) {
          // A row whose bound would explode twice as far out is better read always too.
          const next = radius > 1 ? likelihood.cubic(y, entryOf(trials, i), u, 2 * radius) : 0;
          if (!(usual * Math.max(bound, next / (16 * reach)) < COMMON_RATE))
            always.set(i, { ...this.read(i, this.blankRow()), leverage });
        }
        const isSampled = always.size === 0 || !always.has(i);
        table[i + 1] = table[i] + (isSampled ? bound * (1 + ROUNDING.share) + ROUNDING.floor : 0);
      }
    });
    return table;
  }
}
