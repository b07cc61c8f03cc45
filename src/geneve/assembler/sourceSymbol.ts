import { countBefore } from '../../common/countBefore';
import type { Dialect } from './dialects';
import type { Place, Statement } from './source/statement';
import type { Value } from './value';

export interface Definition {
  readonly place: Place;
  readonly value: Value;
  /** `constant`, `weak` and `register` come from EQU, WEQU and REQU. */
  readonly kind: 'label' | 'constant' | 'weak' | 'register';
}

/** Each links to the one before, which takes far less memory than an array for every name. */
interface Use extends Place {
  readonly before: Use | undefined;
}

/** A name of one source, with the places that define and use it. */
export class SourceSymbol {
  /** Its REF or SREF. */
  imported: (Place & { optional: boolean }) | undefined = undefined;
  /** Undefined for a REF, for a name given on the command line and for an undefined one. */
  first: Definition | undefined = undefined;
  /** Its value from the command line. */
  given: Value | undefined = undefined;
  /** Few names have more than one. */
  private several: Definition[] | undefined = undefined;
  private lastUse: Use | undefined = undefined;

  /** `name` is as it is first defined, or else first used. The local labels of xas99 start with `!`. */
  constructor(public name: string) {}

  /** In source order. */
  get definitions(): readonly Definition[] {
    return this.several ?? (this.first ? [this.first] : []);
  }

  get last(): Definition | undefined {
    return this.several?.at(-1) ?? this.first;
  }

  /** By a label, an EQU or a REF. */
  get isKnown(): boolean {
    return this.first !== undefined || this.imported !== undefined;
  }

  get isUsed(): boolean {
    return this.lastUse !== undefined;
  }

  /** Every place where it stands, other than its definitions. DEF and REF lines are among them. */
  get references(): Place[] {
    const places: Place[] = [];
    for (let use = this.lastUse; use; use = use.before) {
      places.push({ statement: use.statement, start: use.start, end: use.end });
    }
    return places.sort((a, b) => a.statement.index - b.statement.index || a.start - b.start);
  }

  /** Whether every line that uses it passes a test. This is much cheaper than `references`. */
  isUsedOnlyBy(test: (statement: Statement) => boolean): boolean {
    for (let use = this.lastUse; use; use = use.before) if (!test(use.statement)) return false;
    return true;
  }

  define(name: string, definition: Definition): void {
    if (this.first) return void (this.several ??= [this.first]).push(definition);
    this.name = name;
    this.first = definition;
  }

  noteUse({ statement, start, end }: Place): void {
    this.lastUse = { statement, start, end, before: this.lastUse };
  }

  /** In GenASM a new definition applies from its line on. In xas99, which has two passes, the last applies throughout. */
  definitionAt({ index }: Statement, dialect: Dialect): Definition | undefined {
    const { several } = this;
    if (!several || dialect.name !== 'genasm') return this.last;
    return several[Math.max(0, countBefore(several, index + 1, ({ place }) => place.statement.index) - 1)];
  }
}
