/** A running sum whose error does not grow with the number of terms (Neumaier, 1974). */
export class Sum {
  private total = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.total + term;
    this.lost += Math.abs(this.total) >= Math.abs(term) ? this.total - next + term : term - next + this.total;
    this.total = next;
  }

  get value(): number {
    return Number.isFinite(this.total) ? this.total + this.lost : this.total;
  }
}

/** The same as a `Sum`, with Knuth's form of the lost part, which needs no branch. */
export function sum(terms: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    const next = total + term;
    const taken = next - total;
    lost += total - (next - taken) + (term - taken);
    total = next;
  }
  return Number.isFinite(total + lost) ? total + lost : total;
}
