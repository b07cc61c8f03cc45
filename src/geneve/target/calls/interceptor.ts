import { operationOf, type Operation } from '../../calls/pab';
import type { Machine } from '../../machine/machine';
import { ERROR } from '../../os/device/deviceError';
import type { Failure } from './failures';
import { ERROR_FIELD } from './pabError';
import type { SystemCall } from './systemCall';

/** About what a device call takes to fail on a bad name. */
const CYCLES = 3000;

export type InterceptorState = Readonly<Partial<Record<Operation, number>>>;

/** Answers device calls that must not reach the OS: those that `fail` names, and those that the guard refuses. */
export class Interceptor {
  private counts: InterceptorState = {};

  constructor(
    private readonly machine: Machine,
    private readonly failures: readonly Failure[],
  ) {}

  /** If it answers the call, the CPU is past the XOP, and the result says why the call failed. */
  intercept(call: SystemCall, refused: boolean): string | undefined {
    const operation = call.pab && operationOf(call.pab.before);
    if (!call.pab || !operation) return undefined;
    const ordinal = (this.counts[operation] ?? 0) + 1;
    this.counts = { ...this.counts, [operation]: ordinal };

    const failure = this.failures.find((each) => each.operation === operation && (each.ordinal ?? ordinal) === ordinal);
    if (!failure && !refused) return undefined;
    const { cpu, memory } = this.machine;
    memory.write((call.pab.address + ERROR_FIELD.offset) & 0xffff, failure?.error ?? ERROR.writeProtected);
    cpu.pc = call.returnAddress;
    this.machine.spend(CYCLES);
    return failure
      ? `"fail" asks for this error on ${operation} number ${ordinal}`
      : 'the guard refused this raw write';
  }

  save(): InterceptorState {
    return this.counts;
  }

  restore(counts: InterceptorState): void {
    this.counts = counts;
  }
}
