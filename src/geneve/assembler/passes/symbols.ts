import { countBefore } from '../../../common/countBefore';
import { SHORT_NAME, type Dialect } from '../dialects';
import type { Span } from '../source/fields';
import { nameKey, registerNumber } from '../source/names';
import { NameTable } from '../source/nameTable';
import type { Place, Statement } from '../source/statement';
import { SourceSymbol, type Definition } from '../sourceSymbol';
import { absolute, type Value } from '../value';

export class SymbolTable {
  private readonly symbols: NameTable<SourceSymbol>;
  /** The source uses a name like R1 for something of its own. */
  private hasOwnRegisters = false;
  /** Each local label is a symbol of its own; those of one name are in source order. */
  private readonly locals = new Map<string, SourceSymbol[]>();
  /** The Editor/Assembler reads no further, so a long name may be written in several ways. */
  private readonly shortened = new Map<string, SourceSymbol>();

  constructor(
    private readonly dialect: Dialect,
    defines: Readonly<Record<string, number>>,
  ) {
    this.symbols = new NameTable(dialect.caseSensitive);
    for (const [name, value] of Object.entries(defines)) this.get(name).given = absolute(value);
  }

  /** Makes an entry for a name that has none. */
  get(text: string, start = 0, end = text.length): SourceSymbol {
    return this.symbols.find(text, start, end) ?? this.symbols.add(new SourceSymbol(text.slice(start, end)));
  }

  add(symbol: SourceSymbol, name: string, definition: Definition): void {
    symbol.define(name, definition);
    if (this.dialect.name === 'ea' && name.length >= SHORT_NAME) this.shortened.set(this.shortKey(name), symbol);
    if (registerNumber(name) !== undefined) this.hasOwnRegisters = true;
  }

  /** The number of R0 to R15 if that stands there, and the source gives it no other meaning. */
  register({ text }: Statement, { start, end }: Span): number | undefined {
    const number = registerNumber(text, start, end);
    const isOwn = number !== undefined && this.hasOwnRegisters && this.get(text, start, end).first;
    return isOwn ? undefined : number;
  }

  /** Notes a use of a name, which may end in a colon, and gives its value there if it has one so far. */
  use(place: Place): Value | undefined {
    const { statement, start, end } = place;
    let symbol = this.get(statement.text, start, statement.text[end - 1] === ':' ? end - 1 : end);
    const { name } = symbol;
    if (!symbol.isKnown && name.length >= SHORT_NAME) symbol = this.shortened.get(this.shortKey(name)) ?? symbol;
    symbol.noteUse(place);
    const value = symbol.definitionAt(statement, this.dialect)?.value ?? symbol.given;
    return value ?? (symbol.imported && { value: 0, relocatable: false, external: name });
  }

  addLocal(name: string, definition: Definition): void {
    const key = nameKey(this.dialect, name);
    const namesakes = this.locals.get(key) ?? [];
    const symbol = new SourceSymbol(name);
    symbol.define(name, definition);
    namesakes.push(symbol);
    this.locals.set(key, namesakes);
  }

  /** The local label that is `distance` ahead, or back if that is negative. One on the line itself is not counted. */
  useLocal(name: string, distance: number, place: Place): Value | undefined {
    const namesakes = this.locals.get(nameKey(this.dialect, name)) ?? [];
    const index = place.statement.index + (distance > 0 ? 1 : 0);
    const before = countBefore(namesakes, index, ({ first }) => first?.place.statement.index ?? 0);
    const symbol = namesakes[before + (distance > 0 ? distance - 1 : distance)] as SourceSymbol | undefined;
    symbol?.noteUse(place);
    return symbol?.first?.value;
  }

  /** Every name that is defined or used. */
  all(): SourceSymbol[] {
    const used = this.symbols.items.filter((symbol) => symbol.first !== undefined || symbol.isUsed);
    return used.concat([...this.locals.values()].flat());
  }

  *definedNames(): Iterable<string> {
    for (const { name, isKnown } of this.symbols.items) if (isKnown) yield name;
  }

  private shortKey(name: string): string {
    return nameKey(this.dialect, name.slice(0, SHORT_NAME));
  }
}
