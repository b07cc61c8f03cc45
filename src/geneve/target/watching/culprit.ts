import { instructionOf } from '../../isa/decode';
import { shortName, type FinishedCall } from '../calls/systemCall';
import type { CodeAddress, ProgramMap } from '../code/programMap';
import type { Geneve } from '../geneve';

/** An instruction as it was when it ran. It may have been overwritten or mapped away since. */
export interface RunInstruction {
  at: CodeAddress;
  opcode: number;
}

/** Who has touched what is watched. */
export type Culprit = RunInstruction | FinishedCall | { vdpCommand: string } | 'interrupt';

export function instructionAt({ machine, program }: Geneve, address: number): RunInstruction {
  return { at: program.here(address), opcode: machine.memory.peekWord(address) };
}

/** `MOV at notes.a99:28`, `OPEN at notes.a99:29` */
export function describeCulprit(culprit: Culprit, program: ProgramMap): string {
  if (culprit === 'interrupt') return 'an interrupt';
  if ('vdpCommand' in culprit) return `the VDP's command ${culprit.vdpCommand}`;
  const name = 'library' in culprit ? shortName(culprit) : instructionOf(culprit.opcode)?.mnemonic;
  return `${name ?? 'an illegal opcode'} at ${program.nameCode(culprit.at)}`;
}
