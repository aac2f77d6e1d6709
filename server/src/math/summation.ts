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

export function sum(terms: ArrayLike<number>): number {
  const total = new Sum();
  for (let index = 0; index < terms.length; index++) total.add(terms[index]);
  return total.value;
}
