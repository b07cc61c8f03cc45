import { quote } from '../calls/parameters';
import type { Memory } from '../machine/memory/memory';
import { COMMON_PAGE, INTERPRETER_PAGE } from './memory/pagePool';
import type { OwnCalls } from './ownCalls';
import { Header, LONGEST_COMMAND_LINE, type Environment } from './tasks/header';
import { LoadError, LoadFailure, type Loader } from './tasks/loader';
import { drivesOf } from './utility/driveLetters';
import { parseName } from './utility/parseName';

/** MDOS's other commands. A batch file stops at one, since what follows would run on wrong assumptions. */
// prettier-ignore
const NOT_PROVIDED = [
  'ASSIGN', 'ATTRIB', 'CASE', 'CD', 'CHDIR', 'CHKDSK', 'COPY', 'DATE', 'DIR', 'DISKCOMP', 'DISKCOPY', 'FOR', 'FORMAT',
  'GOTO', 'IF', 'LABEL', 'LASTDRIVE', 'MD', 'MEM', 'MKDIR', 'MODE', 'PATH', 'PAUSE', 'PROMPT', 'RAMDISK', 'RD', 'REMAP',
  'REN', 'RENAME', 'RMDIR', 'SETDSK', 'SPOOL', 'TIME', 'TIMODE', 'TREE', 'TYPE', 'VER', 'VERIFY', 'VIDEO', 'VOL',
];
/** Batch files that lead to one another without ever starting a program would hang the emulator. */
const MOST_FILES_IN_A_ROW = 100;
const CLEAR_SCREEN = '\x0c';
const LONGEST_PATH = 40;

export interface InterpreterState {
  /** What is left of the batch file, with its arguments filled in. */
  readonly lines: readonly string[];
  readonly echo: boolean;
  readonly environment: Omit<Environment, 'args'>;
}

/** A line that cannot be carried out. */
class CommandError extends Error {}

/** As much of MDOS's command interpreter as runs programs and plain batch files, such as those that GenMAKE writes. */
export class Interpreter {
  state: InterpreterState = { lines: [], echo: true, environment: {} };
  private readonly header: Header;

  constructor(
    private readonly memory: Memory,
    private readonly loader: Loader,
    private readonly calls: OwnCalls,
    private readonly warn: (text: string) => void,
  ) {
    this.header = new Header(memory, INTERPRETER_PAGE);
  }

  /** Gives the interpreter the CPU's first window, as the libraries expect of their caller. */
  enter(environment = this.state.environment): void {
    this.state = { ...this.state, environment };
    this.header.initialise({ ...environment, args: '' });
    this.memory.setPage(0, INTERPRETER_PAGE);
  }

  /** Carries out a line as if it were typed. True if a program now runs. Throws an Error if the line itself fails. */
  type(line: string): boolean {
    return this.execute(line) === 'program' || this.resume();
  }

  /** Goes on with the batch file until it starts a program. False if it ends first. */
  resume(): boolean {
    let files = 0;
    while (this.state.lines.length > 0) {
      const [line, ...lines] = this.state.lines;
      this.state = { ...this.state, lines };
      if (this.state.echo) this.calls.writeTTY(`>${line}\r\n`);
      try {
        const started = this.execute(line);
        if (started === 'program') return true;
        if (started === 'batch' && ++files > MOST_FILES_IN_A_ROW) throw new CommandError('batch files form a loop');
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        this.warn(`the batch file stops: ${error.message}`);
        this.state = { ...this.state, lines: [] };
      }
    }
    return false;
  }

  private execute(line: string): 'program' | 'batch' | undefined {
    const [, word = '', args = ''] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(line) ?? [];
    const command = word.toUpperCase();
    if (command === '' || command === 'REM' || /^[*:]/.test(command)) return undefined;
    if (NOT_PROVIDED.includes(command) || /^.:$/.test(command)) {
      throw new CommandError(`the built-in GeneveOS does not provide the command ${quote(command)}`);
    }
    if (command === 'CLS') this.calls.writeTTY(CLEAR_SCREEN);
    else if (command === 'ECHO') this.echo(args);
    else if (command === 'DEL' || command === 'ERASE') this.delete(args);
    else return this.startFile(word, args);
    return undefined;
  }

  private echo(text: string): void {
    if (/^(on|off)$/i.test(text)) this.state = { ...this.state, echo: text.toUpperCase() === 'ON' };
    else this.calls.writeTTY(`${text}\r\n`);
  }

  private delete(typed: string): void {
    if (/[*?]/.test(typed)) throw new CommandError('the built-in DEL takes no wildcards');
    const path = this.pathOf(typed);
    if (path.endsWith('.') || !this.calls.delete(path)) throw new CommandError(`${quote(path)} cannot be deleted`);
  }

  /** A batch file takes the place of the one that names it, as on MDOS. */
  private startFile(typed: string, args: string): 'program' | 'batch' {
    if (args.length > LONGEST_COMMAND_LINE) throw new CommandError(`the arguments of ${quote(typed)} are too long`);
    const path = this.pathOf(typed);
    try {
      this.loader.load({
        name: path.slice(path.lastIndexOf('.') + 1),
        images: (pages) => this.calls.programImages(path, pages),
        fillHeader: (header) => header.initialise({ ...this.state.environment, args }),
        lastWindow: COMMON_PAGE,
      });
      return 'program';
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      const lines = error.code === LoadFailure.device ? this.calls.lines(path) : undefined;
      if (!lines) throw new CommandError(`${quote(typed)} is no program or batch file: ${error.message}`);
      const words = [typed, ...args.split(/\s+/)];
      const filled = lines.map((text) => text.replace(/%(\d)/g, (_, n: string) => words.at(Number(n)) ?? ''));
      this.state = { ...this.state, lines: filled };
      return 'batch';
    }
  }

  private pathOf(typed: string): string {
    const context = { ...drivesOf(this.header), omitDevice: false, room: LONGEST_PATH };
    const { name } = parseName((index) => typed.at(index) ?? '\0', context);
    if (name === undefined) throw new CommandError(`${quote(typed)} is no file name`);
    return name;
  }
}
