import type { Frame } from '../../../debugger/target';
import type { Environment, Scalar, Scope, Variable } from '../../../debugger/values';
import { hex } from '../../hex';
import { CYCLES_PER_SECOND } from '../../machine/timeline';
import type { SteppedCall } from '../../os/call';
import { printable } from '../../storage/bytes';
import { referenceTo } from '../addressSpaces';
import type { StackEntry } from '../code/callStack';
import type { CodeAddress } from '../code/programMap';
import { entersSystem, type TaskStacks } from '../code/taskStacks';
import type { Geneve } from '../geneve';
import { callScopes, fileScopes, stepScope } from './callScopes';
import { GeneveEnvironment } from './environment';
import { hardwareScopes } from './hardwareScopes';
import { textValue } from './memoryValues';
import { REGISTER_NAMES, registerValue, statusFields, type Context } from './registers';
import { stepListing } from './stepListing';
import { labelledData } from './symbolValues';

/** The offset of R15, where a context switch leaves the caller's ST. */
const SAVED_STATUS = 30;

const TIME_UNITS = Object.entries({ s: 1, ms: 1e-3 });

/** The call stack and the scopes of each frame. Nothing here changes the machine. */
export class Inspector {
  private readonly liveEnvironment: Environment;
  private departure: { cycle: number; registers: readonly (Scalar | undefined)[] } | undefined;

  constructor(
    private readonly geneve: Geneve,
    private readonly stacks: TaskStacks,
  ) {
    this.liveEnvironment = new GeneveEnvironment(geneve, this.liveContext());
  }

  environment(): Environment {
    const { system } = this.geneve;
    return system.busy && !system.ended ? this.frames(system.currentTask)[0].environment() : this.liveEnvironment;
  }

  noteDeparture(): void {
    const environment = this.environment();
    const registers = REGISTER_NAMES.map((name) => environment.lookUp(name)?.scalar);
    this.departure = { cycle: this.geneve.machine.cycles, registers };
  }

  frames(thread: number): Frame[] {
    const { system, machine, program } = this.geneve;
    const task = system.tasks().find(({ id }) => id === thread);
    if (!task) throw new Error(`There is no task ${thread}.`);
    const isRunning = thread === system.currentTask;
    const peek = isRunning ? undefined : task.peek;
    const all = this.stacks.of(thread).entries();
    // A real OS may leave a task from within a routine of its own, but the context that it saves is the task's.
    const entries = isRunning ? all : all.slice(Math.max(0, all.findLastIndex(entersSystem)));

    // Each entry of the stack is the call that ends one frame, and gives the next one in its name.
    let context: Context = isRunning ? this.liveContext() : { ...task, live: false };
    const frames = [this.frame(program.here(context.pc), context, entries.at(0))];
    entries.forEach((entry, i) => {
      const savedStatus = (context.wp + SAVED_STATUS) & 0xffff;
      const st = entry.kind === 'BL' || peek ? context.st : machine.memory.peekWord(savedStatus);
      context = { pc: entry.from.address, wp: entry.callerWp, st, live: false, peek };
      frames.push(this.frame(entry.from, context, entries.at(i + 1)));
    });

    // The built-in OS has no instructions to show, and a task that waits for its turn waits there.
    if ((isRunning && !system.busy) || entries.length === 0) return frames;
    const call = isRunning ? system.steppedCall : undefined;
    return call ? [this.stepFrame(call, frames[1]), ...frames.slice(1)] : frames.slice(1);
  }

  private liveContext(): Context {
    const { pc, wp, st } = this.geneve.machine.cpu;
    return { pc, wp, st, live: true };
  }

  private frame(at: CodeAddress, context: Context, enteredBy: StackEntry | undefined): Frame {
    const { geneve } = this;
    const { program } = geneve;
    const routine = enteredBy?.entry ?? at;
    const name = program.labelAt(routine)?.name ?? hex(routine.address);
    return {
      name: printable(enteredBy && enteredBy.kind !== 'BL' ? `${name} (${enteredBy.kind})` : name),
      pc: referenceTo({ space: 'cpu', start: at.address }),
      statements: program.entryAt(at)?.statements ?? [],
      environment: () => new GeneveEnvironment(geneve, context),
      scopes: () => this.scopes(context),
    };
  }

  private stepFrame(call: SteppedCall, caller: Frame): Frame {
    return {
      name: printable(call.title),
      statements: [],
      listing: stepListing(call),
      environment: () => caller.environment(),
      scopes: () => [stepScope(this.geneve, call), ...caller.scopes()],
    };
  }

  private scopes(context: Context): Scope[] {
    const { geneve } = this;
    const cpu: Scope[] = [
      { name: 'Registers', hint: 'registers', variables: () => this.registers(context) },
      { name: 'Status', variables: () => statusFields(geneve, context) },
    ];
    const { scopes: call, urgent } = callScopes(geneve);
    return [
      ...(urgent ? [...call, ...cpu] : [...cpu, ...call]),
      ...fileScopes(geneve),
      { name: 'Data', variables: () => labelledData(geneve) },
      ...hardwareScopes(geneve),
      { name: 'Time', variables: () => this.time() },
    ];
  }

  private registers(context: Context): Variable[] {
    const before = context.live ? this.departure?.registers : undefined;
    return REGISTER_NAMES.map((name, index) => {
      const value = registerValue(this.geneve, context, name);
      return { name, value, expression: name, changed: before && before[index] !== value.scalar };
    });
  }

  private time(): Variable[] {
    const { cycles } = this.geneve.machine;
    return [
      { name: 'since the last stop', value: textValue(showCycles(cycles - (this.departure?.cycle ?? cycles))) },
      { name: 'cycles', value: textValue(showCycles(cycles)), expression: 'cycles' },
    ];
  }
}

function showCycles(cycles: number): string {
  const seconds = cycles / CYCLES_PER_SECOND;
  const [unit, size] = TIME_UNITS.find(([, least]) => Math.abs(seconds) >= least) ?? ['µs', 1e-6];
  return `${cycles} (${(seconds / size).toFixed(1)} ${unit})`;
}
