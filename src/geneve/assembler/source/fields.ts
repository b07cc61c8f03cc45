/** Offsets into a line's text, from 0; `end` is the first beyond it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A line is `[label] mnemonic operands comment`. */
export interface Fields {
  readonly label: Span | undefined;
  readonly mnemonic: Span | undefined;
  readonly operands: readonly Span[];
  /** Where the comment starts; it runs to the end of the line. */
  readonly comment: number | undefined;
}

const MOST_SHARED = 10_000;
const MOST_SHARED_OPERANDS = 8;
/** The offsets of the label and the mnemonic. */
const HEAD = 4;

/** A Map looks up small integers fastest. */
const HASH_MASK = 0x3fffffff;

/**
 * Gathers the fields of one line at a time. They stand in the same columns line after line, so lines share one `Fields`
 * where they can, which spares the garbage collector much of its work.
 */
export class FieldsBuilder {
  /** The start and the end of each field so far. */
  private readonly offsets: number[] = [];
  private count = 0;
  private hash = 0;
  /** By their hash. */
  private readonly shared = new Map<number, { offsets: number[]; fields: Fields }>();

  /** An empty label or mnemonic is none. */
  begin(labelEnd: number, mnemonicStart: number, mnemonicEnd: number): void {
    this.count = this.hash = 0;
    this.add(0, labelEnd);
    this.add(mnemonicStart, mnemonicEnd);
  }

  add(start: number, end: number): void {
    this.offsets[this.count++] = start;
    this.offsets[this.count++] = end;
    this.hash = (Math.imul(this.hash, 16381) + start * 127 + end) & HASH_MASK;
  }

  get operandCount(): number {
    return (this.count - HEAD) / 2;
  }

  /** Of the last field. */
  get end(): number {
    return this.offsets[this.count - 1];
  }

  finish(comment: number | undefined): Fields {
    const hash = (Math.imul(this.hash, 127) + (comment ?? -1)) & HASH_MASK;
    const known = this.shared.get(hash);
    if (known && known.fields.comment === comment && this.has(known.offsets)) return known.fields;
    const offsets = this.offsets.slice(0, this.count);
    const fields = fieldsAt(offsets, comment);
    if (this.shared.size >= MOST_SHARED) this.shared.clear();
    if (this.operandCount <= MOST_SHARED_OPERANDS) this.shared.set(hash, { offsets, fields });
    return fields;
  }

  private has(offsets: readonly number[]): boolean {
    if (offsets.length !== this.count) return false;
    for (let index = 0; index < offsets.length; index++) if (offsets[index] !== this.offsets[index]) return false;
    return true;
  }
}

function fieldsAt(offsets: readonly number[], comment: number | undefined): Fields {
  const spans: Span[] = [];
  for (let index = 0; index < offsets.length; index += 2) {
    spans.push({ start: offsets[index], end: offsets[index + 1] });
  }
  const unlessEmpty = (span: Span) => (span.end > span.start ? span : undefined);
  return { label: unlessEmpty(spans[0]), mnemonic: unlessEmpty(spans[1]), operands: spans.slice(2), comment };
}
