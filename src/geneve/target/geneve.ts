import type { Journal } from '../../debugger/history/journal';
import type { Program } from '../assembler/buildProgram';
import { KEYBOARD_LIBRARY } from '../calls/libraries/keyboard';
import type { FlowObserver } from '../machine/cpu/cpu';
import type { Machine } from '../machine/machine';
import { CYCLES_PER_SECOND } from '../machine/timeline';
import type { Drives } from '../storage/drives/drives';
import { PROGRAM_START } from '../storage/files/programImage';
import type { HostReader } from '../storage/hostFiles';
import { CallWatcher } from './calls/callWatcher';
import { Interceptor } from './calls/interceptor';
import type { FinishedCall, SystemCall } from './calls/systemCall';
import { ProgramMap, type CodeAddress } from './code/programMap';
import { TaskStacks } from './code/taskStacks';
import type { Messages } from './console/messages';
import { Typist } from './console/typist';
import { CallHazards } from './hazards/callHazards';
import type { Hazard } from './hazards/hazard';
import { StrayCode } from './hazards/strayCode';
import type { LaunchOptions } from './options';
import type { System } from './systems/system';

interface Parts {
  machine: Machine;
  system: System;
  drives: Drives;
  journal: Journal;
  messages: Messages;
  program: Program;
  files: HostReader;
}

export type GeneveState = ReturnType<Geneve['save']>;

/** A Geneve with its system, its disks and the user's program. `geneve run` runs this; the debugger wraps it. */
export class Geneve {
  readonly machine: Machine;
  readonly system: System;
  readonly drives: Drives;
  readonly journal: Journal;
  readonly messages: Messages;
  readonly program: ProgramMap;
  readonly calls: CallWatcher;
  readonly callHazards: CallHazards;
  readonly typist: Typist;
  /** The symbols that the assembler was given, which stand in no source. */
  readonly defines: ReadonlyMap<string, number>;
  /** What came to light in the last `run`. It stays, as `returned` does, while the program is `hidden`. */
  hazards: Hazard[] = [];
  /** The call that the last `run` ended with the return of. */
  returned: FinishedCall | undefined;
  /** The guard has turned down a call at some time. */
  refusedRawWrite = false;
  /** The last attempt to save the program's files on the host went wrong. */
  unsaved = false;
  /** If not, the host's files stay as they are, whatever the program does. */
  savesFiles = true;
  private readonly interceptor: Interceptor;
  private readonly strayCode: StrayCode;
  private stacks: TaskStacks | undefined;
  /** The instruction by which the program last entered the OS. */
  private origin: CodeAddress = { address: PROGRAM_START, page: undefined };

  constructor(parts: Parts, options: Pick<LaunchOptions, 'fail' | 'allowRawWrites' | 'keys' | 'defines'>) {
    const { machine, system, drives } = parts;
    this.machine = machine;
    this.system = system;
    this.drives = drives;
    this.journal = parts.journal;
    this.messages = parts.messages;
    this.program = new ProgramMap(parts.program, parts.files, machine, system);
    this.calls = new CallWatcher(machine, system);
    this.callHazards = new CallHazards(machine, system, this.program, options.allowRawWrites ? undefined : drives);
    this.interceptor = new Interceptor(machine, options.fail);
    this.strayCode = new StrayCode(machine.cpu, this.program);
    this.defines = new Map(Object.entries(options.defines));
    this.typist = new Typist(machine, system);
    this.typist.add(options.keys);
    if (system.takesCalls) machine.cpu.observer = this.observer();
  }

  get seconds(): number {
    return this.machine.cycles / CYCLES_PER_SECOND;
  }

  /** The CPU is on its way into the OS or in one of its interrupts, where the user has nothing to see. */
  get hidden(): boolean {
    const { busy, steppedCall, booted } = this.system;
    return booted ? booted.uncalled : busy && !steppedCall;
  }

  /** The OS has the CPU. */
  get inSystem(): boolean {
    return this.system.booted?.running ?? this.system.busy;
  }

  /** The running task is at an instruction of its own, outside any system call. */
  get inProgram(): boolean {
    return !this.inSystem && !this.calls.pending;
  }

  /** Keeps call stacks from now on, which costs a little on every BL. */
  followCalls(): TaskStacks {
    this.machine.cpu.observer = this.observer();
    return (this.stacks ??= new TaskStacks(this.machine, this.system, this.program));
  }

