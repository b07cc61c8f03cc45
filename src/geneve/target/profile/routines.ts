import type { Line } from '../../../debugger/target';
import { hex } from '../../hex';
import { ENTRY } from '../../os/tasks/header';
import type { StackEntry } from '../code/callStack';
import type { CodeAddress } from '../code/programMap';
import type { Geneve } from '../geneve';

/** A routine or a system call, as reached by one chain of calls. */
export interface Routine {
  readonly name: string;
  readonly source: Line | undefined;
  readonly caller: Routine | undefined;
  /** Without those of what it calls. */
  cycles: number;
  /** Its cycles by line, as far as they lie in the file of `source`. */
  readonly lines: Map<number, number>;
}

type Identity = Pick<Routine, 'name' | 'source'>;

/** The tree of who called whom. Recursion is folded into the outermost call, so that the tree stays small. */
export class Routines {
  /** Callers come before what they call. */
  readonly all: Routine[] = [];
  private readonly known = new Map<Routine | undefined, Map<string | number, Routine>>();

  constructor(private readonly geneve: Geneve) {}

  /** What the running task is in, where no call is known to have led there. */
  outermost(): Routine {
    const { machine, program, system } = this.geneve;
    const at = program.here(machine.cpu.pc);
    const task = system.tasks().find(({ id }) => id === system.currentTask);
    return this.find(undefined, system.currentTask, () =>
      task && !program.entryAt(at) ? { name: task.name, source: undefined } : this.identify(at),
    );
  }

  calledBy(caller: Routine, call: StackEntry): Routine {
    const name = this.systemName(call);
    if (name) return this.find(caller, name, () => ({ name, source: undefined }));
    const { entry } = call;
    const { program, system } = this.geneve;
    // Several pieces of code can take turns at one address.
    const loaded = program.entryAt(entry)?.loadAddress;
    // Without their names, the routines of a real OS would only hide what each call costs.
    if (loaded === undefined && system.booted?.holds(entry)) return caller;
    return this.find(caller, loaded ?? -1 - entry.address, () => this.identify(entry));
  }

  private systemName({ kind, entry, returnAddress }: StackEntry): string | undefined {
    const { calls, program } = this.geneve;
    if (kind === 'XOP' && calls.pending?.returnAddress === returnAddress) return calls.pending.name;
    if (kind === 'interrupt' && !program.entryAt(entry)) return '(interrupt)';
    return kind === 'BLWP' && entry.address === ENTRY.exit ? '(exit)' : undefined;
  }

  private identify(at: CodeAddress): Identity {
    const { program } = this.geneve;
    const [entry, label] = [program.entryAt(at), program.labelAt(at)];
    const offset = (entry?.loadAddress ?? 0) - (label?.loadAddress ?? 0);
    const name = label ? `${label.name}${offset > 0 ? `+${offset}` : ''}` : hex(at.address);
    return { name, source: entry?.statements[0] };
  }

  private find(caller: Routine | undefined, key: string | number, identify: () => Identity): Routine {
    let callees = this.known.get(caller);
    if (!callees) this.known.set(caller, (callees = new Map<string | number, Routine>()));
    let routine = callees.get(key);
    if (!routine) callees.set(key, (routine = this.add(caller, identify())));
    return routine;
  }

  private add(caller: Routine | undefined, { name, source }: Identity): Routine {
    for (let outer = caller; outer; outer = outer.caller) {
      if (outer.name === name && outer.source === source) return outer;
    }
    const routine = { name, source, caller, cycles: 0, lines: new Map<number, number>() };
    this.all.push(routine);
    return routine;
  }
}
