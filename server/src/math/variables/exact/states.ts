/** Rows of numbers, each with a mass. A row that is added again adds to its mass. An open hash table. */
export class States {
  size = 0;
  /** Row after row. */
  values: Float64Array;
  masses = new Float64Array(16);
  /** Each holds a row's number plus 1, or 0. At most half are in use. */
  private slots = new Int32Array(32);
  private words: Int32Array;

  constructor(private readonly width: number) {
    this.values = new Float64Array(16 * width);
    this.words = new Int32Array(this.values.buffer);
  }

  add(state: Float64Array, mass: number): void {
    if (this.size === this.masses.length) this.grow();
    const start = this.size * this.width;
    for (let column = 0; column < this.width; column++) this.values[start + column] = state[column];
    const slot = this.slotOf(this.size);
    if (this.slots[slot] === 0) this.slots[slot] = ++this.size;
    this.masses[this.slots[slot] - 1] += mass;
  }

  /** Where a row that equals this one is, or else the free slot for it. Rows are compared bit for bit. */
  private slotOf(row: number): number {
    const { slots, words } = this;
    const length = 2 * this.width;
    let hash = 0;
    for (let index = 0; index < length; index++) {
      hash = Math.imul(hash ^ words[row * length + index], 0x9e3779b1);
      hash ^= hash >>> 16;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const other = (slots[slot] - 1) * length;
      let same = 0;
      while (same < length && words[other + same] === words[row * length + same]) same++;
      if (same === length) return slot;
    }
  }

  private grow(): void {
    const doubled = (old: Float64Array) => {
      const larger = new Float64Array(2 * old.length);
      larger.set(old);
      return larger;
    };
    this.values = doubled(this.values);
    this.words = new Int32Array(this.values.buffer);
    this.masses = doubled(this.masses);
    this.slots = new Int32Array(2 * this.masses.length);
    for (let row = 0; row < this.size; row++) this.slots[this.slotOf(row)] = row + 1;
  }
}
