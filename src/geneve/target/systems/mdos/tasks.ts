import type { Machine } from '../../../machine/machine';
import type { Task } from '../system';
import type { MdosTables } from './tables';

/** Tasks that are no concern of the user's are numbered from here, so that the user's are numbered from 1. */
const FIRST_OTHER_ID = 1000;
const INTERPRETER_NAME = 'MDOS';

export interface KnownTask {
  readonly id: number;
  readonly name: string;
  /** The physical page of its header. */
  readonly header: number;
  /** It is the user's program, or was started by the user. */
  readonly followed: boolean;
}

export interface MdosTasksState {
  /** Without the command interpreter. */
  readonly programs: readonly KnownTask[];
  /** Undefined for the command interpreter. */
  readonly current: KnownTask | undefined;
  readonly nextId: number;
}

/** MDOS's tasks as they were when it last handed the CPU to one. Its own work counts as that of the task that it left. */
export class MdosTasks {
  state: MdosTasksState;
  readonly interpreterId: number;

  constructor(
    private readonly machine: Machine,
    private readonly tables: MdosTables,
    private readonly showsInterpreter: boolean,
  ) {
    this.interpreterId = showsInterpreter ? 1 : FIRST_OTHER_ID;
    this.state = { programs: [], current: undefined, nextId: showsInterpreter ? 2 : 1 };
  }

  get currentId(): number {
    return this.state.current?.id ?? this.interpreterId;
  }

  get followed(): KnownTask[] {
    return this.state.programs.filter(({ followed }) => followed);
  }

  get currentPages(): (number | undefined)[] {
    const header = this.state.current?.header ?? this.tables.headers().at(0);
    return header === undefined ? [] : this.tables.pagesOf(header);
  }

  /** To be called as MDOS hands the CPU to a task. Any task that is new gets this name. */
  update(name: string, followed: boolean): void {
    let { nextId } = this.state;
    const programs = this.tables
      .headers()
      .slice(1)
      .map(
        (header) =>
          this.state.programs.find((task) => task.header === header) ?? {
            id: followed ? nextId++ : FIRST_OTHER_ID + header,
            name,
            header,
            followed,
          },
      );
    const { runningHeader } = this.tables;
    this.state = { programs, current: programs.find(({ header }) => header === runningHeader), nextId };
  }

  /** Those that the user sees, by id. */
  list(): Task[] {
    const { cpu, memory } = this.machine;
    const [header = 0] = this.tables.headers();
    const interpreter = { id: this.interpreterId, name: INTERPRETER_NAME, header, followed: this.showsInterpreter };
    const live = { pc: cpu.pc, wp: cpu.wp, st: cpu.st, peek: (address: number) => memory.peek(address) };
    return [interpreter, ...this.state.programs]
      .filter(({ id, followed }) => followed || id === this.currentId)
      .map(({ id, name, header }) => ({
        id,
        name,
        ...(id === this.currentId ? live : this.tables.savedContext(header)),
      }))
      .sort((a, b) => a.id - b.id);
  }

  /** The program that has this physical page, and which of its pages it is. */
  ownerOf(page: number): { task: KnownTask; taskPage: number } | undefined {
    for (const task of this.state.programs) {
      const taskPage = this.tables.pagesOf(task.header).indexOf(page);
      if (taskPage >= 0) return { task, taskPage };
    }
    return undefined;
  }
}
