// The Gaussian that stands in for the effects, given the hyperparameters θ.
//
// The predictors are e = A(θ) u + c(θ), and bᵀe − ½ eᵀ W e stands in for the log density, with W diagonal.
// About a point ū, its precision is Aᵀ W A and its gradient is Aᵀ (b − W e(θ, ū)). Each entry of those is
// a sum of monomials in θ. The coefficients are added up over the rows here, once for each W and b, and
// so sampling never goes through the rows for them.

import { grouped } from "@carom/autodiff";
import { type Form, FormWriter, type Keys, OFFSET } from "./form.ts";
import { checkLimit } from "./limits.ts";

/** A coefficient of the precision, or of the gradient if `second` is OFFSET. */
export interface Term {
  first: number;
  second: number;
  monomial: number;
}

/**
 * The diagonal is raised by this share, so that rounding can't make a pivot negative where a scale
 * is many orders of magnitude below the rest.
 */
const JITTER = 1e-13;

export class NormalEquations {
  readonly terms: Term[] = [];
  private readonly keys: Keys;
  private readonly coordinate: Int32Array;
  /** Each row has an offset for each of its monomials, to hold its value at ū. */
  private readonly rows: Form;
  /** For each entry of `rows`: its row, and the place of the offset with its monomial. */
  private readonly rowOf: Int32Array;
  private readonly offsetOf: Int32Array;
  private readonly byKey: ReturnType<typeof grouped>;
  /** For each effect's key in turn, the key of the other factor in each of its terms. */
  private readonly partners: number[] = [];
  private readonly termStarts: Int32Array;
  private readonly unit: number;

  constructor(given: Form, keys: Keys) {
    const writer = new FormWriter(keys);
    const count = given.starts.length - 1;
    const offsetKeys = Int32Array.from(keys.monomial.slice(), (monomial) =>
      keys.of(OFFSET, monomial),
    );
    const offsets = new Int32Array(2 * given.keys.length);
    const rows = writer.write(count, (i) => {
      for (let p = given.starts[i]; p < given.starts[i + 1]; p++)
        offsets[writer.add(given.keys[p], given.values[p])] = writer.add(
          offsetKeys[given.keys[p]],
          0,
        );
    });
    this.unit = keys.of(OFFSET);
    this.keys = keys;
    this.coordinate = Int32Array.from(keys.coordinate);
    this.rows = rows;
    this.offsetOf = offsets;
    this.rowOf = new Int32Array(rows.keys.length);
    let pairs = 0;
    for (let i = 0; i < count; i++) {
      this.rowOf.fill(i, rows.starts[i], rows.starts[i + 1]);
      pairs += (rows.starts[i + 1] - rows.starts[i]) ** 2;
    }
    checkLimit(pairs, "pairs");
    this.byKey = grouped(rows.keys, this.coordinate.length);
    this.termStarts = new Int32Array(this.coordinate.length + 1);
    this.findTerms();
  }

  /** The coefficient of each term. `point` holds ū, in the model's coordinates. */
  coefficients(weights: Float64Array, slopes: Float64Array, point: Float64Array): Float64Array {
    const { rows, coordinate, byKey, rowOf, offsetOf, partners, termStarts, unit } = this;
    const { starts, keys } = rows;
    const values = rows.values.slice();
    for (let p = 0; p < keys.length; p++)
      if (coordinate[keys[p]] !== OFFSET)
        values[offsetOf[p]] += values[p] * point[coordinate[keys[p]]];

    const found = new Float64Array(partners.length);
    const sums = new Float64Array(coordinate.length);
    for (let key = 0; key < coordinate.length; key++) {
      const [from, to] = [termStarts[key], termStarts[key + 1]];
      if (from === to) continue;
      for (let t = from; t < to; t++) sums[partners[t]] = 0;
      for (let e = byKey.starts[key]; e < byKey.starts[key + 1]; e++) {
        const own = byKey.places[e];
        const row = rowOf[own];
        const scale = weights[row] * values[own];
        sums[unit] -= slopes[row] * values[own];
        // A row with no weight may have an infinite offset, as beyond an ordinal model's last cutpoint.
        if (scale !== 0)
          for (let p = starts[row]; p < starts[row + 1]; p++) sums[keys[p]] += scale * values[p];
      }
      for (let t = from; t < to; t++) {
        const other = coordinate[partners[t]];
        found[t] =
          sums[partners[t]] * (other === OFFSET ? -1 : other === coordinate[key] ? 1 + JITTER : 1);
      }
    }
    return found;
  }

  private findTerms(): void {
    const { rows, coordinate, byKey, rowOf, partners, termStarts } = this;
    const { monomial, monomials } = this.keys;
    const seen = new Int32Array(coordinate.length).fill(-1);
    const meet = (key: number, other: number): void => {
      seen[other] = key;
      if (coordinate[other] !== OFFSET && coordinate[other] < coordinate[key]) return;
      partners.push(other);
      this.terms.push({
        first: coordinate[key],
        second: coordinate[other],
        monomial: monomials.times(monomial[key], monomial[other]),
      });
    };
    for (let key = 0; key < coordinate.length; key++) {
      const [from, to] = [byKey.starts[key], byKey.starts[key + 1]];
      if (coordinate[key] !== OFFSET && from < to) {
        meet(key, this.unit);
        for (let e = from; e < to; e++) {
          const row = rowOf[byKey.places[e]];
          for (let p = rows.starts[row]; p < rows.starts[row + 1]; p++)
            if (seen[rows.keys[p]] !== key) meet(key, rows.keys[p]);
        }
        checkLimit(partners.length, "terms");
      }
      termStarts[key + 1] = partners.length;
    }
  }
}
