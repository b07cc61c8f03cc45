import { describe, expect, it } from 'vitest';
import { assembled } from '../../support/assembling';

// The expected words are what GenASM 1.03 gave for these lines, loaded at >1000.
describe('GenASM', () => {
  it.each([
    ['divides without sign, and shifts with ^', ' DATA -7/2,-7%2,7%-2,1^4', '7FFC 0001 0007 0010'],
    ['has binary numbers and parentheses', ' DATA #101,6&3|8,(1+2)*(3+4),2*-3,--3', '0005 000A 0015 FFFA 0003'],
    ['takes characters as numbers', " DATA 'A','AB','''',''", '0041 4142 0027 0000'],
    ['moves $ on in a list', ' DATA 1,$,$', '0001 1002 1004'],
    ['keeps $ at the opcode in an address', ' AORG >100¶ MOV @$,@$', '0100: C820 0100 0100'],
    ['has $ past the opcode in an immediate value', ' AORG >100¶ LWPI $¶ CI R1,$+2', '0100: 02E0 0102 0281 0108'],
    ['takes any character for the quote of TEXT', ` TEXT 'A''B'¶ TEXT XA;BX¶ TEXT ''`, '4127 4241 3B42'],
    ['does not align a label that stands alone', ' BYTE 1¶A¶ DATA A', '0100 1001'],
    [
      'aligns the label of EVEN, not those of BSS and BES',
      ' BYTE 1¶B EVEN¶ BYTE 1¶C BSS 1¶D BES 3¶ DATA B,C,D',
      '0100 0100 0000 0000 1002 1003 1007',
    ],
    [
      'resumes each counter',
      ' DATA 1¶ AORG >100¶ DATA 2¶ RORG¶ DATA 3¶ AORG¶ DATA 4',
      '0100: 0002 0004, 1000: 0001 0003',
    ],
    ['makes labels under DORG absolute', ' DATA 1¶ DORG $¶A DATA 2¶ RORG¶ DATA A', '0001 0002'],
    ['takes an expression as a register', ' MOV R1+1,*R1+1¶ LI R1+2,3', 'C482 0203 0003'],
    ['tells parentheses from an index', ' MOV @(2+3)(R1),@2+(3)', 'C821 0005 0005'],
    ['tells names apart by case, and allows # in them', 'a EQU 1¶A EQU 2¶V# EQU 3¶ DATA a,A,V#', '0001 0002 0003'],
    ['compares with sign', ' IFLT -1¶ DATA 1¶ FI¶ IFGT >8000¶ DATA 2¶ FI¶ IFGE 0¶ DATA 3¶ FI', '0001 0003'],
    ['counts the quotes in IFS', ` IFS A,"A"¶ DATA 2¶ FI¶ IFS "",""¶ DATA 4¶ FI¶ IFGS B,A¶ DATA 5¶ FI`, '0004 0005'],
    ['nests conditionals', ' IF 0¶ IF 1¶ DATA 1¶ FI¶ DATA 3¶ FI¶ DATA 4', '0004'],
    ['ends the arguments at a blank or ;', ' MAC M¶ DATA !1,!2¶ MEND¶ M 1,2 X¶ M 3,4;X', '0001 0002 0003 0004'],
    ['substitutes inside quotes', " MAC M¶ TEXT '!0!1[1,2]!3!N!!!X'¶ MEND¶LL M ABCD", '4C4C 4243 3030 3031 2158'],
    ['lets a mnemonic win over a macro', ' MAC A¶ DATA 1¶ MEND¶ A R1,R2', 'A081'],
    [
      'lets a macro define another',
      ' MAC DXOP¶ MAC !1¶!!0 XOP !!1,!2¶ !-MEND¶ MEND¶ DXOP CALL,3¶L CALL @L',
      '2CE0 1000',
    ],
  ])('%s', (_, source, expected) => {
    expect(assembled(source, { dialect: 'genasm' })).toMatchObject({ words: expected, messages: [] });
  });

  it.each([
    ['a new value from its line on', ' DATA A¶A EQU 1¶ DATA A¶A EQU 2¶ DATA A', '0001 0001 0002', /already defined/],
    ['text that is not closed', " TEXT 'DSK4", '4453 4B34', /not closed/],
    ['a surplus operand', ' CLR R1,R2', '04C1', /more than CLR takes/],
    ['a negative size', ' AORG >100¶ DATA 1,2¶ BSS -2¶ DATA 3', '0100: 0001 0003', /goes back/],
  ])('takes %s, with a warning', (_, source, expected, warning) => {
    const { words, messages } = assembled(source, { dialect: 'genasm' });
    expect(words).toBe(expected);
    expect(messages).toEqual([expect.stringMatching(/warning/)]);
    expect(messages[0]).toMatch(warning);
  });

  // GenASM's object code lacked the 7 for the first five of these, and had it for the others.
  it.each([
    [' EVEN', true],
    [' BSS 1', true],
    [' EVEN¶ BSS 2', true],
    [' AORG >2000', true],
    [' DORG 0¶ BSS 2', true],
    [' RORG', false],
    [' BSS 2', false],
    [' EVEN¶ BYTE 0', false],
    [' EVEN¶ BSS 2¶ DATA 3', false],
    [' EVEN¶ DORG 0¶ DATA 1', false],
  ])('loses a last byte before %j only if GenASM does, and says so', (end, isLost) => {
    const { words, messages } = assembled(` DATA 1¶ BYTE 7¶${end}`, { dialect: 'genasm' });
    expect(words).toMatch(isLost ? /^0001 00/ : /^0001 07/);
    expect(messages).toEqual(isLost ? [expect.stringMatching(/^2:2: warning: GenASM loses the last byte/)] : []);
  });

  it('keeps the last byte unless its dialect is named', () => {
    expect(assembled(' DATA 1¶ BYTE 7¶ EVEN')).toMatchObject({ words: '0001 0700', messages: [] });
    expect(assembled(' IF 1¶ BYTE 7¶ FI¶ EVEN')).toMatchObject({
      words: '0700',
      messages: [expect.stringMatching(/^2:2: warning: GenASM loses the last byte of this, though it is kept here/)],
    });
  });

  it('gives macros the date, the time and the string of the command line', () => {
    const options = { clock: Date.UTC(2026, 0, 31, 12, 5, 9), macroString: 'STR' };
    const { assembly } = assembled(" MAC M¶ TEXT '!D !T !S'¶ MEND¶ M", options);
    expect(Buffer.from(assembly.code).toString()).toBe('01-31-26 12:05:09 STR');
  });
});

