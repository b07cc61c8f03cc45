import { basename } from 'pathe';
import { hexBytes, hexDigits } from '../../hex';
import { cyclesOf } from '../../isa/cycles';
import { getWord } from '../../storage/bytes';
import { bytesOf, type Assembly } from '../assembly';
import { isLocalName } from '../source/names';
import { addressOf, type Statement } from '../source/statement';

const BYTES_IN_A_ROW = 6;
const HEADING = row('Line', 'Addr', 'Code', 'Cyc', 'Source');

function row(line: string, address: string, code: string, cycles: string, text: string): string {
  return `${line.padStart(6)} ${address.padEnd(5)} ${code.padEnd(17)} ${cycles.padStart(3)}  ${text}`.trimEnd();
}

/**
 * A row for each line, with its address, its code and an instruction's cycles on chip; then the symbols.
 * With `base`, relocatable addresses are shown as linked there. Otherwise they count from 0 and are marked `r`.
 */
export function listingOf(assembly: Assembly, base?: number): string[] {
  const patches = new Map(assembly.patches.map((patch) => [patch.offset, patch]));
  const shown = (value: number, relocatable: boolean) =>
    relocatable && base === undefined
      ? `${hexDigits(value, 4)}r`
      : hexDigits((value + (relocatable ? (base ?? 0) : 0)) & 0xffff, 4);

  const codeOf = (statement: Statement, from: number) => {
    const bytes = bytesOf(assembly, statement).subarray(from, from + BYTES_IN_A_ROW);
    const words = Array.from({ length: Math.ceil(bytes.length / 2) }, (_, n) => {
      const patch = patches.get(statement.offset + from + 2 * n);
      if (!patch) return hexBytes(bytes.subarray(2 * n, 2 * n + 2));
      return patch.external ? '0000e' : shown(getWord(bytes, 2 * n), true);
    });
    return words.map((word) => word.padEnd(5)).join(' ');
  };

  const rows = [HEADING];
  let file: string | undefined;
  let listed = true;
  for (const statement of assembly.statements) {
    const { keyword, state, expansion, length, value, fields } = statement;
    const name = state === 'assembled' ? keyword?.name : undefined;
    if (name === 'UNL' || name === 'LIST') listed = name === 'LIST';
    if (!listed) continue;
    if (expansion.length === 0 && statement.file !== file) rows.push('', `> ${basename((file = statement.file))}`);

    const { value: address, relocatable } = addressOf(statement);
    const bytes = bytesOf(assembly, statement);
    const line = `${expansion.length > 0 ? '+' : state === 'skipped' ? '-' : ''}${statement.line}`;
    const placed = state === 'assembled' && (length > 0 || (fields.label && !keyword));
    const code = bytes.length > 0 ? codeOf(statement, 0) : value === undefined ? '' : `=${hexDigits(value, 4)}`;
    const cycles = keyword?.instruction && bytes.length > 0 ? String(cyclesOf(getWord(bytes, 0))) : '';
    rows.push(row(line, placed ? shown(address, relocatable) : '', code, cycles, statement.text));
    for (let from = BYTES_IN_A_ROW; from < bytes.length; from += BYTES_IN_A_ROW) {
      rows.push(row('', shown(address + from, relocatable), codeOf(statement, from), '', ''));
    }
  }

  const symbols = assembly.symbols.flatMap(({ name, last, imported }) => {
    const value = last?.value;
    if (isLocalName(name) || (!value && !imported)) return [];
    return `${name.padEnd(16)} ${value ? `>${shown(value.value, value.relocatable)}` : 'REF'}`;
  });
  return [...rows, '', 'Symbols', ...symbols.sort()];
}
