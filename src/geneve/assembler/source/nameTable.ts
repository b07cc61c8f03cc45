const LATIN_1 = Uint16Array.from({ length: 0x100 }, (_, code) => code);
const UPPER_CASE = LATIN_1.map((code) => {
  const upper = String.fromCharCode(code).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : code;
});

/** Times 2^32. Multiplying by it spreads like names over the upper bits. */
const GOLDEN_RATIO = 0x9e3779b1;
const FREE = 0;

/**
 * Things by their names, which are looked up where they stand in a line. A Map would need each cut out and put into
 * upper case first, several times a line.
 */
export class NameTable<T extends { readonly name: string }> {
  /** In the order in which they were added. */
  readonly items: T[] = [];
  private readonly hashes: number[] = [];
  /** One more than an index into `items`. At most half are taken, and a name goes on to the next that is free. */
  private slots = new Int32Array(256);
  private readonly folded: Uint16Array;

  constructor(caseSensitive: boolean, items: readonly T[] = []) {
    this.folded = caseSensitive ? LATIN_1 : UPPER_CASE;
    for (const item of items) this.add(item);
  }

  /** Of two with one name, the earlier. */
  find(text: string, start = 0, end = text.length): T | undefined {
    const { slots, hashes, items } = this;
    const hash = this.hashOf(text, start, end);
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== FREE; slot = (slot + 1) & mask) {
      const index = slots[slot] - 1;
      if (hashes[index] === hash && this.matches(items[index].name, text, start, end)) return items[index];
    }
    return undefined;
  }

  add(item: T): T {
    this.items.push(item);
    this.hashes.push(this.hashOf(item.name, 0, item.name.length));
    const isFull = 2 * this.items.length > this.slots.length;
    if (isFull) this.slots = new Int32Array(4 * this.slots.length);
    for (let index = isFull ? 0 : this.items.length - 1; index < this.items.length; index++) this.enter(index);
    return item;
  }

  private enter(index: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = this.hashes[index] & mask;
    while (slots[slot] !== FREE) slot = (slot + 1) & mask;
    slots[slot] = index + 1;
  }

  private hashOf(text: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash + this.codeAt(text, at), GOLDEN_RATIO);
    return hash >>> 10;
  }

  private matches(name: string, text: string, start: number, end: number): boolean {
    if (name.length !== end - start) return false;
    for (let at = 0; at < name.length; at++) if (this.codeAt(name, at) !== this.codeAt(text, start + at)) return false;
    return true;
  }

  private codeAt(text: string, at: number): number {
    const code = text.charCodeAt(at);
    return code < 0x100 ? this.folded[code] : code;
  }
}
