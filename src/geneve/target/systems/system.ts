import type { Program } from '../../assembler/buildProgram';
import type { FlowObserver } from '../../machine/cpu/cpu';
import type { PageOwner } from '../../os/builtInOs';
import type { SteppedCall } from '../../os/call';
import type { SectorAccess } from '../../os/device/deviceCall';

export interface Task {
  id: number;
  name: string;
  pc: number;
  wp: number;
  st: number;
  /** A byte at a CPU address, as the task would see it if it ran. */
  peek(address: number): number;
}

export interface OpenFile {
  name: string;
  /** `DIS/VAR 80` */
  type: string;
  /** `input`, `output`, `update` or `append`. */
  mode: string;
  /** `record 3` */
  position: string;
  /** It has records that only CLOSE would put on the disk. */
  changed: boolean;
}

/** What only a system has whose own code runs on the CPU. It is to hear of calls and returns before anything else does. */
export interface BootedOs extends Pick<FlowObserver, 'called' | 'returned'> {
  /** The next instruction is the system's own. Its command interpreter counts as a program here. */
  readonly running: boolean;
  /** It is running although no task has called it: for an interrupt, or to change tasks. */
  readonly uncalled: boolean;
  /** Whether an XOP would now be a call by one of the user's programs. */
  readonly followsCalls: boolean;
  /** Whether code is the system's or its command interpreter's, rather than a program's. */
  holds(at: { address: number; page: number | undefined }): boolean;
  /** If it was built from source. Load addresses are physical ones. */
  readonly source: Pick<Program, 'debug' | 'segments'> | undefined;
  /** Where its command interpreter waits for a key, if none is left to type. */
  readonly starved: 'atPrompt' | 'atQuestion' | undefined;
  /** Why it has ended, if it could not start. */
  readonly failure: string | undefined;
  /** Why some of its files have not reached the host. */
  readonly unsaved: readonly string[];

  /** In place of `Machine.run`. It also returns whenever the system hands the CPU to a task. */
  run(until: number): void;
}

/** Whatever runs the user's program: the built-in GeneveOS, a real MDOS, or nothing. */
export interface System {
  /** Whether `XOP @n,0` is a system call. */
  readonly takesCalls: boolean;
  readonly booted?: BootedOs;
  readonly ended: boolean;
  /** True when the next thing to happen is `service`, not an instruction. */
  readonly busy: boolean;
  /** Does a piece of the system's work, which takes emulated time. */
  service(): void;
  readonly steppedCall: SteppedCall | undefined;

  /** From 1. */
  readonly currentTask: number;
  tasks(): readonly Task[];
  /** The physical page behind one of the running task's own pages. */
  physicalPage(taskPage: number): number | undefined;
  /** Which of the running task's own pages a physical page is. */
  taskPage(physicalPage: number): number | undefined;
  /** The physical page into which each page of the user's program was loaded. */
  readonly loadedPages: readonly (number | undefined)[];
  ownerOf(physicalPage: number): PageOwner | undefined;

  /** Keys have arrived that the program has not read. */
  readonly keysWaiting: boolean;
  openFiles(): readonly OpenFile[];
  /** Why the last device call failed, if the system can say. */
  readonly lastFailure: string | undefined;
  /** The sectors of disk images that the last device call touched, in order. The same array until that changes. */
  readonly lastSectors: readonly SectorAccess[];
  screenText(): string[];

  save(): unknown;
  restore(state: unknown): void;
}