  /** As `Machine.run`, and also returns before and after each system call and each piece of the system's work. */
  run(until: number): void {
    const { machine, system } = this;
    if (!this.hidden) {
      if (this.hazards.length > 0) this.hazards = [];
      this.returned = undefined;
    }

    const call = this.calls.upcoming();
    if (system.busy) system.service();
    else if (!call || this.begin(call)) (system.booted ?? machine).run(until);

    if (system.ended) this.end();
    else if (this.drives.wantsFlush && !this.inSystem && !this.messages.silent) this.flush();
  }

  flush(): void {
    if (!this.savesFiles) return;
    const problems = [...this.drives.flush(), ...(this.system.booted?.unsaved ?? [])];
    for (const problem of problems) this.messages.warn(problem);
    this.unsaved = problems.length > 0;
  }

  /** Tells the user something about the line that last called the system. */
  warn(text: string, at = this.origin, topic?: string): void {
    this.messages.warn(text, this.program.entryAt(at), topic);
  }

  save() {
    return {
      machine: this.machine.save(),
      system: this.system.save(),
      drives: this.drives.save(),
      calls: this.calls.save(),
      callHazards: this.callHazards.save(),
      interceptor: this.interceptor.save(),
      typist: this.typist.save(),
      stacks: this.stacks?.save(),
      origin: this.origin,
      strayCode: this.strayCode.save(),
    };
  }

  restore(state: GeneveState): void {
    this.machine.restore(state.machine);
    this.drives.restore(state.drives);
    this.system.restore(state.system);
    this.calls.restore(state.calls);
    this.callHazards.restore(state.callHazards);
    this.interceptor.restore(state.interceptor);
    this.typist.restore(state.typist);
    if (state.stacks) this.stacks?.restore(state.stacks);
    this.origin = state.origin;
    this.strayCode.restore(state.strayCode);
    this.hazards = [];
    this.returned = undefined;
  }

  /** Returns whether the call is to go on to the OS. */
  private begin(call: SystemCall): boolean {
    this.origin = call.at;
    const hazards = this.callHazards.before(call);
    for (const { text, kind } of hazards) {
      // One LWPI spoils every call after it.
      if (kind !== 'lowWorkspace' || !this.messages.hasWarnedOf(kind)) this.warn(text, call.at, kind);
    }
    this.calls.begin(call);
    if (call.library === KEYBOARD_LIBRARY.number) this.typist.programReads(call.registers[0]);
    const refused = hazards.some(({ kind }) => kind === 'rawWrite');
    this.refusedRawWrite ||= refused;
    const failure = this.interceptor.intercept(call, refused);
    if (failure) this.finish(failure);
    return !failure;
  }

  private finish(failure: string | undefined): void {
    this.calls.finish(failure);
    this.returned = this.calls.last;
    const hazard = this.returned && this.callHazards.after(this.returned);
    if (hazard) this.raise(hazard, this.origin);
  }

  private end(): void {
    this.calls.abandon(() => true);
    for (const { name, mode, changed } of this.system.openFiles()) {
      if (!changed && !mode.startsWith('output')) continue;
      // RESTORE writes the directory entry, as CLOSE does.
      const loss = changed ? ', so what was written is lost' : '';
      this.warn(`The program ends with ${name} still open for ${mode}. GeneveOS does not close it${loss}.`);
    }
  }

  private raise(hazard: Hazard, at: CodeAddress): void {
    this.hazards.push(hazard);
    this.warn(hazard.text, at, hazard.kind);
    this.machine.halt();
  }

  private observer(): FlowObserver {
    const { machine, program, calls, system, strayCode } = this;
    const { booted } = system;
    return {
      called: (kind, from, returnAddress, callerWp) => {
        strayCode.transferred(machine.cpu.pc);
        booted?.called(kind, from, returnAddress, callerWp);
        this.stacks?.called(kind, from, returnAddress, callerWp);
        if (kind === 'BLWP' && machine.cpu.pc < PROGRAM_START && !booted?.holds(program.here(from))) {
          this.origin = program.here(from);
        }
      },
      branched: (to, opcode) => {
        strayCode.transferred(to);
        this.stacks?.branched(to, opcode);
      },
      returned: () => {
        strayCode.transferred(machine.cpu.pc);
        booted?.returned();
        this.stacks?.returned();
        if (!calls.hasReturned() || booted?.running) return;
        this.finish(system.lastFailure);
        machine.halt();
      },
      illegal: (address, opcode) => {
        const found = strayCode.illegal(address, opcode);
        if (found) this.raise(found.hazard, found.at);
      },
    };
  }
}
