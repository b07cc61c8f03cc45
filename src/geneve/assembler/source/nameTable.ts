const LATIN_1 = Uint16Array.from({ length: 0x100 }, (_, code) => code);
const UPPER_CASE = LATIN_1.map((code) => {
  const upper = String.fromCharCode(code).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : code;
});

const FNV_PRIME = 0x01000193;
const FREE = 0;

/**
 * Things by their names, which are looked up where they stand in a line. A Map would need each cut out and put into
 * upper case first, several times a line.
 */
export class NameTable<T extends { readonly name: string }> {
  /** In the order in which they were added. */
  readonly items: T[] = [];
  /** One more than an index into `items`. At most half are taken, and a name goes on to the next that is free. */
  private slots = new Int32Array(256);
  private readonly folded: Uint16Array;

  constructor(caseSensitive: boolean, items: readonly T[] = []) {
    this.folded = caseSensitive ? LATIN_1 : UPPER_CASE;
    for (const item of items) this.add(item);
  }

  find(text: string, start = 0, end = text.length): T | undefined {
    const entry = this.slots[this.slotOf(text, start, end)];
    return entry === FREE ? undefined : this.items[entry - 1];
  }

  /** Of two with one name, the later is found. */
  add(item: T): T {
    this.items.push(item);
    if (2 * this.items.length <= this.slots.length) {
      this.enter(this.items.length - 1);
    } else {
      this.slots = new Int32Array(4 * this.slots.length);
      for (let index = 0; index < this.items.length; index++) this.enter(index);
    }
    return item;
  }

  private enter(index: number): void {
    const { name } = this.items[index];
    this.slots[this.slotOf(name, 0, name.length)] = index + 1;
  }

  /** Where the name is, or else would be. */
  private slotOf(text: string, start: number, end: number): number {
    const { slots, items } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ this.codeAt(text, at), FNV_PRIME);
    const mask = slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] !== FREE && !this.matches(items[slots[slot] - 1].name, text, start, end))
      slot = (slot + 1) & mask;
    return slot;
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
