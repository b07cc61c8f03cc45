import { SHORT_NAME, type Dialect } from './dialects';
import type { Place } from './source/statement';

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

export interface SourceSymbol {
  /** As it is first defined, or else first used. The local labels of xas99 start with `!`. */
  name: string;
  /** In source order. Empty for a REF, for a name given on the command line and for an undefined one. */
  readonly definitions: Definition[];
  /** Every other place where it stands, DEF and REF lines included. */
  readonly references: Place[];
  /** Its REF or SREF. */
  imported: (Place & { optional: boolean }) | undefined;
}

const REGISTERS = new Map(
  ['R', 'r'].flatMap((letter) => Array.from({ length: 16 }, (_, n) => [letter + n, absolute(n)] as const)),
);

const newSymbol = (name: string): SourceSymbol => ({
  name,
  definitions: [],
  references: [],
  imported: undefined,
});

export class SymbolTable {
  private readonly symbols = new Map<string, SourceSymbol>();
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
    return this.dialect.caseSensitive ? name : name.toUpperCase();
  }

  /** Makes an entry for a name that has none. */
  get(name: string): SourceSymbol {
    const key = this.keyOf(name);
    let symbol = this.symbols.get(key);
    if (!symbol) this.symbols.set(key, (symbol = newSymbol(name)));
    return symbol;
  }

  add(symbol: SourceSymbol, name: string, definition: Definition): void {
    if (symbol.definitions.push(definition) === 1) symbol.name = name;
    if (this.dialect.name === 'ea' && name.length >= SHORT_NAME) this.shortened.set(this.shortKey(name), symbol);
  }

  /** R0 to R15, unless the source gives the name another meaning. */
  register(name: string): Value | undefined {
    const register = name.length <= 3 ? REGISTERS.get(name) : undefined;
    return register && !this.symbols.has(this.keyOf(name)) ? register : undefined;
  }

  /** The value given on the command line. */
  givenValue(name: string): Value | undefined {
    return this.given.get(this.keyOf(name));
  }

  /** Notes a use of a name, and gives its value there if it has one so far. */
  use(name: string, place: Place): Value | undefined {
    let symbol = this.get(name);
    if (symbol.definitions.length === 0 && !symbol.imported && name.length >= SHORT_NAME) {
      symbol = this.shortened.get(this.shortKey(name)) ?? symbol;
    }
    symbol.references.push(place);
    return this.valueOf(symbol, place.statement.index);
  }

  /** In GenASM a new definition applies from its line on. In xas99, which has two passes, the last applies throughout. */
  valueOf({ name, definitions, imported }: SourceSymbol, index: number): Value | undefined {
    if (definitions.length === 0) {
      return this.givenValue(name) ?? (imported ? { ...absolute(0), external: name } : REGISTERS.get(name));
    }
    if (this.dialect.name !== 'genasm') return definitions[definitions.length - 1].value;
    return definitions[Math.max(0, countBefore(definitions, index + 1, placeIndex) - 1)].value;
  }

  addLocal(name: string, definition: Definition): void {
    const key = this.keyOf(name);
    const namesakes = this.locals.get(key) ?? [];
    namesakes.push({ ...newSymbol(name), definitions: [definition] });
    this.locals.set(key, namesakes);
  }

  /** The local label that is `distance` ahead, or back if that is negative. One on the line itself is not counted. */
  useLocal(name: string, distance: number, place: Place): Value | undefined {
    const namesakes = this.locals.get(this.keyOf(name)) ?? [];
    const index = place.statement.index + (distance > 0 ? 1 : 0);
    const before = countBefore(namesakes, index, (symbol) => placeIndex(symbol.definitions[0]));
    const symbol = namesakes[before + (distance > 0 ? distance - 1 : distance)] as SourceSymbol | undefined;
    symbol?.references.push(place);
    return symbol?.definitions[0].value;
  }

  /** Every name that is defined or used. */
  all(): SourceSymbol[] {
    const used = [...this.symbols.values()].filter(
      (symbol) => symbol.definitions.length + symbol.references.length > 0,
    );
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

const placeIndex = ({ place }: Definition) => place.statement.index;

/** How many items of a list in source order stand before the statement with this index. */
export function countBefore<T>(items: readonly T[], index: number, indexOf: (item: T) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (indexOf(items[middle]) < index) low = middle + 1;
    else high = middle;
  }
  return low;
}
