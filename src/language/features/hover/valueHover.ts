import { isPrintableAscii } from '../../../common/ascii';
import type { Dialect } from '../../../geneve/assembler/dialects';
import { parseDigits } from '../../../geneve/assembler/expressions/literals';
import { registerNumber } from '../../../geneve/assembler/source/names';
import { hex } from '../../../geneve/hex';
import { signedWord } from '../../../geneve/isa/words';
import { code } from '../../markdown';

const REGISTER_ROLES: Partial<Record<number, string>> = {
  0: 'It holds the opcode of a GeneveOS call, or the address of a PAB, and the count of a shift by 0. It cannot be an index.',
  11: 'BL leaves the return address here, and XOP the address of its operand.',
  12: 'It holds the CRU base address.',
  13: "BLWP, XOP and an interrupt leave the caller's WP here, for RTWP.",
  14: "BLWP, XOP and an interrupt leave the caller's PC here, for RTWP.",
  15: "BLWP, XOP and an interrupt leave the caller's ST here, for RTWP.",
};

export function describeRegister(text: string): string | undefined {
  const register = registerNumber(text);
  if (register === undefined) return undefined;
  return `${code(`R${register}`)} — the word at WP + ${2 * register}. ${REGISTER_ROLES[register] ?? ''}`.trim();
}

/** Hexadecimal, decimal, signed if that differs, binary, and the character if it is one. */
export function describeValue(value: number): string {
  const bits = value.toString(2).padStart(value > 0xff ? 16 : 8, '0');
  const forms = [
    hex(value),
    String(value),
    ...(signedWord(value) < 0 ? [String(signedWord(value))] : []),
    bits.replace(/.{4}(?!$)/g, '$& '),
    ...(isPrintableAscii(value) ? [`'${String.fromCharCode(value)}'`] : []),
  ];
  return forms.map(code).join(' = ');
}

export function describeNumber(text: string, { binaryPrefix }: Dialect): string | undefined {
  const base = text[0] === '>' ? 16 : text[0] === binaryPrefix ? 2 : 10;
  const value = parseDigits(text, base === 10 ? 0 : 1, text.length, base);
  return value !== undefined && value <= 0xffff ? describeValue(value) : undefined;
}
