import { TASK_LIBRARY } from '../../calls/libraries/task';
import { MODE, operationOf, type Pab } from '../../calls/pab';
import { hex } from '../../hex';
import type { Machine } from '../../machine/machine';
import { inPage, pageOf } from '../../machine/memory/pages';
import { ERROR } from '../../os/device/deviceError';
import { portOf } from '../../os/device/names';
import { rawWriteHazard } from '../../os/device/rawWriteGuard';
import { printable } from '../../storage/bytes';
import type { Drives } from '../../storage/drives/drives';
import { bufferUse, peekBuffer, type BufferUse } from '../calls/buffers';
import { failedWith } from '../calls/pabError';
import { titleOf, type FinishedCall, type SystemCall } from '../calls/systemCall';
import type { ProgramMap } from '../code/programMap';
import { nameLine } from '../code/sourceIndex';
import type { System } from '../systems/system';
import type { Hazard } from './hazard';

/** The last window is the only one that MDOS leaves as it is during a call. */
const LOWEST_WORKSPACE = 0xe000;
const HOW_TO_ALLOW = 'The write is refused, unless you give --allow-raw-writes or set allowRawWrites.';

/** Finds what is about to go wrong in a device call, or just has. */
export class CallHazards {
  /** The files that reading past their end has closed, and that have not been opened again. */
  private closedByEof: readonly string[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly system: System,
    private readonly program: ProgramMap,
    /** Undefined if raw writes are allowed. */
    private readonly guardedDrives: Drives | undefined,
  ) {}

  /** Only looks. */
  before(call: SystemCall): Hazard[] {
    const workspace = this.workspace(call);
    if (!call.pab) return workspace ? [workspace] : [];
    const pab = call.pab.before;
    return [
      workspace,
      this.rawWrite(pab),
      this.buffer(call, pab, bufferUse(pab)),
      longRecord(call, pab),
      this.afterEof(call, pab),
    ].filter((hazard) => hazard !== undefined);
  }

  after(call: FinishedCall): Hazard | undefined {
    if (!call.pab || !call.pabAfter) return undefined;
    const pab = call.pab.before;
    const operation = operationOf(pab);
    if (operation === 'OPEN') this.closedByEof = this.closedByEof.filter((name) => name !== pab.name);
    // A port has no open state.
    const closes = operation === 'READ' && failedWith(call.pabAfter, ERROR.pastEnd) && !portOf(pab.name);
    if (closes && !this.closedByEof.includes(pab.name)) this.closedByEof = [...this.closedByEof, pab.name];
    // Only now is the size of a loaded file known. What `before` has found is not said again.
    if (operation !== 'LOAD' || this.buffer(call, pab, bufferUse(pab))) return undefined;
    return this.buffer(call, pab, bufferUse(pab, call.pabAfter));
  }

  save(): readonly string[] {
    return this.closedByEof;
  }

  restore(closedByEof: readonly string[]): void {
    this.closedByEof = closedByEof;
  }

  private workspace({ wp, library }: SystemCall): Hazard | undefined {
    if (wp >= LOWEST_WORKSPACE || library === TASK_LIBRARY.number) return undefined;
    const text =
      `A system call is made with WP at ${hex(wp)}. A real MDOS maps its own pages there, and misses the caller's ` +
      `registers. Use a workspace from ${hex(LOWEST_WORKSPACE)} up, such as >F000.`;
    return { kind: 'lowWorkspace', text };
  }

  private rawWrite(pab: Pab): Hazard | undefined {
    const read = (offset: number) => peekBuffer(pab, offset, this.machine, this.system);
    const danger = this.guardedDrives && rawWriteHazard(this.guardedDrives, pab, read);
    return danger ? { kind: 'rawWrite', text: `${danger} ${HOW_TO_ALLOW}` } : undefined;
  }

  private buffer(call: SystemCall, pab: Pab, { length, filled }: BufferUse): Hazard | undefined {
    if (pab.memory || length === 0) return undefined;
    const what = `${titleOf(call)}: the buffer at ${hex(pab.buffer, 6)}`;
    const end = pab.buffer + length;
    for (let page = pageOf(pab.buffer); page <= pageOf(end - 1); page++) {
      if (this.system.physicalPage(page) !== undefined) continue;
      const result = filled ? 'What is read goes nowhere' : 'What is written is not your data';
      const text =
        `${what} ${page === pageOf(pab.buffer) ? 'lies in' : 'runs into'} page ${page}, which the task does not own. ` +
        `${result}, and no error says so. A buffer address names one of the task's own pages, whatever is mapped.`;
      return { kind: 'unownedBuffer', text };
    }
    const code = filled ? this.codeWithin(call, pab.buffer, end) : undefined;
    return code ? { kind: 'bufferOverCode', text: `${what} lies over code: ${code}.` } : undefined;
  }

  /** Names the first instruction between two of the task's addresses. */
  private codeWithin(call: SystemCall, start: number, end: number): string | undefined {
    const { index } = this.program;
    for (let i = Math.max(0, index.indexAt(start)); i < index.entries.length; i++) {
      const entry = index.entries[i];
      if (entry.loadAddress >= end) break;
      if (entry.kind !== 'code' || entry.loadAddress + entry.length <= start) continue;
      const page = pageOf(entry.loadAddress);
      if (this.system.physicalPage(page) === this.system.loadedPages[page]) return nameLine(entry);
    }
    // Without the source, the one instruction known is the XOP itself.
    const page = call.at.page === undefined ? undefined : this.system.taskPage(call.at.page);
    const xop = page === undefined ? -1 : inPage(page, call.at.address);
    return xop >= start && xop < end ? `this call's own XOP` : undefined;
  }

  private afterEof(call: SystemCall, pab: Pab): Hazard | undefined {
    const needsOpenFile = ['READ', 'WRITE', 'RESTORE', 'CLOSE'].includes(operationOf(pab) ?? '');
    if (!needsOpenFile || !this.closedByEof.includes(pab.name)) return undefined;
    const text = `${titleOf(call)}: reading past the end (EOF) has closed ${printable(pab.name)}, so this call gives error 7.`;
    return { kind: 'closedByEof', text };
  }
}

function longRecord(call: SystemCall, pab: Pab): Hazard | undefined {
  const { count, recordLength } = pab;
  if (operationOf(pab) !== 'WRITE' || !(pab.mode & MODE.variable)) return undefined;
  if (recordLength === 0 || count <= recordLength) return undefined;
  const text =
    `${titleOf(call)}: the record has ${count} bytes, longer than the record length of ${recordLength}. ` +
    'GeneveOS writes it as it is, and it will overrun the buffer of whatever reads it.';
  return { kind: 'longRecord', text };
}
