import { DEVICE_LIBRARY } from '../calls/libraries/device';
import { TASK_LIBRARY } from '../calls/libraries/task';
import { VIDEO_LIBRARY } from '../calls/libraries/video/video';
import type { Machine } from '../machine/machine';
import type { Drives } from '../storage/drives/drives';
import type { ProgramImage } from '../storage/files/programImage';
import type { Call, SteppedCall } from './call';
import { CYCLES } from './cycles';
import { DeviceLibrary } from './device/deviceLibrary';
import { dispatch, type Libraries } from './dispatch';
import { Interpreter } from './interpreter';
import { InterruptHandlers } from './interrupts';
import { KeyboardDriver } from './keyboard/keyboardDriver';
import { KeyboardLibrary } from './keyboard/keyboardLibrary';
import { MATH_HANDLERS } from './math/mathLibrary';
import { memoryHandlers } from './memory/memoryLibrary';
import { COMMON_PAGE, isSystemPage, PagePool, type PageList } from './memory/pagePool';
import { OwnCalls } from './ownCalls';
import { ENTRY, HEADER, type Environment } from './tasks/header';
import { Loader } from './tasks/loader';
import { RemappingCall, TaskCall } from './tasks/taskCall';
import { Tasks, type Context } from './tasks/tasks';
import { taskHandlers } from './utility/taskCalls';
import { utilityHandlers } from './utility/utilityLibrary';
import { VideoLibrary } from './video/videoLibrary';

/** The XOP leaves the address of its operand, the library's number, here. */
const OPERAND_REGISTER = 11;

/** Whose a physical page is. */
export interface PageOwner {
  /** `HELLO (task 1)` */
  name: string;
  isSystem?: boolean;
  /** Which of a task's own pages it is. */
  taskPage?: number;
}

export interface OsPorts {
  /** What WriteTTY was given, a character for each byte. */
  print(text: string): void;
  deviceOutput(device: string, text: string): void;
  warn(text: string): void;
}

interface StartOptions extends Environment {
  /** What the debugger calls the task. */
  name: string;
}

export interface TaskInfo extends Context {
  id: number;
  name: string;
  pages: PageList;
  /** A byte as the task would see it, also while another has the CPU. */
  peek(address: number): number;
}

export type BuiltInOsState = Readonly<ReturnType<BuiltInOs['save']>>;

/** GeneveOS without MDOS. The header's vectors lead to traps, and at each `service` does what MDOS would. */
export class BuiltInOs {
  readonly device: DeviceLibrary;
  readonly video: VideoLibrary;
  /** The device call that is under way. */
  call: SteppedCall | undefined;
  /** No task is left. The CPU stays where the last one ended. */
  ended = false;

  private readonly pool: PagePool;
  private readonly taskList: Tasks;
  private readonly loader: Loader;
  private readonly keyboardDriver: KeyboardDriver;
  private readonly keyboard: KeyboardLibrary;
  private readonly interrupts: InterruptHandlers;
  private readonly interpreter: Interpreter;
  private readonly caller: Call;
  private readonly videoCaller: Call;
  private readonly libraries: Libraries;

  constructor(
    private readonly machine: Machine,
    drives: Drives,
    private readonly ports: OsPorts,
  ) {
    const { memory } = machine;
    const pool = (this.pool = new PagePool());
    const tasks = (this.taskList = new Tasks(machine, pool));
    const loader = (this.loader = new Loader(memory, pool, tasks));
    const warn = (text: string) => ports.warn(text);
    this.caller = new RemappingCall(machine, tasks, warn);
    this.videoCaller = new TaskCall(machine, tasks, warn);
    this.device = new DeviceLibrary(machine, drives, (device, text) => ports.deviceOutput(device, text));
    this.video = new VideoLibrary(
      machine,
      (text) => ports.print(text),
      (text) => this.device.printRaw('PIO', text),
    );
    this.keyboardDriver = new KeyboardDriver(machine);
    this.keyboard = new KeyboardLibrary(machine, this.keyboardDriver);
    this.interrupts = new InterruptHandlers(machine, tasks, this.keyboardDriver, this.video);

    const calls = new OwnCalls(machine, this, warn);
    this.interpreter = new Interpreter(memory, loader, calls, warn);
    this.libraries = {
      keyboard: this.keyboard.handlers,
      video: this.video.handlers,
      memory: memoryHandlers(memory, pool, tasks),
      utility: utilityHandlers(tasks, taskHandlers({ machine, pool, tasks, loader, calls })),
      math: MATH_HANDLERS,
    };
  }

  /** The id of the task that has the CPU. The first task's is 1, and 0 means that a batch file has ended. */
  get currentTask(): number {
    return this.taskList.all.at(0)?.id ?? 0;
  }

  /** The physical pages of the task that has the CPU, by its own page numbers. */
  get pages(): PageList {
    return this.taskList.all.at(0)?.pages ?? [];
  }

  /** Scan codes have come in that the program has yet to read. */
  get keysWaiting(): boolean {
    return this.keyboardDriver.state.queue.length > 0;
  }

