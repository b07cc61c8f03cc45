import { TASK_LIBRARY } from '../../../calls/libraries/task';
import type { KeyStroke } from '../../../machine/input/keyStrokes';
import type { Machine } from '../../../machine/machine';
import { pageOf } from '../../../machine/memory/pages';
import { CYCLES_PER_SECOND } from '../../../machine/timeline';
import type { PageOwner } from '../../../os/builtInOs';
import type { SectorAccess } from '../../../os/device/deviceCall';
import { HEADER_SIZE } from '../../../os/tasks/header';
import { screenText } from '../../../os/video/text/screenText';
import { printable } from '../../../storage/bytes';
import { upcomingCall, type SystemCall } from '../../calls/systemCall';
import type { CallKind } from '../../code/callStack';
import type { CodeAddress } from '../../code/programMap';
import type { BootedOs, OpenFile, System, Task } from '../system';
import type { Floppies } from './floppies';
import { handOver } from './handOver';
import type { MdosImage } from './image';
import { Interpreter } from './interpreter';
import { OpenFiles, type Caller } from './openFiles';
import { Services } from './services';
import { MdosTables } from './tables';
import { MdosTasks } from './tasks';

/** Seconds that the start-up may take to make its first call, and then between two. Formatting a disk is one call. */
const PATIENCE = { first: 5, next: 30 } as const;
const EXIT_VECTOR_PC = 0x0002;

export interface MdosPorts {
  /** What WriteTTY was given, a character for each byte. */
  print(text: string): void;
  /** The command interpreter waits for a key of the user's. */
  awaitsKey(mode: number): void;
}

export interface Session {
  /** Lines to enter at the prompt, after which the run ends. With none, the prompt is the user's. */
  strokes: readonly KeyStroke[];
  /** If the lines start the user's program: what its task is called. */
  programName?: string;
}

interface Progress {
  readonly ended: boolean;
  readonly failure: string | undefined;
  /** The cycle at which a start-up that has not moved on is given up. */
  readonly deadline: number;
  /** False until the command interpreter has made a call. */
  readonly awake: boolean;
  readonly loadedPages: readonly (number | undefined)[];
}

/** A real MDOS. It is only watched: at the XOPs that lead into it, and at the RTWPs by which it hands the CPU back. */
export class MdosSystem implements System, BootedOs {
  readonly takesCalls = true;
  readonly booted = this;
  readonly busy = false;
  readonly steppedCall = undefined;
  readonly source: MdosImage['source'];
  private readonly tables: MdosTables;
  private readonly taskList: MdosTasks;
  private readonly files = new OpenFiles();
  private readonly interpreter: Interpreter;
  private readonly services: Services;
  private progress: Progress;

  constructor(
    private readonly machine: Machine,
    private readonly image: MdosImage,
    private readonly floppies: Floppies,
    private readonly session: Session,
    ports: MdosPorts,
  ) {
    const { files } = this;
    this.source = image.source;
    this.tables = new MdosTables(machine.memory);
    this.taskList = new MdosTasks(machine, this.tables, session.strokes.length === 0);
    const interpreter = new Interpreter(machine.keyboard, session.strokes, {
      ...ports,
      inBatch: () => files.hasBatchFile,
    });
    this.interpreter = interpreter;
    this.services = new Services({ machine, interpreter, floppies, openFiles: files, print: ports.print });
    const deadline = machine.cycles + PATIENCE.first * CYCLES_PER_SECOND;
    this.progress = { ended: false, failure: undefined, deadline, awake: false, loadedPages: [] };
    handOver(machine, image.bytes);
  }

  get ended(): boolean {
    return this.progress.ended;
  }

  get failure(): string | undefined {
    return this.progress.failure;
  }

  get loadedPages(): readonly (number | undefined)[] {
    return this.progress.loadedPages;
  }

  get currentTask(): number {
    return this.taskList.currentId;
  }

  get keysWaiting(): boolean {
    return this.services.state.keysWaiting;
  }

  get starved(): BootedOs['starved'] {
    return this.interpreter.state.starved;
  }

  get unsaved(): readonly string[] {
    return this.floppies.problems;
  }

  get lastFailure(): string | undefined {
    const { failure } = this.services.state;
    return failure?.task === this.currentTask ? failure.text : undefined;
  }

  get lastSectors(): readonly SectorAccess[] {
    return this.floppies.sectors;
  }

  get running(): boolean {
    const { cpu, memory } = this.machine;
    if (this.isHeader(memory.page(0))) return cpu.pc < HEADER_SIZE;
    // A program may put another page into window 0 for a while, and so does one that runs in TI mode.
    const physical = memory.physicalAddress(cpu.pc);
    return physical === undefined || this.holds({ address: cpu.pc, page: pageOf(physical) });
  }

  get uncalled(): boolean {
    return this.running && this.progress.awake && !this.services.pendingOf(this.currentTask);
  }

  get followsCalls(): boolean {
    return this.caller === 'followed';
  }

  holds({ address, page }: CodeAddress): boolean {
    if (page === undefined) return false;
    return address < HEADER_SIZE || !(this.loadedPages.includes(page) || this.taskList.ownerOf(page));
  }

