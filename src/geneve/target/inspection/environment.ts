import { NotYetError, type Environment, type Value } from '../../../debugger/values';
import type { ProgramSymbol } from '../../assembler/debugInfo';
import { PAB_FIELDS } from '../../calls/pab';
import { signedWord } from '../../isa/words';
import { requireRange, type Address } from '../addressSpaces';
import type { Geneve } from '../geneve';
import { callValue, currentPabAddress } from './callScopes';
import { numberValue, storedData, storedNumber, storedText } from './memoryValues';
import { pabValue } from './pabValues';
import { isWorkspaceRegister, REGISTER_NAMES, registerValue, STATUS_FIELDS, type Context } from './registers';
import { symbolValue } from './symbolValues';

interface Builtin {
  detail: string;
  /** The least and the most parameters. */
  takes: readonly [number, number];
  apply(geneve: Geneve, parameters: readonly number[]): Value;
}

/** As it stands in the expression of a place. */
const CPU_ADDRESS = /(?<=^(?:@|byte\(|pab\())>[\dA-F]{4}/;

const cpu = (start: number): Address => ({ space: 'cpu', start });

function bytesIn(space: Address['space'], where: string): Builtin {
  return {
    detail: `(ADDRESS[, COUNT]): a byte, or bytes, ${where}`,
    takes: [1, 2],
    apply: ({ machine }, [start, count = 1]) => storedData(machine, { space, start }, count, 'byte'),
  };
}

function pabIn(space: Address['space'], where: string): Builtin {
  return {
    detail: `(ADDRESS): the PAB ${where}`,
    takes: [1, 1],
    apply: (geneve, [start]) => {
      requireRange({ space, start }, 1);
      return pabValue(geneve, { space, start });
    },
  };
}

const FUNCTIONS: Readonly<Record<string, Builtin>> = {
  byte: bytesIn('cpu', 'at a CPU address'),
  vram: bytesIn('vram', 'of video RAM'),
  physical: bytesIn('physical', 'at page × >2000 + offset'),
  pab: pabIn('cpu', 'at a CPU address'),
  physicalPab: pabIn('physical', 'in a page that is not mapped'),
  text: {
    detail: '(ADDRESS, COUNT): a string from memory',
    takes: [2, 2],
    apply: ({ machine }, [start, count]) =>
      count === 0 ? { scalar: '', text: '""' } : storedText(machine, cpu(start), count),
  },
  signed: {
    detail: '(WORD): from -32768 to 32767',
    takes: [1, 1],
    apply: (_, [word]) => numberValue(signedWord(word)),
  },
};

const VARIABLES: Readonly<Record<string, string>> = {
  cycles: 'since the start',
  pab: 'the PAB of the current or last device call',
  call: 'the current or last system call: its name, with its arguments as fields',
};

/** The names and functions of expressions, as one frame sees them. */
export class GeneveEnvironment implements Environment {
  constructor(
    private readonly geneve: Geneve,
    private readonly context: Context,
  ) {}

  /** Letter case only decides between a name of ours and a symbol: `pab` is ours, `PAB` the program's. */
  lookUp(name: string): Value | undefined {
    // Many sources have `R1 EQU 1`, and mean the register by it.
    const ours = this.builtIn(isWorkspaceRegister(name.toUpperCase()) ? name.toUpperCase() : name);
    if (ours) return ours;
    const symbol = this.symbol(name);
    if (symbol) return symbolValue(this.geneve, symbol);
    return this.defined(name) ?? this.builtIn(name.toUpperCase()) ?? this.builtIn(name.toLowerCase());
  }

  call(name: string, parameters: readonly number[]): Value {
    const [known, builtin] = Object.entries(FUNCTIONS).find(([key]) => key.toLowerCase() === name.toLowerCase()) ?? [];
    if (!builtin) throw new Error(`"${name}" is no function. The functions are ${Object.keys(FUNCTIONS).join(', ')}.`);
    const [least, most] = builtin.takes;
    if (parameters.length < least || parameters.length > most) throw new Error(`Write ${known}${builtin.detail}.`);
    return builtin.apply(this.geneve, parameters);
  }

  word(address: number): Value {
    return storedNumber(this.geneve.machine, cpu(address - (address & 1)), 2);
  }

  number(value: number): Value {
    return numberValue(value);
  }

  withLabel(expression: string): string {
    return expression.replace(
      CPU_ADDRESS,
      (address) => this.geneve.program.nameAddress(parseInt(address.slice(1), 16)) ?? address,
    );
  }

  names(): ReturnType<Environment['names']> {
    return [
      ...REGISTER_NAMES.map((name) => ({ name, kind: 'variable' as const })),
      ...Object.entries(VARIABLES).map(([name, detail]) => ({ name, detail, kind: 'variable' as const })),
      ...Object.entries(FUNCTIONS).map(([name, { detail }]) => ({ name, detail, kind: 'function' as const })),
      ...this.geneve.program.symbols.map(({ name }) => ({ name, kind: 'value' as const })),
      ...[...this.geneve.defines.keys()].map((name) => ({ name, kind: 'value' as const })),
    ];
  }

  fields(name: string): readonly string[] | undefined {
    if (name === 'ST') return STATUS_FIELDS.map(({ key }) => key);
    return /^(physical)?pab$/i.test(name) ? PAB_FIELDS.map((field) => field.name) : undefined;
  }

  private symbol(name: string): ProgramSymbol | undefined {
    const { geneve, context } = this;
    return geneve.program.symbol(name, context.live ? geneve.machine.cpu.pc : context.pc);
  }

  private defined(name: string): Value | undefined {
    const { defines } = this.geneve;
    const value = defines.get(name) ?? [...defines].find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
    return value === undefined ? undefined : { ...numberValue(value), isConstant: true };
  }

  private builtIn(name: string): Value | undefined {
    const { geneve } = this;
    if (REGISTER_NAMES.includes(name)) return registerValue(geneve, this.context, name);
    switch (name) {
      case 'cycles':
        return { scalar: geneve.machine.cycles, text: String(geneve.machine.cycles) };
      case 'call':
        return callValue(geneve) ?? notYet('The program has made no system call yet.');
      case 'pab':
        return this.pab();
      default:
        return undefined;
    }
  }

  /** As a number it is the program's own label `pab`, if it has one, so that `pab(pab)` means what it seems to. */
  private pab(): Value {
    const label = this.symbol('pab');
    const address = currentPabAddress(this.geneve) ?? (label && cpu(label.value));
    const value = pabValue(this.geneve, address ?? notYet('The program has made no device call yet.'));
    return label ? { ...value, scalar: label.value, isConstant: !this.geneve.program.isAmbiguous('pab') } : value;
  }
}

function notYet(message: string): never {
  throw new NotYetError(message);
}
