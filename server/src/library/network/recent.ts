/** Keeps the values that were asked for last. Typing makes a new key at each stroke, so not all can stay. */
export class Recent<T> {
  private readonly values = new Map<string, T>();

  constructor(private readonly room: number) {}

  get(key: string, make: () => T): T {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of [...this.values.keys()].slice(0, -this.room)) this.values.delete(oldest);
    return value;
  }
}
