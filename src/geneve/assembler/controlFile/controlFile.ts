// Runs the commands of a GenLINK control file.
import { hex } from '../../hex';
import { IMAGE_PAYLOAD, PROGRAM_START, withImageHeader } from '../../storage/files/programImage';
import { BuildError, wholeFile } from '../diagnostics';
import { LIMITS } from '../limits';
import { cutInto } from '../link/images';
import { Linker, MEMORY_END, newBlock } from '../link/linker';
import { OVERHEAD, reading, type ModuleLoader } from '../link/loadModules';
import { loadNamedModule } from '../link/moduleSources';
import { PAGE_SIZE, type Segment } from '../link/outputMemory';
import { evaluateControl, parseControlFile, type CommandName, type ControlLine, type Word } from './controlSyntax';

/** The first word of a saved file, by type. An even type says that another file follows. */
const HEADER_FLAGS = [0x5046, 0x0046, 0x5047, 0x0047, 0xffff, 0x0000, 0xff05, 0x0005];
const LAST_GENEVE_TYPE = 3;
const LAST_CHAINED_TYPE = 5;
const WITHOUT_HEADER = 14;
const TI_PAYLOAD = 0x1ffa;
const WINDOWS = 8;
const OUTPUT_END = 256 * PAGE_SIZE;

/** What one SAVEALL or PSAVE gives. */
export interface Saved {
  /** As the control file has it. */
  readonly name: Word;
  readonly linker: Linker;
  /** One file, or a chain. */
  readonly contents: Uint8Array[];
  readonly forGeneveOs: boolean;
}

export interface LinkResult {
  readonly linkers: readonly Linker[];
  readonly saved: readonly Saved[];
  /** What EVAL, STATUS, UNDEF and SYMTAB print. */
  readonly report: readonly string[];
}

/** Throws a BuildError. Warnings go to the loader's diagnostics. */
export function runControlFile(file: string, loader: ModuleLoader): LinkResult {
  const run = new ControlRun(loader);
  const texts = reading(file, () => loader.files.lines(file));
  const lines = parseControlFile(file, texts);
  if (!lines.some(({ command }) => command === 'ADD')) {
    throw BuildError.at(wholeFile(file), 'this is no control file for GenLINK: it has no ADD');
  }
  if (lines.length > LIMITS.commands || texts.some(({ length }) => length > LIMITS.lineLength)) {
    const limit = `${LIMITS.commands} commands, or of ${LIMITS.lineLength} characters in a line`;
    throw BuildError.at(wholeFile(file), `it goes over the limit of ${limit}`);
  }
  for (const line of lines) {
    if (loader.isOverLimit) break;
    try {
      run.obey(line);
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      run.linker.diagnostics.push(...error.diagnostics);
    }
  }
  // With a module missing, so are its DEFs, and the errors about those would hide the cause.
  loader.check();
  for (const linker of run.linkers) linker.finish();
  loader.check(run.linkers.flatMap(({ diagnostics }) => diagnostics));
  return run;
}

class ControlRun implements LinkResult {
  linker = new Linker(true);
  readonly linkers = [this.linker];
  readonly saved: Saved[] = [];
  readonly report: string[] = [];
  /** The first BLOCK takes the place of the default one. */
  private hasOwnBlocks = false;
  /** Since the blocks were last forgotten. */
  private hasAdded = false;

  constructor(private readonly loader: ModuleLoader) {}

  obey(line: ControlLine): void {
    if (!line.command) throw BuildError.at(line.word.range, `${line.word.text} is no command of GenLINK`);
    const action = this.actions[line.command];
    if (!action) {
      return this.linker.report('warning', line.word.range, `${line.command} is not supported, and is passed over`);
    }
    const printed = this.report.length;
    action(line);
    this.loader.spend((this.report.length - printed) * OVERHEAD.line, line.word.range);
  }

