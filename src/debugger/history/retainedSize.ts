/** Rough costs in V8, in bytes. The typed arrays' contents, which are exact, outweigh them. */
const OBJECT_COST = 96;
const SLOT_COST = 8;

/** Counts the memory that a set of snapshots holds, each shared part once. */
export class RetainedSize {
  private readonly references = new Map<object, number>();
  bytes = 0;

  add(snapshot: object): void {
    this.count(snapshot, 1);
  }

  remove(snapshot: object): void {
    this.count(snapshot, -1);
  }

  private count(part: object, change: 1 | -1): void {
    const before = this.references.get(part) ?? 0;
    const after = before + change;
    if (after === 0) this.references.delete(part);
    else this.references.set(part, after);
    if (before > 0 && after > 0) return;

    this.bytes += change * OBJECT_COST;
    if (ArrayBuffer.isView(part)) {
      this.bytes += change * part.byteLength;
      return;
    }
    const children: Iterable<unknown> =
      part instanceof Map || part instanceof Set ? part.values() : Object.values(part);
    for (const child of children) {
      this.bytes += change * (SLOT_COST + (typeof child === 'string' ? child.length : 0));
      if (typeof child === 'object' && child !== null) this.count(child, change);
    }
  }
}
