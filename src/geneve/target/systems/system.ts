import type { SteppedCall } from '../../os/call';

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

/** Whatever runs the user's program: the built-in GeneveOS, a real MDOS, or nothing. */
export interface System {
  /** Whether `XOP @n,0` is a system call. */
  readonly takesCalls: boolean;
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
  ownerOf(physicalPage: number): string | undefined;

  /** Keys have arrived that the program has not read. */
  readonly keysWaiting: boolean;
  openFiles(): readonly OpenFile[];
  /** Why the last device call failed, if the system can say. */
  readonly lastFailure: string | undefined;
  screenText(): string[];

  save(): unknown;
  restore(state: unknown): void;
}