  private readonly actions: Partial<Record<CommandName, (line: ControlLine) => void>> = {
    ADD: (line) => {
      this.hasAdded = true;
      const [name] = operandsOf(line, 'file');
      for (const module of loadNamedModule(name, this.loader)) this.linker.add(module, name.range);
    },
    BLOCK: (line) => {
      const [start, end] = operandsOf(line, 'start', 'end').map((word) => this.value(word, 0x10000));
      if (start >= end) throw BuildError.at(line.operands[1].range, 'a block must end after its start');
      this.linker.blocks = [...(this.hasOwnBlocks ? this.linker.blocks : []), newBlock(start & ~1, end)];
      this.hasOwnBlocks = true;
    },
    CLEAR: () => {
      this.linker.blocks = [newBlock(PROGRAM_START, MEMORY_END)];
      this.hasOwnBlocks = this.hasAdded = false;
    },
    RESET: ({ word }) => {
      this.loader.spend(OVERHEAD.module, word.range);
      this.linkers.push((this.linker = new Linker(true)));
      this.hasOwnBlocks = this.hasAdded = false;
    },
    PAGES: ({ operands }) => {
      if (operands.length > WINDOWS) throw BuildError.at(operands[WINDOWS].range, `there are only ${WINDOWS} windows`);
      this.linker.pages = operands.map((word) => (word.text ? this.value(word, 0xff) : undefined));
    },
    COPY: (line) => {
      const [from, to, count] = operandsOf(line, 'from', 'to', 'count').map((word) => this.value(word, OUTPUT_END));
      this.loader.spend(Math.max(from, to) + count, line.word.range);
      this.linker.memory.write(to, this.linker.memory.read(from, count));
    },
    SAVEALL: (line) => this.saveAll(line),
    PSAVE: (line) => this.saveRange(line),
    EVAL: (line) => {
      const [word] = operandsOf(line, 'expression');
      this.report.push(`${word.text} = ${hex(this.value(word))}`);
    },
    STATUS: () => {
      for (const { start, free, end } of this.linker.blocks) {
        this.report.push(`Block ${hex(start)} to ${hex(end)}: used up to ${hex(free)}, ${hex(end - free)} bytes free`);
      }
    },
    UNDEF: ({ word }) => {
      const names = this.linker.undefinedNames.sort();
      this.loader.spend(names.length * OVERHEAD.line, word.range);
      this.report.push(`Undefined: ${names.join(' ') || 'none'}`);
    },
    SYMTAB: () => {
      const rows = [...this.linker.symbols].map(([name, { value }]) => `${name.padEnd(16)} ${hex(value)}`);
      for (const row of rows.sort()) this.report.push(row);
    },
  };

  private value(word: Word, most = Infinity): number {
    const value = evaluateControl(word, (name) => this.linker.symbols.get(name)?.loadAddress);
    if (value > most) throw BuildError.at(word.range, `${hex(value)} is too large: the most is ${hex(most)}`);
    return value;
  }

  private saveAll(line: ControlLine): void {
    const [name] = operandsOf(line, 'file');
    const type = line.operands.length > 1 ? this.value(line.operands[1], LAST_CHAINED_TYPE) : 0;
    const forGeneveOs = type <= LAST_GENEVE_TYPE;
    // GenLINK takes a block's addresses for those of the output here, whatever PAGES says.
    const { blocks, memory } = this.linker;
    const used = blocks.map(({ start, free, end }) => {
      // Blocks that nothing was added to are saved whole, which is how a program with overlays is saved in one go.
      const length = (this.hasOwnBlocks && !this.hasAdded ? end : free) - start;
      this.loader.spend(length + OVERHEAD.line, line.word.range);
      return { address: start, bytes: memory.read(start, length) };
    });
    const pieces = used.flatMap((segment) => cutInto(segment, forGeneveOs ? IMAGE_PAYLOAD : TI_PAYLOAD));
    if (pieces.length === 0) {
      throw BuildError.at(
        line.word.range,
        'SAVEALL saves relocatable code only, and there is none; use PSAVE for AORG code',
      );
    }
    const contents = pieces.map((piece, index) => withHeader(index < pieces.length - 1 ? type & ~1 : type | 1, piece));
    this.saved.push({ name, linker: this.linker, contents, forGeneveOs });
  }

  private saveRange(line: ControlLine): void {
    const [name, ...numbers] = operandsOf(line, 'file', 'type', 'start', 'end');
    const [type, address, end] = numbers.map((word) => this.value(word, OUTPUT_END));
    if (type !== WITHOUT_HEADER && type >= HEADER_FLAGS.length) {
      throw BuildError.at(
        numbers[0].range,
        `type ${type} is not supported: use 0 to 7, or ${WITHOUT_HEADER} for no header`,
      );
    }
    if (end <= address) throw BuildError.at(numbers[2].range, 'a range must end after its start');
    this.loader.spend(end, line.word.range);
    const bytes = this.linker.memory.read(address, end - address);
    if (type !== WITHOUT_HEADER && bytes.length > 0xffff) {
      throw BuildError.at(numbers[2].range, 'a header counts at most >FFFF bytes');
    }
    const contents = [type === WITHOUT_HEADER ? bytes : withHeader(type, { address, bytes })];
    this.saved.push({ name, linker: this.linker, contents, forGeneveOs: type <= LAST_GENEVE_TYPE });
  }
}

function withHeader(type: number, { address, bytes }: Segment): Uint8Array {
  return withImageHeader(HEADER_FLAGS[type], bytes.length, address, bytes);
}

function operandsOf({ word, command, operands }: ControlLine, ...names: string[]): Word[] {
  if (operands.length < names.length) {
    throw BuildError.at(word.range, `an operand is missing: ${command} ${names.join(',')}`);
  }
  return operands.slice(0, names.length);
}