// The expected words are what xas99 3.6.5 gave with -R -5 -b -a 0x1000.
const XAS99 = [
  ['goes on after one blank', ' data 1 + 2 , 3  + 4', '0003 0003'],
  [
    'has its own operators',
    ' data -7/2,-7//2,7%-2,1^5,1<<4,>80>>3,2**10,~1,:101',
    'FFFD 7FFC FFFF 0004 0010 0010 0400 FFFE 0005',
  ],
  ['ignores case', 'Loop jmp LOOP', '10FF'],
  ['joins a label with a colon to the next line', ' byte 1¶a:¶* note¶ data a', '0100 1002'],
  ['has local labels', '! jmp !¶! jmp !!¶!x jmp -!¶! jmp -!x¶! jmp -!!', '1000 1002 10FE 10FE 10FC'],
  ['has lists of text', " text 'A',>4243,-'D'¶ stri 'EF','G'¶ text ''", '4142 43BC 0345 4647 00'],
  ['has floating point', ' floa 1,-12.5,0.01', '4001 0000 0000 0000 BFF4 3200 0000 0000 3F01 0000 0000 0000'],
  ['runs XORG code elsewhere', 's xorg >f040¶r b @r¶ rorg¶ data s,r', '0460 F040 1000 F040'],
  ['uses the last WEQU throughout', 'k wequ 1¶ data k¶k wequ 2', '0002'],
  ['names registers', 'sp requ r10¶ mov *sp+,sp', 'C2BA'],
  ['measures with s#', " data s#t¶t text 'ABC'¶u data 0", '0003 4142 4300 0000'],
  ['pools constants', ' ab b#2,r1¶ a w#>100,r2¶ sb b#2,r3¶ auto', 'B060 100C A0A0 100E 70E0 100C 0200 0100'],
  ['has macros', " .defm m¶ li #1,#2 + 1¶ text '#1'¶ .endm¶l .m r1, l", '0201 1001 2331'],
  ['repeats', ' .rept 3¶ data $¶ .endr', '1000 1002 1004'],
  ['compares without sign', ' .ifgt -1,1¶ data 1¶ .else¶ data 2¶ .endif¶ .ifeq none¶ data 3¶ .endif', '0001 0003'],
  ['names its version', ' .vers', '332E 362E 35'],
  ['has DXOP', ' dxop sys,2¶ sys *r1', '2C91'],
];

