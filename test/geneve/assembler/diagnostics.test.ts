import { describe, expect, it } from 'vitest';
import { assembled } from '../../support/assembling';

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
