// Node compiles code only once it has run for a while, and again whenever it meets a new case. Left to the user's keys,
// that makes the first few in a long source five times as slow as the rest.
import type { HostReader } from '../geneve/storage/hostFiles';
import { workspaceDiagnostics } from './features/diagnostics';
import { Workspace } from './workspace/workspace';

const NO_FILES: HostReader = { stat: () => undefined, list: () => [], read: () => new Uint8Array(), realPath: String };
const ROUTINES = 20;
/** Most of its beginnings are errors, each of another kind. */
const TYPED = 'NEW    MOVB @B1+2(R3),*R2+  COPY IT';

/** With a wrong name length, which sets off the longest search. */
const routine = (n: number) => `* A ROUTINE
K${n}  EQU  2*${n}+1
S${n}  LI   R0,P${n}       OPEN THE FILE
       XOP  @EIGHT,0
       LI   R1,T${n}
L${n}  MOVB *R1+,@B${n}(R2)
       SRL  R3,8
       MOV  R3,*R10+
       AI   R2,-K${n}
       JNE  L${n}
       BL   @S0
       RT

P${n}  DATA >0014,0,B${n},0,80,0,0
       BYTE 0,9
T${n}  TEXT 'DSK1.NOTES'
B${n}  BSS  5
       EVEN
`;

/** Each step types a key into a made-up source that nobody sees, in a few milliseconds. */
export function* warmUpKeys() {
  const workspace = new Workspace(NO_FILES);
  const source = Array.from({ length: ROUTINES }, (_, n) => routine(n)).join('');
  for (let length = 0; length <= TYPED.length; length++) {
    workspace.setText('untitled:warm-up', `${source}${TYPED.slice(0, length)}\nEIGHT  DATA 8\n`);
    yield workspaceDiagnostics(workspace);
  }
}