describe.each(['xas99', 'auto'])('xas99, as %s', (dialect) => {
  it.each(XAS99)('%s', (_, source, expected) => {
    expect(assembled(source, { dialect })).toMatchObject({ words: expected, messages: [] });
  });

  it('reads the syntax of its option -r', () => {
    expect(assembled(' li r1,   2  *  8  ; c', { dialect }).words).toBe('0201 0010');
  });

  it('takes a binary file in', () => {
    expect(assembled(' bcopy "f.bin"¶ data $', { dialect }, { '/work/f.bin': Uint8Array.of(1, 2, 0) }).words).toBe(
      '0102 0000 1004',
    );
  });
});

describe('Editor/Assembler', () => {
  it('divides with sign, and reads six characters of a name', () => {
    expect(assembled('BUFFER EQU -7/2¶ DATA BUFFERS', { dialect: 'ea' }).words).toBe('FFFD');
  });

  it("refuses another dialect's directives and operators by name", () => {
    expect(assembled(" STRI 'A'¶ DATA 1&2", { dialect: 'ea' }).messages).toEqual([
      '1:2: error: STRI belongs to xas99, not to Editor/Assembler',
      '2:8: error: this operator belongs to GenASM, not to Editor/Assembler',
    ]);
  });
});

describe('auto', () => {
  it.each([
    [' MAC M¶ MEND¶ DATA 1 +2', 'genasm', '0001'],
    [' .ifeq 0¶ DATA 1 +2¶ .endif', 'xas99', '0003'],
    [' data 1 +2', 'xas99', '0003'],
    [' CLR R1 a comment¶ DATA 1 +2', 'ea', '04C1 0001'],
    ['V# EQU 1^4¶ DATA V#', 'genasm', '0010'],
    [" TEXT -'AB'", 'ea', '41BE'],
    [' LI R1,2 * TWO', 'ea', '0201 0002'],
    [' DATA 2**3', 'xas99', '0008'],
    [' LI R1,  2', 'xas99', '0201 0002'],
    [' TEXT *AB*', 'genasm', '4142'],
    ['a EQU 1¶A EQU 2¶ DATA A', 'genasm', '0002'],
    ['Longer1 EQU 1¶ DATA LONGER1', 'xas99', '0001'],
  ])('goes by the evidence in %j', (source, dialect, words) => {
    expect(assembled(source)).toMatchObject({ words, messages: [], assembly: { dialect } });
  });

  it('finds the evidence in a copied file', () => {
    expect(assembled(' DATA 1 +2¶ COPY "b"', {}, { '/work/b': ' .rept 0\n .endr' }).words).toBe('0003');
  });

  it.each([
    [' NOP¶ DATA 1 +2', /^2:8: warning: .* makes >0001 of this, which is used, but xas99 makes >0003/],
    [' DATA 1^4', /^1:8: warning: GenASM makes >0010 .* xas99 makes >0005/],
    ['K EQU -7/2', /^1:9: warning: .* makes >FFFD .* GenASM makes >7FFC/],
    [' LI R1,$', /^1:8: warning: .* GenASM makes >02010002/],
  ])('says so where nothing decides %j', (source, warning) => {
    expect(assembled(source).messages).toEqual([expect.stringMatching(warning)]);
  });

  it('does not hide a misspelt name by taking it for a comment', () => {
    expect(assembled('offset equ 2¶ clr r1¶ li r1,4 + ofset').messages).toEqual([
      '3:12: error: ofset is not defined; did you mean offset?',
    ]);
  });

  it.each([
    ['L JNE L     : retry, then give up', '16FF'],
    [' MPYS R3¶ DIVS *R4+¶ LST R1¶ LWP R2', '01C3 01B4 0081 0092'],
    [' MOV R1,R2 * keep it', 'C081'],
    [' mov r1,r2 * keep it, or not', 'C081'],
    [" MOV *R1+,@2(R2) it's kept¶ DATA 1, 2¶ RT done", 'C8B1 0002 0001 0002 045B'],
    ['R1 EQU 1¶\tCLR\tR1\tagain¶  * indented', '04C1'],
  ])('assembles %j without a word', (source, words) => {
    expect(assembled(source)).toMatchObject({ words, messages: [] });
  });

  it('takes symbols from outside', () => {
    expect(assembled('k wequ 1¶ .ifdef debug¶ data k¶ .endif', { defines: { DEBUG: 1, K: 5 } }).words).toBe('0005');
  });
});
