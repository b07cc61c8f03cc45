/** A card in the Peripheral Expansion Box. */
export interface Card {
  /** The first of its >100 CRU addresses: >1000, >1100 ... >1F00. */
  readonly cruBase: number;
  readCru(bit: number): boolean;
  writeCru(bit: number, value: boolean): void;
  /** `address` is one of the box's classic 64 KiB, pages >B8 to >BF. Undefined if the card does not answer there. */
  peek(address: number): number | undefined;
  read(address: number): number | undefined;
  write(address: number, value: number): void;
  save(): unknown;
  restore(state: unknown): void;
}

/** The Peripheral Expansion Box. Cards go in before the first snapshot is taken. */
export class Cards {
  private readonly cards: Card[] = [];

  insert(card: Card): void {
    this.cards.push(card);
  }

  peek(address: number): number {
    return this.cards.reduce((value, card) => card.peek(address) ?? value, 0);
  }

  read(address: number): number {
    return this.cards.reduce((value, card) => card.read(address) ?? value, 0);
  }

  write(address: number, value: number): void {
    for (const card of this.cards) card.write(address, value);
  }

  readCru(address: number): boolean {
    return this.atCru(address)?.readCru((address & 0xff) >> 1) ?? false;
  }

  writeCru(address: number, value: boolean): void {
    this.atCru(address)?.writeCru((address & 0xff) >> 1, value);
  }

  save(): readonly unknown[] {
    return this.cards.map((card) => card.save());
  }

  restore(states: readonly unknown[]): void {
    this.cards.forEach((card, index) => card.restore(states[index]));
  }

  private atCru(address: number): Card | undefined {
    return this.cards.find((card) => card.cruBase === (address & 0xff00));
  }
}
