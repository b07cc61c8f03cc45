import { signedWord } from '../../isa/words';
import type { DialectName } from '../dialects';
import { evaluate } from '../expressions/expression';
import type { Context, Operation } from '../passes/context';
import { Fault } from '../passes/reports';
import { unquote } from '../source/scanning';
import { operationPlace, placeOf, type Statement } from '../source/statement';

/** Whether lines are being assembled. */
export function isActive({ conditions }: Context): boolean {
  return conditions.length === 0 || conditions[conditions.length - 1].holds === true;
}

type Test = (context: Context, statement: Statement) => boolean;

function conditional(name: string, dialect: DialectName, syntax: string, when: string, test: Test): Operation {
  return {
    name,
    syntax,
    summary: `Assembles what follows if ${when}`,
    dialects: [dialect],
    least: syntax.split('[')[0].split(',').length,
    most: syntax.split(',').length,
    block: 'if',
    lay(context, statement) {
      const holds = isActive(context) ? (context.reports.attempt(() => test(context, statement)) ?? false) : undefined;
      context.conditions.push({ opener: statement, holds, hadElse: false });
      return undefined;
    },
  };
}

const RELATIONS: [suffix: string, words: string, holds: (difference: number) => boolean][] = [
  ['EQ', 'equal to', (difference) => difference === 0],
  ['NE', 'other than', (difference) => difference !== 0],
  ['GT', 'greater than', (difference) => difference > 0],
  ['GE', 'at least', (difference) => difference >= 0],
  ['LT', 'less than', (difference) => difference < 0],
  ['LE', 'at most', (difference) => difference <= 0],
];

function signedOperand(context: Context, statement: Statement): number {
  return signedWord(evaluate(context, statement, statement.fields.operands[0], 'now').value);
}

/** xas99 compares without sign, and takes an undefined name for 0. */
function difference(context: Context, statement: Statement): number {
  const [left, right = 0] = statement.fields.operands.map((each) => evaluate(context, statement, each, 'orZero').value);
  return left - right;
}

function isDefined(context: Context, statement: Statement): boolean {
  return context.symbols.use(placeOf(statement, statement.fields.operands[0])) !== undefined;
}

/** Quotes are characters like any other here: they count in the comparison, and protect no comma or blank. */
function comparingStrings(name: string, words: string, holds: (a: string, b: string) => boolean): Operation {
  const test: Test = (_, statement) => {
    const [a, b] = statement.fields.operands;
    return holds(statement.textOf(a), statement.textOf(b));
  };
  return { ...conditional(name, 'genasm', 'a,b', `text a ${words} text b`, test), form: 'unquoted' };
}

function innermost({ conditions }: Context, statement: Statement) {
  const condition = conditions.at(-1);
  if (!condition) throw new Fault(operationPlace(statement), 'no conditional is open here');
  return condition;
}

function branches(dialect: DialectName, otherwise: string, end: string): Operation[] {
  const common = { syntax: '', dialects: [dialect], least: 0, most: 0 };
  return [
    {
      name: otherwise,
      summary: 'Assembles what follows if the condition did not hold',
      ...common,
      block: 'else',
      lay(context, statement) {
        const condition = innermost(context, statement);
        if (condition.hadElse) throw new Fault(operationPlace(statement), 'this conditional has had its other branch');
        condition.hadElse = true;
        if (condition.holds !== undefined) condition.holds = !condition.holds;
        return undefined;
      },
    },
    {
      name: end,
      summary: 'Ends a conditional',
      ...common,
      block: 'endIf',
      lay(context, statement) {
        innermost(context, statement);
        context.conditions.pop();
        return undefined;
      },
    },
  ];
}

function messageOf(context: Context, statement: Statement): string {
  const parts = statement.fields.operands.map((operand) =>
    /^['"]/.test(statement.textOf(operand))
      ? unquote(statement.text, operand.start).content
      : evaluate(context, statement, operand, 'now').value,
  );
  return parts.join(' ');
}

const MESSAGE = { syntax: "'text'|value,…", dialects: ['xas99'], least: 0, most: Infinity } as const;

export const CONDITIONAL_DIRECTIVES: readonly Operation[] = [
  conditional('IF', 'genasm', 'value', 'the value is other than 0', (...where) => signedOperand(...where) !== 0),
  ...RELATIONS.flatMap(([suffix, words, holds]) => [
    conditional(`IF${suffix}`, 'genasm', 'value', `the value is ${words} 0`, (...where) =>
      holds(signedOperand(...where)),
    ),
    conditional(`.IF${suffix}`, 'xas99', 'a[,b]', `a is ${words} b, or 0`, (...where) => holds(difference(...where))),
  ]),
  comparingStrings('IFS', 'is the same as', (a, b) => a === b),
  comparingStrings('IFNS', 'differs from', (a, b) => a !== b),
  comparingStrings('IFGS', 'sorts after', (a, b) => a > b),
  comparingStrings('IFLS', 'sorts before', (a, b) => a < b),
  conditional('.IFDEF', 'xas99', 'name', 'the name is defined', isDefined),
  conditional('.IFNDEF', 'xas99', 'name', 'the name is not defined', (...where) => !isDefined(...where)),
  ...branches('genasm', 'ELSE', 'FI'),
  ...branches('xas99', '.ELSE', '.ENDIF'),
  {
    name: '.PRINT',
    summary: 'Shows a message while assembling',
    ...MESSAGE,
    lay: (context, statement) => void context.reports.warn(operationPlace(statement), messageOf(context, statement)),
  },
  {
    name: '.ERROR',
    summary: 'Makes the assembly fail',
    ...MESSAGE,
    lay(context, statement) {
      throw new Fault(operationPlace(statement), messageOf(context, statement) || 'the source asks for an error here');
    },
  },
];
