// Picks one of many things in proportion to fixed weights.

export class Lottery {
  readonly total: number;
  private readonly sums: Float64Array;

  constructor(weights: Float64Array) {
    let total = 0;
    this.sums = weights.map((weight) => {
      total += weight;
      return total;
    });
    this.total = total;
  }

  /** `ticket` is uniform between 0 and the total. */
  winner(ticket: number): number {
    const { sums } = this;
    let low = 0;
    for (let high = sums.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sums[middle] > ticket) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