  run(until: number): void {
    const { machine, caller } = this;
    const call = caller && upcomingCall(machine, this.currentTask);
    if (caller && call) this.begin(call, caller);
    machine.run(this.ended ? 0 : Math.min(until, this.progress.deadline));
    if (machine.cycles >= this.progress.deadline) this.fail('did not reach its prompt');
  }

  called(kind: CallKind): void {
    const { cpu, memory } = this.machine;
    if (kind === 'BLWP' && cpu.pc < HEADER_SIZE && cpu.pc === memory.peekWord(EXIT_VECTOR_PC)) this.exits();
  }

  returned(): void {
    const { machine, taskList, session } = this;
    if (machine.cpu.instructionAddress >= HEADER_SIZE || !this.isHeader(machine.memory.page(0))) return;
    const isProgram = session.programName !== undefined && this.loadedPages.length === 0;
    const name = isProgram ? session.programName : this.services.state.loaded.split('.').at(-1);
    taskList.update(printable(name ?? ''), this.interpreter.linesEntered);
    const { current, programs } = taskList.state;
    if (isProgram && current?.followed) this.change({ loadedPages: taskList.currentPages });
    if (current) this.change({ deadline: Infinity });
    this.services.resume(
      this.currentTask,
      (task) => task === taskList.interpreterId || programs.some(({ id }) => id === task),
    );
    machine.halt();
  }

  /** Ends the run with a message that shows the screen. */
  fail(what: string): void {
    const text = this.screenText()
      .join('\n')
      .trim()
      .replace(/\n{3,}/g, '\n\n');
    const screen = text ? `Its screen shows:\n${text}` : 'Its screen shows no text.';
    this.change({ ended: true, deadline: Infinity, failure: `${this.image.path}: MDOS ${what}. ${screen}` });
  }

  service(): void {}

  tasks(): readonly Task[] {
    return this.taskList.list();
  }

  physicalPage(taskPage: number): number | undefined {
    return this.taskList.currentPages[taskPage];
  }

  taskPage(physicalPage: number): number | undefined {
    const index = this.taskList.currentPages.indexOf(physicalPage);
    return index < 0 ? undefined : index;
  }

  ownerOf(physicalPage: number): PageOwner | undefined {
    const owner = this.taskList.ownerOf(physicalPage);
    if (owner) return { name: `${owner.task.name} (task ${owner.task.id})`, taskPage: owner.taskPage };
    return this.tables.isLibraryPage(physicalPage) ? { name: 'MDOS', isSystem: true } : undefined;
  }

  openFiles(): readonly OpenFile[] {
    return this.files.views();
  }

  screenText(): string[] {
    return screenText(this.machine);
  }

  save() {
    return {
      progress: this.progress,
      tasks: this.taskList.state,
      files: this.files.files,
      interpreter: this.interpreter.state,
      services: this.services.state,
      floppies: this.floppies.save(),
    };
  }

  restore(state: ReturnType<MdosSystem['save']>): void {
    this.progress = state.progress;
    this.taskList.state = state.tasks;
    this.files.files = state.files;
    this.interpreter.state = state.interpreter;
    this.services.state = state.services;
    this.floppies.restore(state.floppies);
  }

  /** Whose call an XOP would be now. Undefined if it would be one from MDOS to itself, or lead elsewhere. */
  private get caller(): Caller | undefined {
    const { cpu, memory } = this.machine;
    const place = cpu.pc < HEADER_SIZE ? -1 : this.tables.placeOf(memory.page(0));
    if (place < 0) return undefined;
    // A program that has the interpreter carry out a command maps the interpreter's pages in.
    if (place === 0) return 'interpreter';
    return this.taskList.state.current?.followed ? 'followed' : 'other';
  }

  private isHeader(page: number): boolean {
    return this.tables.placeOf(page) >= 0;
  }

  private begin(call: SystemCall, caller: Caller): void {
    this.services.begin(call, caller);
    if (call.library === TASK_LIBRARY.number) this.exits();
    if (caller === 'interpreter') this.interpreterCalls(call);
  }

  private interpreterCalls(call: SystemCall): void {
    const { interpreter, progress, session } = this;
    const isStarting = progress.deadline < Infinity && !interpreter.waits;
    this.change({ awake: true, deadline: isStarting ? call.cycle + PATIENCE.next * CYCLES_PER_SECOND : Infinity });
    // Each start of MDOS, also a warm one, takes the drives of this controller to have 40 tracks.
    if (call.pab && !this.floppies.largeDrives.every((drive) => this.tables.setEightyTracks(drive))) {
      this.fail('cannot be set to drives of 80 tracks in this version, so it takes disks of 360 KB at most');
    }
    if (this.starved !== 'atPrompt' || session.strokes.length === 0) return;
    if (session.programName !== undefined && this.loadedPages.length === 0) this.fail('did not start the program');
    else this.change({ ended: true });
  }

  /** The run ends before MDOS takes the last task's pages away, so that they can still be looked at. */
  private exits(): void {
    const { followed, state } = this.taskList;
    if (this.session.programName === undefined || followed.length !== 1 || followed[0] !== state.current) return;
    this.change({ ended: true });
    this.machine.halt();
  }

  private change(changes: Partial<Progress>): void {
    this.progress = { ...this.progress, ...changes };
  }
}
