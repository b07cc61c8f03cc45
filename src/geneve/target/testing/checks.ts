import { messageOf } from '../../../common/messageOf';
import { checkNames, holds } from '../../../debugger/expressions/evaluate';
import { parseExpression } from '../../../debugger/expressions/parse';
import type { Expression } from '../../../debugger/expressions/syntax';
import type { Line } from '../../../debugger/target';
import type { Environment } from '../../../debugger/values';
import { printable } from '../../storage/bytes';
import { addressesOf } from '../code/programMap';
import type { Geneve } from '../geneve';
import type { Assertion } from './assertions';
import { explain } from './explain';

/** Why a test has failed. */
export interface Fault extends Line {
  message: string;
}

interface Check {
  assertion: Assertion;
  /** Or what is wrong with it. */
  condition: Expression | string;
}

/** The ASSERTs of a program, ready to be checked on one machine. */
export class Checks {
  /** The ASSERTs that can never hold and are this test's business: its own, and those of no test. */
  readonly flaws: Fault[] = [];
  /** Where the machine has to pause. */
  readonly addresses = new Set<number>();
  private readonly byLoadAddress = new Map<number, Check[]>();

  constructor(
    assertions: readonly Assertion[],
    test: string,
    private readonly geneve: Geneve,
    private readonly environment: Environment,
  ) {
    for (const assertion of assertions) {
      const { before } = assertion;
      const condition = 'never' in before ? `can never run: ${before.never}` : this.compile(assertion.expression);
      if (typeof condition === 'string' && (assertion.test ?? test) === test) {
        this.flaws.push(faultOf(assertion, condition));
      }
      if ('never' in before) continue;
      const { loadAddress } = before;
      this.byLoadAddress.set(loadAddress, [...(this.byLoadAddress.get(loadAddress) ?? []), { assertion, condition }]);
      for (const address of addressesOf(before)) this.addresses.add(address);
    }
  }

  /** Those of the next instruction that do not hold. Only looks. */
  failing(): Fault[] {
    const { machine, program, system } = this.geneve;
    const { pc, idle } = machine.cpu;
    if (!this.addresses.has(pc) || system.busy || idle) return [];
    const checks = this.byLoadAddress.get(program.entryAt(program.here(pc))?.loadAddress ?? -1) ?? [];
    return checks.flatMap(({ assertion, condition }) => {
      const trouble = typeof condition === 'string' ? condition : this.judge(condition);
      return trouble === undefined ? [] : faultOf(assertion, trouble);
    });
  }

  private compile(expression: string): Check['condition'] {
    if (expression === '') return 'has no expression';
    try {
      const condition = parseExpression(expression);
      checkNames(condition, this.environment);
      return condition;
    } catch (error) {
      return `cannot be checked: ${messageOf(error)}`;
    }
  }

  private judge(condition: Expression): string | undefined {
    try {
      if (holds(condition, this.environment)) return undefined;
    } catch (error) {
      return `cannot be checked: ${messageOf(error)}`;
    }
    const values = explain(condition, this.environment);
    return values.length > 0 ? `failed: ${values.join(', ')}` : 'failed';
  }
}

function faultOf({ file, line, expression }: Assertion, trouble: string): Fault {
  return { file, line, message: printable(['ASSERT', expression, trouble].filter(Boolean).join(' ')) };
}
