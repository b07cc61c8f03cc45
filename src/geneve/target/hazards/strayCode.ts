import { hex } from '../../hex';
import type { Machine } from '../../machine/machine';
import { isRam } from '../../machine/memory/pages';
import type { CodeAddress, ProgramMap } from '../code/programMap';
import type { Hazard } from './hazard';

/** Notices that the CPU has left the program's code, and which of its lines led there. */
export class StrayCode {
  /** Where an illegal opcode would only continue a run of them. */
  private next = -1;
  /** The last branch, call or return. They are no part of the state, since they only say where to warn. */
  private from = -1;
  private to = -1;

  constructor(
    private readonly cpu: Machine['cpu'],
    private readonly program: ProgramMap,
  ) {}

  /** To be told of each branch, call and return. */
  transferred(to: number): void {
    this.from = this.cpu.instructionAddress;
    this.to = to;
  }

  illegal(address: number, opcode: number): { hazard: Hazard; at: CodeAddress } | undefined {
    const { program } = this;
    const continuesRun = address === this.next;
    this.next = (address + 2) & 0xffff;
    if (continuesRun) return undefined;
    const here = program.here(address);
    const cause = address === this.to ? this.from : (address - 2) & 0xffff;
    return { hazard: explain(address, opcode, program), at: program.entryAt(here) ? here : program.here(cause) };
  }

  save(): number {
    return this.next;
  }

  restore(next: number): void {
    this.next = next;
  }
}

/** Explains an illegal opcode: either the word is no instruction, or there is no memory at the address at all. */
function explain(address: number, opcode: number, program: ProgramMap): Hazard {
  const at = program.here(address);
  if (at.page !== undefined && !isRam(at.page)) {
    const text =
      `The program goes on at ${hex(address)}, in unmapped memory: ` +
      `that window shows physical page ${hex(at.page, 2)}, which is not RAM.`;
    return { kind: 'unmappedMemory', text, back: 2 };
  }
  const entry = program.entryAt(at);
  let text = `Illegal opcode ${hex(opcode)} at ${hex(address)}.`;
  if (entry) text += entry.kind === 'code' ? ' This code has been overwritten.' : ' The program has run into its data.';
  // Where there is no source to show, the instruction that led here says more.
  return { kind: 'illegalOpcode', text, back: entry || program.index.entries.length === 0 ? 1 : 2 };
}
