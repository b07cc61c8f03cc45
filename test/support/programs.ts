// Small programs for the debugger's tests. A comment such as `write1` marks a line for a test to find.

export const COUNTER = `
START  CLR  R1
LOOP   INC  R1
       MOV  R1,@TOTAL
       CI   R1,5
       JNE  LOOP
       MOV  @TOTAL,R2
DONE   BLWP @0
TOTAL  DATA 0
FLAG   BYTE 65
TITLE  TEXT 'Five'
       EVEN
TABLE  DATA 1,2,3
LIMIT  EQU  5
       END`;

export function pab(label, name, { opcode = 0, mode = 0x12, buffer = 'BUF', length = 80, count = 0 } = {}) {
  return `${label.padEnd(6)} BYTE ${opcode},${mode},0,0
       DATA ${buffer},0,${length},0,${count}
       BYTE 0,${name.length}
       TEXT '${name}'
       EVEN`;
}

/** Sets the PAB's opcode and mode, and makes the call. */
export function call(word, mark) {
  return `       LI   R1,>${word}
       MOV  R1,@PAB
       XOP  @DEV,0 ; ${mark}`;
}

export function program(code, data = '') {
  return `START  LI   R0,PAB
${code}
DONE   BLWP @0
DEV    DATA 8
VIDEO  DATA 6
${data}
BUF    TEXT 'Geneve!'
       BSS  81
       END`;
}

/** Means to write 7 bytes, but OPEN overwrites the count. */
export const FILES = program(
  `${call('0012', 'open')}
${call('0312', 'write1')}
       LI   R2,3
       MOV  R2,@PAB+12
${call('0312', 'write2')}
${call('0112', 'close')}
${call('0014', 'reopen')}
${call('0214', 'read1')}
${call('0214', 'read2')}
${call('0214', 'eof')}
       LI   R0,>27
       LI   R1,BUF
       LI   R2,7
       XOP  @VIDEO,0 ; print`,
  pab('PAB', 'DSK1.NOTES', { count: 7 }),
);

export const CALLS = `
START  LI   R1,1
       BL   @OUTER
       BL   @SKIP ; with data
       DATA 1,2
       BL   @STRING ; with text
       TEXT 'Some text of an even length.'
       BYTE 0,0
       BLWP @VECTOR ; switch
       DATA 7
       LI   R2,2
DONE   BLWP @0
OUTER  MOV  R11,R10
       BL   @INNER
       B    *R10
INNER  INC  R1
       RT ; from inner
SKIP   B    @4(R11)
STRING MOV  *R11+,R3
       JNE  STRING
       RT ; from string
VECTOR DATA WS2,OTHER
OTHER  MOV  *R14+,R1
       BL   @INNER ; in other
       RTWP
WS2    BSS  32
       END`;

/** For a bare machine: the decrementer interrupts about every tenth instruction. */
export const INTERRUPTS = `
       AORG >0400
START  LI   R1,WS2
       MOV  R1,@>000C
       LI   R1,TICK
       MOV  R1,@>000E
       LI   R1,40
       MOV  R1,@>FFFA
       LI   R12,>1EE0
       SBO  1
       LIMI 3
LOOP   INC  R2
       BL   @WORK
       JMP  LOOP
WORK   INC  R3
       RT
TICK   INC  R0
       RTWP
WS2    BSS  32
       END`;

/** The copy sets R5 to 2 and ends, and the first task sets it to 1 and waits. */
export const FORK = `
START  LI   R0,10
       XOP  @UTIL,0
       JMP  PARENT
CHILD  LI   R5,2
       BLWP @0
PARENT LI   R5,1
WAIT   JMP  WAIT
UTIL   DATA 9
       END`;

/** Writes these operands of BYTE with WriteTTY. */
export function printing(bytes) {
  return `START  LI   R0,>27
       LI   R1,T
       CLR  R2
       XOP  @V,0
       BLWP @0
V      DATA 6
T      BYTE ${bytes},0
       END`;
}

export const MACROS = `
       .defm twice
       inc  #1
       inct #1
       .endm
start  clr  r1
       .twice r1
       .twice r2
done   blwp @0
       end`;
