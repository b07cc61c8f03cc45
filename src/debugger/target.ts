import type { Journal } from './history/journal';
import type { Environment, MemoryPlace, MemoryRange, Place, Scope } from './values';

/** A kind of computer that can be debugged. */
export interface Platform<T extends Target = Target> {
  readonly filters: readonly ExceptionFilter[];
  /** Builds the program and loads it. Throws an Error for the user, before anything has run, if that fails. */
  launch(attributes: Record<string, unknown>, reporter: Reporter): Launch<T>;
}

export interface Launch<T extends Target> {
  target: T;
  /** A multiple of real time; Infinity for no limit. */
  speed: number;
  stopOnEntry: boolean;
}

/** How a target talks to the user. No text holds a control character other than tab and line feed. */
export interface Reporter {
  /** What the program writes. */
  print(text: string): void;
  warn(text: string, at?: Line): void;
  /** All that building the program found, whether it succeeded or not. */
  built(problems: readonly Problem[]): void;
}

export interface Problem extends Line {
  /** From 1; the end is exclusive. */
  column: number;
  endColumn: number;
  severity: 'error' | 'warning';
  message: string;
}

export interface ExceptionFilter {
  id: string;
  label: string;
  description: string;
  enabled: boolean;
  /** A condition that shows what can be asked. */
  example: string;
}

/** A deterministic computer with a program in it. A cycle count names one moment of its run. */
export interface Target extends Execution, Code, Inspection {}

interface Execution {
  readonly cycles: number;
  readonly cyclesPerSecond: number;
  readonly ended: boolean;
  readonly journal: Journal;
  /** While set, nothing reaches the user or the host: the debugger is finding its way through the past. */
  silent: boolean;

  /** Runs at least one instruction, and on to the first boundary at or after `until`, or to something armed. */
  run(until: number): void;
  /** What the last `run` ended with, and what the next instruction is about to do. */
  events(): readonly TargetEvent[];
  readonly filters: readonly ExceptionFilter[];
  arm(traps: Traps): void;
  /** Makes `run` also return once this thread's stack is no deeper than this, until it is given undefined. */
  awaitReturn(awaited: { thread: number; depth: number } | undefined): void;

  /** False in the middle of something that a snapshot cannot hold. */
  readonly canSave: boolean;
  /** Plain data that shares whatever is unchanged with earlier snapshots. */
  save(): object;
  restore(snapshot: object): void;
  /** What came after this moment will not happen again. */
  forgetFuture(): void;
  /** Brings the host's files in line with this moment. */
  flush(): void;
}

interface Code {
  readonly pc: number;
  readonly thread: number;
  /** How many calls and interrupts the running thread is inside. */
  readonly depth: number;
  /** How many of those are system calls and interrupts. */
  readonly systemDepth: number;
  /** True where steps do not end: between the program and a built-in OS, in an OS's interrupt, or with the CPU idle. */
  readonly hidden: boolean;
  /** True if an instruction comes next. A breakpoint can be met there, even where it is hidden. */
  readonly atInstruction: boolean;
  /** True while the OS has the CPU. */
  readonly inSystem: boolean;
  readonly atInterruptEntry: boolean;
  /** True between two steps of a system call that has no instructions. */
  readonly insideCall: boolean;

  /** The source of the next instruction: any macro calls, outermost first, then the line itself. */
  statements(): readonly Statement[];
  /** The first line at or after this one that has code. Throws, with the reason, if there is none. */
  findLine(file: string, line: number): { line: number; sites: readonly Site[] };
  findLabel(name: string): readonly Site[];
  /** The system calls that a name or a wildcard stands for. */
  findCalls(pattern: string): readonly string[];
  /** The code that is at this address now. Throws if none can be. */
  findInstruction(at: Pick<Memory, 'space' | 'start'>): readonly Site[];
  /** Throws if the program cannot be moved at this moment. */
  jump(address: number): void;
}

interface Inspection {
  threads(): readonly { id: number; name: string }[];
  /** Innermost first. */
  frames(thread: number): readonly Frame[];
  /** The names and functions of expressions, for the running thread's innermost frame. */
  environment(): Environment;
  /** Takes an address, with or without `space:` before it. Throws if it is none. */
  memory(reference: string): Memory;
  /** `count` instructions, the first of them `offset` instructions from the address. */
  disassemble(from: Memory, offset: number, count: number): Instruction[];
  /** Called as the user sets the program going, so that views can say what has changed since. */
  noteDeparture(): void;
}

export interface Line {
  file: string;
  line: number;
}

/** One line with code. A line in a macro's body is a different Statement in each expansion. */
export interface Statement extends Line {
  /** The macro that this line calls. */
  macro?: string;
  /** The statement that an instruction belongs to if it is the first of this one. */
  first?: Statement;
}

/** Where a breakpoint may be met. Several pieces of code can take turns at one address. */
export interface Site {
  address: number;
  statement?: Statement;
  /** Whether this site's code is what the address holds now. */
  isPresent(): boolean;
}

export interface Watch<P extends Place = Place> {
  place: P;
  read: boolean;
  write: boolean;
}

export interface Traps {
  addresses: Iterable<number>;
  watches: readonly Watch[];
  filters: ReadonlySet<string>;
  /** Some breakpoint names a system call. */
  calls: boolean;
}

export interface TargetEvent {
  /** For the user: `count: 7 -> 80, by OPEN`. */
  readonly text: string;
  /** The exception filters that it belongs to. */
  readonly filters?: readonly string[];
  /** The system call that is about to be made. */
  readonly call?: string;
  readonly watch?: Watch;
  /** The cause lies this many instructions back, and the stop belongs there. */
  readonly back?: number;
}

export interface Frame {
  name: string;
  /** A memory reference. */
  pc?: string;
  statements: readonly Statement[];
  /** Stands in for the source where no file has one. */
  listing?: { name: string; text: string; line: number };
  environment(): Environment;
  scopes(): readonly Scope[];
}

export interface Memory extends Pick<MemoryRange, 'space' | 'start'> {
  /** The size of the whole address space. */
  size: number;
  reference(address: number): string;
  peek(address: number): number;
  poke(address: number, value: number): void;
  /** This many bytes from `start`. */
  place(length: number): MemoryPlace;
}

export interface Instruction {
  reference: string;
  bytes: string;
  /** Undefined outside the address space. */
  text: string | undefined;
  label?: string;
  source?: Line;
}
