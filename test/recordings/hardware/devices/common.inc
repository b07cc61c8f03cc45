* The start of every probe. R10 points at the next result word; R8 and
* R9 are these routines' own.
       AORG >0400
       LI   R10,>3000
       B    @START
VDATA  EQU  >F100
VCTRL  EQU  >F102
VPAL   EQU  >F104
VINDIR EQU  >F106
DECREM EQU  >FFFA
FLAGS  EQU  >1EE0
*
* Write VDP registers. Followed by words >rrvv, ended by -1.
REGS   MOV  *R11+,R8
       JLT  REGS1
       ORI  R8,>8000
       SWPB R8
       MOVB R8,@VCTRL
       SWPB R8
       MOVB R8,@VCTRL
       JMP  REGS
REGS1  RT
*
* Set the VRAM address. Followed by the offset, plus >4000 for writing.
SEEK   MOVB @1(R11),@VCTRL
       MOVB *R11,@VCTRL
       B    @2(R11)
*
* Write to VRAM. Followed by an even count and that many bytes.
PUT    MOV  *R11+,R8
PUT1   MOVB *R11+,@VDATA
       DEC  R8
       JNE  PUT1
       RT
*
* Fill VRAM. Followed by the count and the byte times 256.
FILL   MOV  *R11+,R8
FILL1  MOVB *R11,@VDATA
       DEC  R8
       JNE  FILL1
       B    @2(R11)
*
* Read two bytes of VRAM into R0.
GET2   MOVB @VDATA,R0
       SWPB R0
       MOVB @VDATA,R0
       SWPB R0
       RT
*
* Read a status register into R0, and leave it selected. Followed by
* its number.
STATUS MOVB @1(R11),@VCTRL
       LI   R8,>8F00
       MOVB R8,@VCTRL
       MOVB @VCTRL,R0
       SRL  R0,8
       B    @2(R11)
*
* Wait for the next frame flag, with S#0 selected. R0 gets the OR of
* the flags seen on the way, and the last sprite number.
FRAME  MOVB @VCTRL,R0
       CLR  R0
FRAME1 ANDI R0,>E000
       SOCB @VCTRL,R0
       JGT  FRAME1
       JEQ  FRAME1
       SRL  R0,8
       RT
*
* Start a stopwatch on the decrementer.
TIME0  LI   R12,FLAGS
       SBO  1
       SETO @DECREM
       RT
*
* Read it into R0, in units of 4 cycles.
TIME1  MOV  @DECREM,R0
       INV  R0
       RT
*
* Wait 18 cycles for each count. Followed by the count.
DELAY  MOV  *R11+,R8
DELAY1 DEC  R8
       NOP
       JNE  DELAY1
       RT
