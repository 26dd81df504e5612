export class Listeners<Arguments extends unknown[]> {
  private readonly all = new Set<(...values: Arguments) => void>();

  get isHeard(): boolean {
    return this.all.size > 0;
  }

  /** Returns the function that removes the listener. */
  add(listener: (...values: Arguments) => void): () => void {
    this.all.add(listener);
    return () => void this.all.delete(listener);
  }

  tell(...values: Arguments): void {
    for (const listener of this.all) listener(...values);
  }
}
