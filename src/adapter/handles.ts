/** Numbers for things that the editor asks about later. None is given twice, so a stale one finds nothing. */
export class Handles<T> {
  private readonly values = new Map<number, T>();
  private next = 1;

  create(value: T): number {
    this.values.set(this.next, value);
    return this.next++;
  }

  get(handle: number | undefined): T | undefined {
    return handle === undefined ? undefined : this.values.get(handle);
  }

  clear(): void {
    this.values.clear();
  }
}
