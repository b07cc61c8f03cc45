import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/geneve/assembler/limits';
import { rangeOf } from '../../../src/geneve/assembler/source/statement';
import { assembled, lines } from '../../support/assembling';

describe('errors', () => {
  it('gives one for a broken line, and checks the later ones', () => {
    expect(assembled(' CLR @BUF(R2¶ NOP¶ DATA A,B¶ MOV R1').messages).toEqual([
      '1:10: error: this ( is not closed',
      '3:7: error: A is not defined',
      '3:9: error: B is not defined',
      '4:2: error: an operand is missing: MOV source,destination',
    ]);
  });

  it.each([
    [' CLR R16', '1:6: error: R16 is not a register from 0 to 15'],
    [' CLR @2(R0)', '1:9: error: R0 cannot be an index register'],
    [' CLR R1,R2', '1:8: error: this is more than CLR takes: CLR source'],
    [' SRL R1,16', '1:9: error: a shift count must be 0 to 15, not 16'],
    [' JMP $+258', '1:6: error: the target is 2 bytes too far for a jump'],
    [' JMP $-256', '1:6: error: the target is 2 bytes too far for a jump'],
    [' DATA 1/0', '1:8: error: division by zero'],
    [" DATA 'ABC'", '1:7: error: a word holds at most two characters; use TEXT for more'],
    [" TEXT 'a→b'", '1:7: error: the character → does not fit a byte'],
    ['A DATA A+A', '1:8: error: the result is neither absolute nor relocatable'],
    ['GO:LI R0,1', '1:7: error: GO:LI counts as a label, since no blank follows the colon'],
    [" text 'A',13", '1:11: error: text in quotes is wanted here; numbers go after BYTE'],
    [' NOP¶RT', '2:1: warning: RT counts as a label, since it starts in column 1'],
    [' B @GO¶ BYTE 1¶GO¶ RT', '1:4: warning: the target >0005 is odd; is an EVEN missing before it?'],
    [' SRL R1,R3', '1:9: warning: this shifts by the number of the register; only R0 can hold a count'],
    [' ORG >400', '1:2: error: ORG is no instruction, directive or macro; did you mean AORG?'],
    [' LI R1,$1F', '1:8: error: $1F is not defined; did you mean >1F?'],
    [' REF X¶ DATA X+2', '2:7: error: X is a REF, so it cannot be part of an expression'],
    ['A EQU B¶B EQU 1¶ DATA 1/A', '1:7: error: the value of B is needed here, but it is not defined until main.a99:2'],
    ['A NOP¶A NOP', '2:1: error: A is already defined at main.a99:1'],
    ['1A NOP', '1:1: error: 1A cannot be a name, since it starts with 1'],
    [' AORG >FFFE¶ DATA 1,2', '2:2: error: this goes past >FFFF, the end of the address space'],
    [' .ifdef a¶ nop', '1:2: error: no .ENDIF closes this'],
    [' .defm m¶ clr r16¶ .endm¶ .m', '2:6: error: r16 is not a register from 0 to 15 (in macro m, used at main.a99:4)'],
    [' COPY "NONE"', '1:7: error: cannot find the file NONE'],
  ])('reports %j', (source, message) => {
    expect(assembled(source).messages).toEqual([message]);
  });

  it.each([
    ['LOOP JMP LOPO', 'LOOP JMP LOOP'],
    [' MVO R1,R2', ' MOV R1,R2'],
    ['B BSS 2¶ CLR B', 'B BSS 2¶ CLR @B'],
    [' LI R1,@2', ' LI R1,2'],
    [' CLR @2(R1', ' CLR @2(R1)'],
    [' DATA 0x1F', ' DATA >1F'],
    [" TEXT 'AB", " TEXT 'AB'"],
    [' JMP $+400', ' B    @$+400'],
    ['CLR R1', '       CLR R1'],
    ['  GO CLR R1', 'GO CLR R1'],
    [' .defm m¶ b @#1¶ .endm¶start .m strat', ' .defm m¶ b @#1¶ .endm¶start .m start'],
  ])('suggests a fix for %j', (source, fixed) => {
    const [{ line, column, endColumn, text }] = assembled(source).assembly.diagnostics[0].fixes;
    const rows = source.split('¶');
    rows[line - 1] = rows[line - 1].slice(0, column - 1) + text + rows[line - 1].slice(endColumn - 1);
    expect(rows.join('¶')).toBe(fixed);
    expect(assembled(fixed).messages).toEqual([]);
  });

  it('keeps control characters of the source out of the message', () => {
    expect(assembled(' X\x9b2J').messages[0]).not.toContain('\x9b');
  });
});

describe('limits', () => {
  it('names the files of a circle', () => {
    const { messages } = assembled(' COPY "a"', {}, { '/work/a': ' COPY "b"', '/work/b': ' COPY "main.a99"' });
    expect(messages).toEqual(['b:1:7: error: COPY goes round in a circle: main.a99 → a → b → main.a99']);
  });

  it.each([
    [' MAC M¶ M¶ MEND¶ M', /^4:2: error: macro M does not end: .* limit of 256/],
    [' .defm m¶ .m¶ .m¶ .endm¶ .m', /^5:2: error: macro m does not end/],
    [' MAC M¶ M !1!1!1¶ MEND¶ M X', /macro M is longer than the limit of 4096 characters/],
    [' .ifeq 0¶ copy "main.a99"¶ .endif', /main.a99 does not end/],
    [' .rept 60000¶ .rept 60000¶*¶ .endr¶ .endr', /^1:2: error: .rept takes the source over the limit of 300000 lines/],
    [' .rept 999¶ aorg 0¶ bss 60000¶ .endr', /larger than the limit of 4 MB/],
    [` .rept 3000¶*${'-'.repeat(3000)}¶ .endr`, /.rept takes the source over the limit of 8000000 characters/],
    [' .rept 65¶ save 0,2¶ .endr', /more than the limit of 64 SAVEs/],
    [` DATA ${'('.repeat(500)}`, /nested deeper than the limit of 64/],
  ])('refuses source %#', (source, message) => {
    expect(assembled(source).messages).toEqual([expect.stringMatching(message)]);
  });

  it('gives no more than 2,000 warnings', () => {
    expect(assembled(' BYTE 999¶'.repeat(2100)).messages).toHaveLength(2000);
  });

  it('refuses a file that is too large, or no text', () => {
    expect(assembled(new Uint8Array(LIMITS.fileBytes + 1)).messages).toEqual([
      '1:1: error: cannot read it: it is larger than the limit of 16 MB',
    ]);
    expect(assembled(Uint8Array.of(0xff, 0, 0, 7, 0)).messages).toEqual([
      '1:1: error: cannot read it: it is not a text file',
    ]);
  });

  it('stops after many errors', () => {
    expect(assembled(lines(' XXX').repeat(3000)).messages.at(-1)).toMatch(/stopped after the limit of 2000 errors/);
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
