import type { Assembly } from '../assembly';
import type { DebugInfo, LineEntry, ProgramSymbol } from '../debugInfo';
import { isLocalName } from '../source/names';
import { addressOf, rangeOf, type Keyword, type Statement } from '../source/statement';
import type { Definition } from '../sourceSymbol';

/** Where the linker put a module. */
export interface Placement {
  /** The CPU address of its relocatable part. */
  readonly base: number;
  /** Through the pages that were set then. Undefined in a window without one. */
  loadAddress(address: number): number | undefined;
}

export function lineKind(gives: Keyword['gives']): LineEntry['kind'] {
  return gives === 'code' || gives === 'reserved' ? gives : 'data';
}

export function debugInfoOf({ statements, symbols }: Assembly, placement: Placement): DebugInfo {
  const placed = (value: number, relocatable: boolean) => (value + (relocatable ? placement.base : 0)) & 0xffff;

  const lines: LineEntry[] = [];
  for (const statement of statements) {
    const { file, line, length, region, keyword, expansion } = statement;
    if (length === 0 || region.dummy) continue;
    const { value, relocatable } = addressOf(statement);
    const loadAddress = placement.loadAddress(placed(statement.loadAddress, region.relocatable));
    if (loadAddress === undefined) continue;
    const address = placed(value, relocatable);
    lines.push({ file, line, address, loadAddress, length, kind: lineKind(keyword?.gives), expansion });
  }

  const named = symbols
    .filter(({ name }) => !isLocalName(name))
    .flatMap(({ name, last }) => (last ? { name, ...last } : []))
    .sort((a, b) => a.place.statement.index - b.place.statement.index);
  const labelled = new Set(named.flatMap(({ kind, place }) => (kind === 'label' ? place.statement : [])));
  const followers = firstWithBytes(statements);
  const ends = dataEnds(statements, labelled);

  const describe = ({ name, place, value, kind }: Definition & { name: string }): ProgramSymbol => {
    const { file, line } = rangeOf(place);
    const address = placed(value.value, value.relocatable);
    const symbol = (kind: ProgramSymbol['kind'], size = 0, loadAddress?: number) => ({
      name,
      file,
      line,
      value: address,
      kind,
      size,
      loadAddress,
    });
    const { region, index } = place.statement;
    const first = followers[index];
    const stands =
      first &&
      !first.region.dummy &&
      addressOf(first).value - (first.padded ? 1 : 0) <= value.value &&
      value.value <= addressOf(first).value;
    // `NAME EQU $` is a common way to write a label.
    const isLabel =
      kind === 'label' || place.statement.fields.operands.some((each) => place.statement.textOf(each) === '$');
    if (!isLabel || (region.dummy && !stands)) return symbol('constant');
    if (!stands) return symbol('reserved', 0, placement.loadAddress(address));
    const gives = first.keyword?.gives ?? 'reserved';
    const loadAddress = placement.loadAddress(placed(first.loadAddress, first.region.relocatable));
    return symbol(gives, gives === 'code' ? 0 : ends[first.index] - first.loadAddress, loadAddress);
  };
  return { lines, symbols: named.map(describe) };
}

/** For each statement, itself or the next one that has a length. */
function firstWithBytes(statements: readonly Statement[]): (Statement | undefined)[] {
  const followers = new Array<Statement | undefined>(statements.length).fill(undefined);
  let next: Statement | undefined;
  for (let index = statements.length - 1; index >= 0; index--) {
    if (statements[index].length > 0) next = statements[index];
    followers[index] = next;
  }
  return followers;
}

/** For each statement that has a length, where the data from it on ends: at the next label, instruction or origin. */
function dataEnds(statements: readonly Statement[], labelled: ReadonlySet<Statement>): Int32Array {
  const ends = new Int32Array(statements.length);
  let end: number | undefined;
  for (let index = statements.length - 1; index >= 0; index--) {
    const { loadAddress, length, keyword, region } = statements[index];
    if (length > 0) ends[index] = end ??= loadAddress + length;
    const isCode = length > 0 && keyword?.gives === 'code';
    if (isCode || labelled.has(statements[index]) || region !== statements.at(index - 1)?.region) end = undefined;
  }
  return ends;
}
