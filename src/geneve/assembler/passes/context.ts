import type { Dialect } from '../dialects';
import { Input } from '../source/input';
import type { SourceFiles } from '../source/sourceFiles';
import { type Keyword, type Place, type Region, type Statement } from '../source/statement';
import type { SourceSymbol } from '../sourceSymbol';
import type { Value } from '../value';
import { Code } from './code';
import { LocationCounter } from './locationCounter';
import { Reports } from './reports';
import { SymbolTable } from './symbols';

export interface SourceOptions {
  /** Symbols, as `-D` gives them. */
  defines?: Readonly<Record<string, number>>;
  /** For GenASM's `!D` and `!T`: the calendar fields as `Date.UTC` gives them. */
  clock?: number;
  /** For GenASM's `!S`. */
  macroString?: string;
}

export interface Macro {
  readonly name: string;
  /** Its name in the line that opens it. */
  readonly definition: Place;
  readonly body: Statement[];
  readonly references: Place[];
}

/** A COPY or BCOPY that found its file. */
export interface Copy {
  /** The operand. */
  readonly place: Place;
  readonly file: string;
  readonly binary: boolean;
}

/** A keyword and what it does. The first pass gives each line its address and size, the second its bytes. */
export interface Operation extends Keyword {
  /** It starts at an even address. */
  readonly aligned?: boolean;
  /** Its label gets the address before it, unless it is the one `after`, where it is `loaded`, or its `own` concern. */
  readonly label?: 'after' | 'loaded' | 'own';
  /** Returns the number of bytes, if there are any. */
  readonly lay?: (context: Context, statement: Statement, label: Place | undefined) => number | undefined;
  readonly emit?: (context: Context, statement: Statement) => void;
}

/** Lines that are being put aside for a macro or a repetition. */
export interface Recording {
  readonly opener: Statement;
  readonly body: Statement[];
  /** Repetitions opened inside it. */
  depth: number;
  finish?: () => void;
}

export interface Condition {
  readonly opener: Statement;
  /** Undefined within a branch that is itself skipped. */
  holds: boolean | undefined;
  hadElse: boolean;
}

/** The address of one of xas99's `b#` and `w#` constants, once AUTO has placed it. */
interface Constant {
  address: Value | undefined;
}

export interface ConstantPool {
  readonly bytes: Map<number, Constant>;
  readonly words: Map<number, Constant>;
  /** By operand. */
  readonly uses: Map<string, Constant>;
  placed: boolean;
}

/** What is known while one source is assembled in one dialect. */
export class Context {
  readonly input = new Input();
  readonly code = new Code();
  readonly counter = new LocationCounter();
  readonly reports: Reports;
  readonly symbols: SymbolTable;

  readonly conditions: Condition[] = [];
  recording: Recording | undefined;
  /** The latest of each name. */
  readonly macros = new Map<string, Macro>();
  readonly allMacros: Macro[] = [];
  expansions = 0;
  /** The mnemonics that DXOP made. */
  readonly extendedOperations = new Map<string, Operation>();
  readonly copies: Copy[] = [];
  /** In xas99, `name:` alone on a line is the label of the next. */
  waitingLabel: Place | undefined;

  /** Labels and padding bytes, which end what xas99's `s#` measures. */
  readonly boundaries: { index: number; address: number }[] = [];
  /** xas99's `b#` and `w#`, by bank. */
  readonly constantPools = new Map<Region['bank'], ConstantPool>();

  name: string | undefined;
  readonly imports: SourceSymbol[] = [];
  readonly exports = new Map<string, { name: string; place: Place; value: Value }>();
  entry: { place: Place; address: Value } | undefined;
  /** xas99's SAVE. */
  readonly saves: { start?: Value; end?: Value }[] = [];

  /** What the first pass had to read to know its length: text as a string of bytes, and the files of BCOPY. */
  readonly literals = new Map<Statement, string>();
  readonly binaries = new Map<Statement, Uint8Array>();

  constructor(
    readonly main: string,
    readonly files: SourceFiles,
    readonly dialect: Dialect,
    named: boolean,
    readonly options: SourceOptions,
  ) {
    this.reports = new Reports(named);
    this.symbols = new SymbolTable(dialect, options.defines ?? {});
  }
}
