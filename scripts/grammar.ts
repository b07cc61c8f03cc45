// Writes syntaxes/geneve-asm.tmLanguage.json from the keyword table: `npx vitest run test/syntaxes/grammar.test.ts --update`.
// A grammar cannot know the dialect, so where they differ it takes the reading that is likelier from the line alone.
import { format, resolveConfig } from 'prettier';
import { KEYWORDS } from '../src/geneve/assembler/keywords';
import type { Keyword } from '../src/geneve/assembler/source/statement';

const { raw } = String;
const scope = (name: string) => ({ name: `${name}.geneve-asm` });
const include = (...names: string[]) => ({ patterns: names.map((name) => ({ include: `#${name}` })) });

const NAME_CHARACTER = raw`[^\s+\-*/%&|^~<>()'",;@]`;
const NAME_END = `(?!${NAME_CHARACTER})`;
const LABEL = raw`[^\s;*][^\s;]*`;
const FIELD_END = raw`(?=[\s;]|$)`;
const QUOTED = `'[^']*'?|"[^"]*"?`;

/** xas99 allows `A + B`. In `MOV R1,R2 * keep it` and `LI R1,5 - the count`, the sign starts a comment. */
const SIGN = raw`(?:\*\*|//|%%|<<|>>|[-+*/%&|^])`;
const SPACED_SIGN = raw`(?<![,\s*][Rr]\d|[,\s*][Rr]1\d) ${SIGN} (?=(?:${QUOTED}|[^\s;,])++(?:,|\s\s|\t|\s*;|\s*$| ${SIGN} ))`;
const OPERANDS = raw`(?!\* )(?:${QUOTED}| ?, ?(?=[^\s;])|\( | \)|${SPACED_SIGN}|[^\s;])++`;

const TRANSFERS = ['B', 'BL', 'BLWP', 'RT', 'RTWP', 'XOP', 'X'];

function scopeOf({ name, instruction, block }: Keyword): string {
  if (block) return 'keyword.control.directive';
  if (!instruction) return 'support.type.directive';
  const transfers = TRANSFERS.includes(name) || (instruction.format === 'jump' && name !== 'NOP');
  return transfers ? 'keyword.control.instruction' : 'keyword.other.instruction';
}

function anyOf(test: (keyword: Keyword) => boolean): string {
  const names = new Set(KEYWORDS.filter(test).map(({ name }) => name.replace('.', '\\.')));
  return `(?i:${[...names].sort().join('|')})`;
}

interface Line {
  mnemonic: string;
  label?: object;
  operands?: string;
  operand?: object;
}

function line({ mnemonic, label = include('label'), operands = OPERANDS, operand = include('operand') }: Line) {
  return {
    match: raw`^(${LABEL})?\s+(${mnemonic})${FIELD_END}(?:\s+(${operands}))?\s*(.*)$`,
    captures: { 1: label, 2: include('mnemonic'), 3: operand, 4: scope('comment.line') },
  };
}

/** GenASM's TEXT takes any character for its quote. */
const DELIMITED_TEXT = {
  match: raw`^(${LABEL})?\s+(${anyOf(({ form }) => form === 'delimited')})\s+(([^\s\w'">;#!-]).*?(?:\4|$))\s*(.*)$`,
  captures: { 1: include('label'), 2: include('mnemonic'), 3: scope('string.quoted.other'), 5: scope('comment.line') },
};

const mnemonics = [...new Set(KEYWORDS.map(scopeOf))].map((name) => ({
  match: raw`(?<!\S)${anyOf((keyword) => scopeOf(keyword) === name)}${FIELD_END}`,
  ...scope(name),
}));

const GRAMMAR = {
  information_for_contributors: ['Made from the keyword table by scripts/grammar.ts. Change those, not this file.'],
  name: 'Geneve Assembly',
  scopeName: 'source.geneve-asm',
  patterns: [
    { match: raw`^\s*([*;].*)$`, captures: { 1: scope('comment.line') } },
    {
      match: raw`^(${LABEL})(?:\s*(;.*)|\s+(\*.*))?\s*$`,
      captures: { 1: include('label'), 2: scope('comment.line'), 3: scope('comment.line') },
    },
    line({ mnemonic: anyOf(({ most }) => most === 0), operands: QUOTED }),
    DELIMITED_TEXT,
    line({ mnemonic: anyOf(({ name }) => name.endsWith('EQU')), label: scope('variable.other.constant') }),
    line({ mnemonic: anyOf(({ block }) => block === 'macro'), operand: scope('entity.name.function.macro') }),
    line({ mnemonic: raw`[^\s;]+` }),
  ],
  repository: {
    label: {
      patterns: [{ include: '#parameter' }, { match: raw`!+|[^\s!]+`, ...scope('entity.name.function.label') }],
    },
    mnemonic: {
      patterns: [...mnemonics, { include: '#parameter' }, { match: raw`\S+`, ...scope('entity.name.function.macro') }],
    },
    parameter: {
      // GenASM's `!N` and `!S` are told from xas99's local labels `!NEXT` and `!SKIP` by the letter that follows.
      match: raw`!(?:\d|[NDTS](?![A-Za-z]))(?:\[\d+,\d+\])?|(?<!${NAME_CHARACTER})#[1-9](?!\d)`,
      ...scope('variable.parameter.macro'),
    },
    operand: {
      patterns: [
        { match: `'(?:[^']|'')*'?`, ...scope('string.quoted.single') },
        { match: `"(?:[^"]|"")*"?`, ...scope('string.quoted.double') },
        { include: '#parameter' },
        { match: '<<|>>', ...scope('keyword.operator') },
        { match: raw`>\h+${NAME_END}`, ...scope('constant.numeric.hex') },
        { match: `[#:][01]+${NAME_END}`, ...scope('constant.numeric.binary') },
        { match: raw`\d+(?:\.\d*)?(?:[Ee][-+]?\d+)?${NAME_END}`, ...scope('constant.numeric.decimal') },
        { match: raw`[Rr](?:1[0-5]|\d)${NAME_END}`, ...scope('variable.language.register') },
        { match: raw`\$${NAME_END}`, ...scope('constant.language.location') },
        { match: '[bwsx]#', ...scope('storage.modifier') },
        { match: `${NAME_CHARACTER}(?:(?!!)${NAME_CHARACTER})*`, ...scope('variable.other.symbol') },
        { match: '[-+*/%&|^~@]', ...scope('keyword.operator') },
        { match: ',', ...scope('punctuation.separator') },
      ],
    },
  },
};

export async function grammar(): Promise<string> {
  const options = await resolveConfig('syntaxes/geneve-asm.tmLanguage.json');
  return format(JSON.stringify(GRAMMAR, undefined, 2), { ...options, parser: 'json' });
}
