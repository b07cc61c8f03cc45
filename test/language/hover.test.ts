import { describe, expect, test } from 'vitest';
import { startEditor } from '../support/editor';

async function markdownAt(lines, marked, others = {}) {
  const editor = await startEditor({ 'a.a99': lines, ...others });
  return (await editor.requestAt('hover', 'a.a99', marked))?.contents.value;
}

/** As a reader sees it. */
async function hoverAt(lines, marked, others = {}) {
  return (await markdownAt(lines, marked, others))?.replace(/\\(.)|&ensp;|`/g, '$1').replaceAll('\u00a0', ' ');
}

async function hints(lines, others = {}) {
  const editor = await startEditor({ 'a.a99': lines, ...others });
  const range = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
  return (await editor.request('inlayHint', 'a.a99', { range }))
    .map(({ position, label }) => `${position.line + 1} ${label}`)
    .sort();
}

const LIBRARIES = ['FIVE   DATA 5', 'SIX    DATA 6', 'EIGHT  DATA 8'];
const PAB = [
  'PAB    BYTE 0,>14,0,0',
  '       DATA BUF,0,80,0,0',
  '       BYTE 0,10',
  "       TEXT 'DSK1.NOTES'",
  'BUF    BSS  80',
];

test("an instruction shows its operation, its status bits, and this line's cycles and words", async () => {
  const text = await hoverAt(['       AORG >0400', '       A    *R1+,@>2000'], '|A    *');
  expect(text).toContain('destination + source → destination');
  expect(text).toContain('**Status bits:** L> A> EQ C OV ');
  // With everything on the chip: 4, with 3 for *R1+ and 1 for a symbolic address.
  expect(text).toContain('**Cycles:** 8,');
  expect(text).toContain('4 bytes at >0400: A831 2000');
});

test('an instruction with an error, or after END, shows no words', async () => {
  expect(await hoverAt(['       MOV  @NONE,R1'], 'MOV')).toMatch(/from 3, with code and operands on chip$/);
  expect(await hoverAt(['       END', '       MPYS R1'], 'MPYS')).toMatch(/the TMS9900 does not.$/);
});

test('an address in an instruction shows as loaded, and a REF by its name', async () => {
  expect(await hoverAt(['       REF  OUT', '       RT', 'HERE   MOV  @HERE,@OUT'], 'MOV')).toMatch(
    /6 bytes at >0402: C820 0402 OUT$/,
  );
});

test('a directive names its dialect', async () => {
  expect(await hoverAt(["       stri 'AB'"], 'stri')).toMatch(/In xas99 only.\n\n3 bytes at >0400: 02 41 42$/);
});

test('a symbol shows its value, its line and the comment above that', async () => {
  const lines = [
    '*****',
    '* Columns in a row',
    'WIDTH  EQU  2*40',
    'START  LI   R1,-WIDTH',
    'NEXT   JMP  START',
    '       B    @NEXT',
  ];
  expect(await hoverAt(lines, '-W|IDTH')).toBe(
    "WIDTH = >0050 = 80 = 0101 0000 = 'P'\n\ngeneve-asm\n* Columns in a row\nWIDTH  EQU  2*40\n\n\na.a99:3",
  );
  expect(await hoverAt(lines, '@|NEXT')).toMatch(/^NEXT = >0404 \(relocatable: >0004 after/);
});

test('a symbol that GenASM defines twice shows the value that holds there', async () => {
  const lines = ['N      EQU  #1', '       DATA N,0', 'N      EQU  #10', '       DATA N,#1'];
  expect(await hoverAt(lines, 'N,0')).toMatch(/^N = >0001/);
  expect(await hoverAt(lines, 'N,#1')).toMatch(/^N = >0002/);
});

test('a REF shows the line of the other module, a macro its body, a number its forms and a comment nothing', async () => {
  const lines = [
    '       REF  PRINT',
    '       MAC  ZERO',
    '       CLR  !1',
    '       MEND',
    '       ZERO R11',
    '       DATA >FFFE  see PRINT',
  ];
  expect(await hoverAt(lines, 'PRINT', { 'b.a99': ['       DEF  PRINT', 'PRINT  RT'] })).toContain(
    'PRINT  RT\n\n\nb.a99:2',
  );
  expect(await hoverAt(lines, 'ZERO R11')).toContain('MAC  ZERO\n       CLR  !1');
  expect(await hoverAt(lines, 'R11')).toContain('BL leaves the return address here');
  expect(await hoverAt(lines, '>FF|FE')).toBe('>FFFE = 65534 = -2 = 1111 1111 1111 1110');
  expect(await hoverAt(lines, 'see P|RINT')).toBeUndefined();
});

test('an XOP shows its call, with the registers and what the source puts into them', async () => {
  const lines = [
    '       LI   R0,>27',
    '       LI   R1,HELLO',
    '       CLR  R2',
    '       XOP  @SIX,0',
    ...LIBRARIES,
    "HELLO  TEXT 'HI'",
    '       BYTE 0',
  ];
  const text = await hoverAt(lines, 'XOP');
  expect(text).toMatch(/^\*\*video.writeTTY\*\*/);
  expect(text).toContain('| in R0 | opcode | >0027 |');
  expect(text).toContain('| in R1 | text | "HI" |');
  expect(text).toContain('| in R2 | length | >0000');
  expect(await hoverAt(lines, '@S|IX')).toMatch(/^\*\*video.writeTTY[^]*SIX = /);
});

test('a PAB shows its fields on each of its lines, and where its label is used', async () => {
  const lines = ['       LI   R0,PAB', '       XOP  @EIGHT,0', ...LIBRARIES, ...PAB];
  const text = await hoverAt(lines, 'R0,|PAB');
  expect(text).toContain('| >00 opcode | >00 (OPEN) | >08 record length | >0050 (80) |');
  expect(text).toContain('| >01 mode | >14 (DIS/VAR, input, sequential) |');
  expect(text).toContain('| >03 buffer | >000428 (BUF) |');
  expect(text).toContain('| >0F name | "DSK1.NOTES" (length 10) |');
  const bold = async (marked) => (await hoverAt(lines, marked)).match(/(?<=\*\*)>.. [a-z]+/g);
  expect(await bold('BUF,0,80,|0')).toEqual(['>0A memory', '>0B true']);
  expect(await bold('BYTE 0,1|0')).toEqual(['>0F name']);
  expect(await bold('DSK1')).toEqual(['>0F name']);
  expect(await bold('DATA BUF')).toBeNull();
  expect(await hoverAt(lines, 'BSS')).not.toContain('is a PAB');
  expect(await hoverAt(lines, 'XOP')).toMatch(/^\*\*device.OPEN[^]*"DSK1.NOTES"/);
});

test("a source's text stays text", async () => {
  const name = '[a](x:y)|<b>`*';
  const lines = [
    '* ```',
    '* ``` ![a](x:y)',
    'PAB    DATA 0,0,0,0,0,0,0,14',
    `       TEXT '${name}'`,
    '       LI   R0,PAB',
  ];
  const markdown = await markdownAt(lines, 'R0,|PAB');
  expect(markdown).toContain('````geneve-asm\n* ``` ![a](x:y)\nPAB    DATA 0,0,0,0,0,0,0,14\n````\n');
  expect(markdown).toContain('\\[a\\]\\(x\\:y\\)\\|\\<b\\>\\`\\*');
  expect(await markdownAt(['A`[B]  DATA 0'], 'A`')).toMatch(/^`` A`\[B\] `` = /);
});

describe('an inlay hint', () => {
  test.each([
    ['R0 from a constant', ['TTY    EQU  >27', '       LI   R0,TTY', '       LI   R1,0'], 'video.writeTTY'],
    ['R0 cleared', ['       CLR  R0'], 'video.setMode'],
    ['R0 from a word', ['       MOV  @SIX,R0'], 'video.scrollUp'],
    ['R0 through another register', ['       LI   R3,1', '       MOV  R3,R0', '       INC  R0'], 'video.setCursor'],
    ['a loop in between', ['       LI   R0,>27', 'LOOP   DEC  R2', '       JNE  LOOP'], 'video.writeTTY'],
    [
      'two ways there',
      ['       CLR  R0', '       JEQ  BOTH', '       LI   R0,1', 'BOTH   NOP'],
      'video.setMode or video.getMode',
    ],
    [
      'a caller that sets R0',
      ['       LI   R0,>27', '       BL   @CALL', '       BLWP @0', 'CALL   NOP'],
      'video.writeTTY',
    ],
    ['a table that leads there too', ['       DATA HERE', '       CLR  R0', 'HERE   NOP'], 'video.setMode or another'],
    ['a subroutine in between', ['SUB    RT', '       CLR  R0', '       BL   @SUB'], 'video call'],
    ['R0 counted up by *R0+', ['       CLR  R0', '       MOV  *R0+,R1'], 'video call'],
    ['R0 as half of a product', ['       CLR  R0', '       MPYS R3'], 'video call'],
    ['another workspace', ['       CLR  R0', '       LWPI >F020'], 'video call'],
    ['R0 from a variable', ['       INC  @FIVE', '       RT', '       MOV  @FIVE,R0'], 'video call'],
    ['an undefined name', ['       LI   R0,NONE'], 'video call'],
    ['an opcode that there is not', ['       LI   R0,>77'], 'video call >77'],
  ])('follows %s', async (_, before, name) => {
    expect(await hints([...before, '       XOP  @SIX,0', ...LIBRARIES])).toEqual([`${before.length + 1} ${name}`]);
  });

  test('knows which video calls keep R0 for the next', async () => {
    const twice = (opcode) => [`       LI   R0,${opcode}`, 'AGAIN  XOP  @SIX,0', '       JNE  AGAIN', ...LIBRARIES];
    expect(await hints(twice('>27'))).toEqual(['2 video.writeTTY']);
    expect(await hints(twice('1'))).toEqual(['2 video.getMode or another']);
  });

  test('names a device call by the opcode that the PAB has at that point', async () => {
    const call = ['       LI   R0,PAB', '       XOP  @EIGHT,0'];
    expect(await hints([...call, ...LIBRARIES, ...PAB])).toEqual(['2 device.OPEN']);
    const read = ['       LI   R1,>0200', '       MOVB R1,*R0', '       XOP  @EIGHT,0'];
    const close = ['       MOVB @ONE,@PAB', '       XOP  @EIGHT,0', 'ONE    BYTE 1,0'];
    expect(await hints([...call, ...read, ...close, ...LIBRARIES, ...PAB])).toEqual([
      '2 device.OPEN',
      '5 device.READ',
      '7 device.CLOSE',
    ]);
  });

  test('sees whether a routine on the way writes to the PAB', async () => {
    const lines = (routine) => [
      '       BL   @SUB',
      '       DATA 1',
      '       LI   R0,PAB',
      '       XOP  @EIGHT,0',
      '       CLR  @PAB',
      '       BLWP @0',
      `SUB    ${routine}`,
      '       RT',
    ];
    expect(await hints([...lines('CLR  @BUF'), ...LIBRARIES, ...PAB])).toEqual(['4 device.OPEN']);
    expect(await hints([...lines('INC  @PAB'), ...LIBRARIES, ...PAB])).toEqual(['4 device call']);
  });

  test('does not trust the assembled opcode of a PAB that is used again', async () => {
    const lines = ['AGAIN  LI   R0,PAB', '       XOP  @EIGHT,0', '       MOVB R5,@PAB', '       JMP  AGAIN'];
    expect(await hints([...lines, ...LIBRARIES, ...PAB])).toEqual(['2 device.OPEN or another']);
  });

  test('stands at each use of a macro and of a DXOP, and not at an XOP that is no call', async () => {
    const macro = [
      '       .defm video',
      '       li   r0,#1',
      '       xop  @six,0',
      '       .endm',
      '       .video 0',
      '       .video >27',
    ];
    const others = ['       dxop sys,0', '       li   r0,5', '       sys  @five', '       xop  @five,1'];
    expect(await hints([...macro, ...others, ...LIBRARIES])).toEqual([
      '3 video.setMode or video.writeTTY',
      '5 video.setMode',
      '6 video.writeTTY',
      '9 keyboard.readBasic',
    ]);
  });

  test('finds the library in another module', async () => {
    const lines = ['       REF  SIX', '       LI   R0,>27', '       XOP  @SIX,0'];
    expect(await hints(lines, { 'b.a99': ['       DEF  SIX', ...LIBRARIES] })).toEqual(['3 video.writeTTY']);
  });
});
