import { describe, expect, it } from 'vitest';
import { rangeOf } from '../../../src/geneve/assembler/source/statement';
import { assembled } from '../../support/assembling';

describe('names', () => {
  it.each(['ea', 'genasm', 'xas99'])('keeps 5,000 apart in %s', (dialect) => {
    const numbers = Array.from({ length: 5000 }, (_, n) => n);
    const source = numbers.map((n) => ` DATA N${n}¶N${n} EQU ${n}`).join('¶');
    const { code } = assembled(source, { dialect }).assembly;
    expect(numbers.map((n) => (code[2 * n] << 8) | code[2 * n + 1])).toEqual(numbers);
  });

  it('takes accented letters in either case, except in GenASM', () => {
    expect(assembled('höhe equ 3¶ data HÖHE', { dialect: 'xas99' })).toMatchObject({ words: '0003', messages: [] });
    expect(assembled('Ö EQU 3¶ö EQU 4¶ DATA Ö,ö', { dialect: 'genasm' }).words).toBe('0003 0004');
  });
});

describe('for the editor', () => {
  const at = (place) => {
    const { line, column, endColumn, exact } = rangeOf(place);
    return `${line}:${column}-${endColumn}${exact ? '' : '?'}`;
  };
  const places = (source) =>
    Object.fromEntries(
      assembled(source).assembly.symbols.map(({ name, definitions, references }) => [
        name,
        `${definitions.map(({ place }) => at(place))} ${references.map(at)}`,
      ]),
    );

  it('knows where each name is defined and used', () => {
    expect(places(' def Go¶Go: mov @k+2(r1),@go¶k equ 2¶!x jmp -!x¶ jmp -!x')).toEqual({
      Go: '2:1-3 1:6-8,2:19-21',
      k: '3:1-2 2:10-11',
      '!x': '4:1-3 5:7-9',
    });
  });

  it('traces a name in a macro back to the body or the call, and marks one that was put together', () => {
    expect(places(' MAC M¶W!N DATA !1,K¶ MEND¶ M LONGER¶K EQU 1¶LONGER EQU 2')).toEqual({
      W0001: '2:1-4? ',
      LONGER: '6:1-7 4:4-10',
      K: '5:1-2 2:13-14',
    });
  });
});
