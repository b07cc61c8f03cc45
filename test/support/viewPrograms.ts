/** Prints each key that is pressed, and counts them in R9. */
export const ECHO = `
START  CLR  R9
POLL   LI   R0,4
       XOP  @KEYS,0
       JNE  POLL
       MOVB R1,@KEY
       INC  R9
       LI   R0,>27
       LI   R1,KEY
       LI   R2,1
       XOP  @VIDEO,0
ECHOED JMP  POLL
KEYS   DATA 5
VIDEO  DATA 6
KEY    DATA 0
       END  START
`;

/** 200 characters, with every kind of key among them. */
export const TYPED = 'The quick brown fox, (aged 42!) said: "Hello, <b>World</b>?" {x} ~a\\b_ '.repeat(3).slice(0, 200);

/** Makes so many thousand calls, each with another argument and from 25 places in turn, so that none is folded. */
export function manyCalls(thousands) {
  const call = '       LI   R0,1\n       CLR  R1\n       MOV  R8,R2\n       XOP  @MEMORY,0\n       INC  R8\n';
  return `START  LI   R9,${thousands * 40}\nAGAIN\n${call.repeat(25)}       DEC  R9\n       JEQ  DONE\n       B    @AGAIN\nDONE   JMP  DONE\nMEMORY DATA 7\n       END  START\n`;
}
