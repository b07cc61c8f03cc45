import { SHORT_NAME, type Dialect } from '../dialects';
import type { Place } from '../source/statement';

/** What an expression or a name stands for. */
export interface Value {
  /** 0 to >FFFF. */
  readonly value: number;
  /** The linker adds the module's address. */
  readonly relocatable: boolean;
  /** The linker puts in the value of this REF. */
  readonly external?: string;
  /** An error has been reported, so nothing more need be said about it. */
  readonly unknown?: boolean;
}

export const UNKNOWN: Value = { value: 0, relocatable: false, unknown: true };
export const absolute = (value: number): Value => ({ value: value & 0xffff, relocatable: false });

export interface Definition {
  readonly place: Place;
  readonly value: Value;
  /** `constant`, `weak` and `register` come from EQU, WEQU and REQU. */
  readonly kind: 'label' | 'constant' | 'weak' | 'register';
}

export class SourceSymbol {
  /** In source order. Empty for a REF, for a name given on the command line and for an undefined one. */
  definitions: readonly Definition[] = NO_DEFINITIONS;
  /** Its REF or SREF. */
  imported: (Place & { optional: boolean }) | undefined = undefined;
  /** Each use links to the one before, which takes far less memory than an array for every name. */
  lastUse: Use | undefined = undefined;

  /** `name` is as it is first defined, or else first used. The local labels of xas99 start with `!`. */
  constructor(public name: string) {}

  /** Every place where it stands, other than its definitions. DEF and REF lines are among them. */
  get references(): Place[] {
    const places: Place[] = [];
    for (let use = this.lastUse; use; use = use.before)
      places.push({ statement: use.statement, start: use.start, end: use.end });
    return places.sort((a, b) => a.statement.index - b.statement.index || a.start - b.start);
  }
}

interface Use extends Place {
  readonly before: Use | undefined;
}

const NO_DEFINITIONS: readonly Definition[] = [];
const REGISTER_NAME = /^R(1[0-5]|\d)$/i;
const DIGIT_0 = 0x30;
const LOWER_A = 0x61;

export class SymbolTable {
  private readonly symbols = new Map<string, SourceSymbol>();
  /** The source uses a name like R1 for something of its own. */
  private hasOwnRegisters = false;
  /** Each local label is a symbol of its own; those of one name are in source order. */
  private readonly locals = new Map<string, SourceSymbol[]>();
  /** The Editor/Assembler reads no further, so a long name may be written in several ways. */
  private readonly shortened = new Map<string, SourceSymbol>();
  private readonly given: Map<string, Value>;

  constructor(
    private readonly dialect: Dialect,
    defines: Readonly<Record<string, number>>,
  ) {
    this.given = new Map(Object.entries(defines).map(([name, value]) => [this.keyOf(name), absolute(value)]));
  }

  keyOf(name: string): string {
    return this.dialect.caseSensitive ? name : upperCase(name);
  }

  /** Makes an entry for a name that has none. */
  get(name: string): SourceSymbol {
    const key = this.keyOf(name);
    let symbol = this.symbols.get(key);
    if (!symbol) this.symbols.set(key, (symbol = new SourceSymbol(name)));
    return symbol;
  }

  add(symbol: SourceSymbol, name: string, definition: Definition): void {
    if (symbol.definitions.length > 0) {
      (symbol.definitions as Definition[]).push(definition);
    } else {
      symbol.name = name;
      symbol.definitions = [definition];
    }
    if (this.dialect.name === 'ea' && name.length >= SHORT_NAME) this.shortened.set(this.shortKey(name), symbol);
    if (name.length <= 3 && REGISTER_NAME.test(name)) this.hasOwnRegisters = true;
  }

  note(symbol: SourceSymbol, { statement, start, end }: Place): void {
    symbol.lastUse = { statement, start, end, before: symbol.lastUse };
  }

  /** The number of R0 to R15 if that is the text from `start` to `end`, and the source gives it no other meaning. */
  register(text: string, start: number, end: number): number | undefined {
    if (end - start < 2 || end - start > 3 || (text[start] !== 'R' && text[start] !== 'r')) return undefined;
    const last = text.charCodeAt(end - 1) - DIGIT_0;
    const number = end - start === 2 ? last : text[start + 1] === '1' ? 10 + last : NaN;
    if (!(last >= 0 && last <= 9 && number <= 15)) return undefined;
    return this.hasOwnRegisters && this.get(text.slice(start, end)).definitions.length > 0 ? undefined : number;
  }

  /** The value given on the command line. */
  givenValue(name: string): Value | undefined {
    return this.given.size > 0 ? this.given.get(this.keyOf(name)) : undefined;
  }

  /** Notes a use of a name, and gives its value there if it has one so far. */
  use(name: string, place: Place): Value | undefined {
    let symbol = this.get(name);
    if (symbol.definitions.length === 0 && !symbol.imported && name.length >= SHORT_NAME) {
      symbol = this.shortened.get(this.shortKey(name)) ?? symbol;
    }
    this.note(symbol, place);
    return this.valueOf(symbol, place.statement.index);
  }

  /** In GenASM a new definition applies from its line on. In xas99, which has two passes, the last applies throughout. */
  valueOf({ name, definitions, imported }: SourceSymbol, index: number): Value | undefined {
    if (definitions.length === 0) {
      return this.givenValue(name) ?? (imported ? { ...absolute(0), external: name } : undefined);
    }
    if (definitions.length === 1 || this.dialect.name !== 'genasm') return definitions[definitions.length - 1].value;
    return definitions[Math.max(0, countBefore(definitions, index + 1, placeIndex) - 1)].value;
  }

  addLocal(name: string, definition: Definition): void {
    const key = this.keyOf(name);
    const namesakes = this.locals.get(key) ?? [];
    const symbol = new SourceSymbol(name);
    symbol.definitions = [definition];
    namesakes.push(symbol);
    this.locals.set(key, namesakes);
  }

  /** The local label that is `distance` ahead, or back if that is negative. One on the line itself is not counted. */
  useLocal(name: string, distance: number, place: Place): Value | undefined {
    const namesakes = this.locals.get(this.keyOf(name)) ?? [];
    const index = place.statement.index + (distance > 0 ? 1 : 0);
    const before = countBefore(namesakes, index, (symbol) => placeIndex(symbol.definitions[0]));
    const symbol = namesakes[before + (distance > 0 ? distance - 1 : distance)] as SourceSymbol | undefined;
    if (symbol) this.note(symbol, place);
    return symbol?.definitions[0].value;
  }

  /** Every name that is defined or used. */
  all(): SourceSymbol[] {
    const used = [...this.symbols.values()].filter((symbol) => symbol.definitions.length > 0 || symbol.lastUse);
    return used.concat([...this.locals.values()].flat());
  }

  *definedNames(): Iterable<string> {
    for (const { name, definitions, imported } of this.symbols.values())
      if (definitions.length > 0 || imported) yield name;
  }

  private shortKey(name: string): string {
    return this.keyOf(name.slice(0, SHORT_NAME));
  }
}

/** Most names are in upper case already, and looking is much faster than converting. */
export function upperCase(name: string): string {
  for (let at = 0; at < name.length; at++) if (name.charCodeAt(at) >= LOWER_A) return name.toUpperCase();
  return name;
}

const placeIndex = ({ place }: Definition) => place.statement.index;

/** How many items of a list in source order stand before the statement with this index. */
export function countBefore<T>(items: readonly T[], index: number, indexOf: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (indexOf(items[middle]) < index) low = middle + 1;
    else high = middle;
  }
  return low;
}
