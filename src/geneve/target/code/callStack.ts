import type { CodeAddress } from './programMap';

const KINDS = ['BL', 'BLWP', 'XOP', 'interrupt'] as const;
export type CallKind = (typeof KINDS)[number];

export interface StackEntry {
  kind: CallKind;
  /** The calling instruction; for an interrupt, the one to resume at. */
  from: CodeAddress;
  returnAddress: number;
  callerWp: number;
  /** The routine that was entered. */
  entry: CodeAddress;
}

// The stack is a flat array, because every BL pushes on it and the running machine must not allocate.
const [KIND, FROM, FROM_PAGE, RETURN, CALLER_WP, ENTRY, ENTRY_PAGE, SIZE] = [0, 1, 2, 3, 4, 5, 6, 7];
const BL = KINDS.indexOf('BL');
const BLWP = KINDS.indexOf('BLWP');
/** A BL that is used as a jump never returns. When the stack is full, its older half is forgotten. */
const CAPACITY = 1024;

/** How far past its call a routine may return when the source is not known: a few lines of TEXT. */
const UNKNOWN_DATA = 512;
/** A routine may also skip an instruction or two, to tell success from failure. */
const SKIPPED_CODE = 8;

export interface CallStackState {
  words: Int32Array;
  forgotten: number;
}

/**
 * The calls that one task is inside. The TMS9900 has no stack, so this one is kept by watching it: BL, BLWP, XOP and
 * interrupts push; RTWP and a branch through a register pop.
 */
export class CallStack {
  private readonly words = new Int32Array(CAPACITY * SIZE);
  private count = 0;
  private forgotten = 0;

  constructor(private readonly inlineData: (returnAddress: CodeAddress) => number | undefined) {}

  get depth(): number {
    return this.forgotten + this.count;
  }

  /** Pages are -1 for the CPU's own RAM. */
  push(
    kind: CallKind,
    from: number,
    fromPage: number,
    returnAddress: number,
    callerWp: number,
    entry: number,
    entryPage: number,
  ): void {
    const { words } = this;
    if (this.count === CAPACITY) {
      words.copyWithin(0, (CAPACITY / 2) * SIZE);
      this.count = CAPACITY / 2;
      this.forgotten += CAPACITY / 2;
    }
    const at = this.count++ * SIZE;
    words[at + KIND] = kind === 'BL' ? BL : KINDS.indexOf(kind);
    words[at + FROM] = from;
    words[at + FROM_PAGE] = fromPage;
    words[at + RETURN] = returnAddress;
    words[at + CALLER_WP] = callerWp;
    words[at + ENTRY] = entry;
    words[at + ENTRY_PAGE] = entryPage;
  }

  /**
   * After RTWP. One that leads to no caller's workspace is a mere jump. `pcInSystem` is given if it has led to the
   * system's code: MDOS leaves an XOP or an interrupt by two RTWPs, of which the first leads to code of its own.
   */
  returnToWorkspace(wp: number, pcInSystem?: number): void {
    const { words } = this;
    for (let i = this.count - 1; i >= 0; i--) {
      const at = i * SIZE;
      if (words[at + KIND] === BL || words[at + CALLER_WP] !== wp) continue;
      const isHalfway = pcInSystem !== undefined && pcInSystem !== words[at + RETURN] && words[at + KIND] !== BLWP;
      this.count = isHalfway ? i + 1 : i;
      return;
    }
  }

  /** After a branch through a register. Through R11 it is a return wherever it leads, as to an error exit. */
  branch(to: number, throughLink: boolean): void {
    const { words } = this;
    let top = this.count - 1;
    if (top < 0 || words[top * SIZE + KIND] !== BL) return;
    for (; top >= 0 && words[top * SIZE + KIND] === BL; top--) {
      if (this.returnsTo(top * SIZE, to)) {
        this.count = top;
        return;
      }
    }
    if (throughLink) this.count--;
  }

  /** Counted from the innermost. */
  entry(index: number): StackEntry | undefined {
    if (index >= this.count) return undefined;
    const at = (this.count - 1 - index) * SIZE;
    return {
      kind: KINDS[this.words[at + KIND]],
      from: this.codeAddress(at + FROM, at + FROM_PAGE),
      returnAddress: this.words[at + RETURN],
      callerWp: this.words[at + CALLER_WP],
      entry: this.codeAddress(at + ENTRY, at + ENTRY_PAGE),
    };
  }

  /** Innermost first. */
  entries(): StackEntry[] {
    return Array.from({ length: this.count }).flatMap((_, index) => this.entry(index) ?? []);
  }

  countOf(kind: CallKind): number {
    let found = 0;
    for (let i = 0; i < this.count; i++) if (KINDS[this.words[i * SIZE + KIND]] === kind) found++;
    return found;
  }

  save(): CallStackState {
    return { words: this.words.slice(0, this.count * SIZE), forgotten: this.forgotten };
  }

  restore({ words, forgotten }: CallStackState): void {
    this.words.set(words);
    this.count = words.length / SIZE;
    this.forgotten = forgotten;
  }

  private returnsTo(at: number, to: number): boolean {
    const returnAddress = this.words[at + RETURN];
    const entry = this.words[at + ENTRY];
    const skipped = to - returnAddress;
    if (skipped === 0) return true;
    // A routine that follows its caller may branch within itself through a register.
    if (skipped < 0 || skipped > UNKNOWN_DATA || (entry >= returnAddress && to >= entry)) return false;
    if (skipped <= SKIPPED_CODE) return true;
    return skipped <= (this.inlineData(this.codeAddress(at + RETURN, at + FROM_PAGE)) ?? UNKNOWN_DATA) + SKIPPED_CODE;
  }

  private codeAddress(addressAt: number, pageAt: number): CodeAddress {
    return { address: this.words[addressAt], page: this.words[pageAt] < 0 ? undefined : this.words[pageAt] };
  }
}
