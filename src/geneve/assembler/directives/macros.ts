import { basename } from 'pathe';
import type { Dialect, DialectName } from '../dialects';
import type { Context, Macro, Operation } from '../passes/context';
import { Fault } from '../passes/reports';
import { nameKey } from '../source/names';
import { splitOperands, type OperandSyntax } from '../source/splitLine';
import { operationPlace, placeOf, type Keyword, type Statement } from '../source/statement';
import { genAsmSubstitution, xas99Substitution } from '../source/substitution';
import { valueNow } from './layout';

export function findMacro({ macros, dialect }: Context, mnemonic: string): Macro | undefined {
  return macros.get(nameKey(dialect, mnemonic));
}

function defineMacro(context: Context, statement: Statement): undefined {
  const definition = placeOf(statement, statement.fields.operands[0]);
  const macro: Macro = { name: statement.textOf(definition), definition, body: [], references: [] };
  context.recording = { opener: statement, body: macro.body, depth: 0 };
  const key = nameKey(context.dialect, context.dialect.macroPrefix + macro.name);
  const earlier = context.macros.get(key)?.definition.statement;
  context.macros.set(key, macro);
  context.allMacros.push(macro);
  if (earlier && context.dialect.name === 'xas99') {
    throw new Fault(
      definition,
      `the macro ${macro.name} is already defined at ${basename(earlier.file)}:${earlier.line}`,
    );
  }
}

export function argumentSyntax({ name }: Dialect): OperandSyntax {
  return { least: 0, most: Infinity, form: name === 'genasm' ? 'unquoted' : undefined };
}

/** Has the macro's lines read next. */
export function callMacro(context: Context, macro: Macro, call: Statement): void {
  const { dialect, input, options } = context;
  const isGenAsm = dialect.name === 'genasm';
  splitOperands(call, argumentSyntax(dialect), dialect);
  if (call.fields.mnemonic) {
    const { start, end } = call.fields.mnemonic;
    macro.references.push({ statement: call, start: start + dialect.macroPrefix.length, end });
  }
  const substitute = isGenAsm ? genAsmSubstitution(call, ++context.expansions, options) : xas99Substitution(call);
  input.openMacro(macro.name, macro.body, call, substitute);
}

/** Adds a line to the macro or repetition that is being put aside, or ends that. */
export function record(context: Context, statement: Statement, keyword: Keyword | undefined): void {
  const { recording } = context;
  if (!recording) return;
  const repeats = recording.opener.keyword?.block === 'repeat';
  if (repeats && keyword?.block === 'repeat') recording.depth++;
  if (keyword?.block === (repeats ? 'endRepeat' : 'endMacro') && recording.depth-- === 0) {
    context.recording = undefined;
    recording.finish?.();
  } else {
    statement.state = 'stored';
    recording.body.push(statement);
  }
}

function opening(name: string, dialect: DialectName, summary: string): Operation {
  return { name, syntax: 'name', summary, dialects: [dialect], least: 1, most: 1, block: 'macro', lay: defineMacro };
}

/** In its proper place, `record` sees it first. */
function closing(name: string, dialect: DialectName, block: Keyword['block'], what: string): Operation {
  return {
    name,
    syntax: '',
    summary: `Ends a ${what}`,
    dialects: [dialect],
    least: 0,
    most: 0,
    block,
    lay(_, statement) {
      throw new Fault(operationPlace(statement), `no ${what} is open here`);
    },
  };
}

export const MACRO_DIRECTIVES: readonly Operation[] = [
  opening('MAC', 'genasm', 'Defines a macro. !1 to !9 are its arguments, !0 the label of the call, !N a number for it'),
  closing('MEND', 'genasm', 'endMacro', 'macro'),
  opening('.DEFM', 'xas99', 'Defines a macro, which is used as .name. #1, #2 and so on are its arguments'),
  closing('.ENDM', 'xas99', 'endMacro', 'macro'),
  {
    name: '.REPT',
    syntax: 'count',
    summary: 'Repeats the lines up to .ENDR',
    dialects: ['xas99'],
    least: 1,
    most: 1,
    block: 'repeat',
    lay(context, opener) {
      const count = context.reports.attempt(() => valueNow(context, opener).value) ?? 0;
      const body: Statement[] = [];
      context.recording = { opener, body, depth: 0, finish: () => context.input.openRepetition(body, count, opener) };
      return undefined;
    },
  },
  closing('.ENDR', 'xas99', 'endRepeat', 'repetition'),
];