  /** Loads a program as the command interpreter would. Throws an Error with the cause if MDOS would refuse it. */
  start(images: readonly ProgramImage[], options: StartOptions): void {
    this.loader.load({
      name: options.name,
      images: () => images,
      fillHeader: (header) => header.initialise(options),
      lastWindow: COMMON_PAGE,
    });
    this.startDevices();
  }

  /**
   * Instead of `start`: carries out a line as typed at MDOS's prompt, which names a program or a batch file on the
   * drives. Throws an Error with the cause if it names neither.
   */
  startCommand(line: string, environment: Omit<Environment, 'args'> = {}): void {
    this.interpreter.enter(environment);
    this.startDevices();
    this.ended = !this.interpreter.type(line);
  }

  /**
   * Does the next piece of work, at a trap or while `call` is set, and always spends time. A device call is begun
   * and then takes one more `service` for each step. Any other call or interrupt is done whole.
   */
  service(): void {
    if (this.call) this.advance(this.call);
    else this.enter();
    if (!this.call && !this.ended) this.machine.takeInterrupt();
  }

  /** By id. */
  tasks(): TaskInfo[] {
    return this.taskList.all
      .map((task) => ({
        id: task.id,
        name: task.name,
        pages: task.pages,
        ...this.taskList.contextOf(task),
        peek: (address: number) => this.taskList.peek(task, address),
      }))
      .sort((a, b) => a.id - b.id);
  }

  /** `GeneveOS`, `HELLO (task 1), page 2` or `shared group 5`. Undefined for a page that is free or not RAM. */
  ownerOf(physicalPage: number): PageOwner | undefined {
    if (isSystemPage(physicalPage)) return { name: 'GeneveOS', isSystem: true };
    const type = this.pool.typeOf(physicalPage);
    if (type !== undefined) return { name: `shared group ${type}` };
    const task = this.taskList.all.find(({ pages }) => pages.includes(physicalPage));
    return task && { name: `${task.name} (task ${task.id})`, taskPage: task.pages.indexOf(physicalPage) };
  }

  /** Not while `call` is set. */
  save() {
    return {
      ended: this.ended,
      pool: this.pool.save(),
      tasks: this.taskList.save(),
      keyboardDriver: this.keyboardDriver.state,
      keyboard: this.keyboard.state,
      interpreter: this.interpreter.state,
      video: this.video.save(),
      device: this.device.save(),
    };
  }

  restore(state: BuiltInOsState): void {
    this.call = undefined;
    this.ended = state.ended;
    this.pool.restore(state.pool);
    this.taskList.restore(state.tasks);
    this.keyboardDriver.state = state.keyboardDriver;
    this.keyboard.state = state.keyboard;
    this.interpreter.state = state.interpreter;
    this.video.restore(state.video);
    this.device.restore(state.device);
  }

  private startDevices(): void {
    this.machine.cpu.traps = true;
    this.interrupts.start();
    this.video.start();
  }

  private enter(): void {
    const { cpu, memory } = this.machine;
    const { header } = this.taskList;
    header.setBytes(HEADER.map, this.taskList.contextOf(this.taskList.current).map);
    switch (cpu.pc) {
      case ENTRY.xop:
        return this.serveXop(memory.readWord(cpu.register(OPERAND_REGISTER) & 0xfffe));
      case ENTRY.exit:
        return this.exit();
      case ENTRY.interrupt1:
        this.interrupts.fromTms9901();
        return this.endIfStopped();
      case ENTRY.interrupt2:
        return this.interrupts.fromIllegalOpcode();
      case ENTRY.interrupt3:
        return this.interrupts.fromDecrementer();
      case ENTRY.interrupt4:
        return this.interrupts.fromBox();
      default:
        // A program's own word that happens to be the trap's. MDOS skips it like any illegal opcode.
        this.machine.spend(CYCLES.otherInterrupt);
        cpu.pc += 2;
    }
  }

  private serveXop(library: number): void {
    if (library === TASK_LIBRARY.number) return this.exit();
    this.machine.spend(CYCLES.call);
    if (library === DEVICE_LIBRARY.number) {
      this.call = this.device.begin(this.caller);
    } else {
      const served = dispatch(
        this.libraries,
        library,
        library === VIDEO_LIBRARY.number ? this.videoCaller : this.caller,
      );
      this.leave({ givesWay: served === 'utility.loadTask' });
    }
  }

  private advance(call: SteppedCall): void {
    call.advance();
    if (!call.done) return;
    this.call = undefined;
    this.leave();
  }

  private leave({ givesWay = false } = {}): void {
    const tasks = this.taskList;
    this.machine.cpu.returnFromContext();
    if (givesWay || !tasks.canRun(tasks.current)) tasks.switchTask();
  }

  /** MDOS would go back to its prompt, or wait for ever. */
  private endIfStopped(): void {
    if (this.taskList.canAnyRun()) return;
    this.ended = true;
    this.ports.warn('every task has stopped itself by the state byte at >0102; no program can stay resident here');
  }

  private exit(): void {
    this.machine.spend(CYCLES.call);
    if (this.taskList.exit() === 'switched') return;
    const hasMoreLines = this.interpreter.state.lines.length > 0;
    if (hasMoreLines) {
      this.taskList.clear();
      this.interpreter.enter();
    }
    this.ended = !this.interpreter.resume();
  }
}
