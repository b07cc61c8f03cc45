import type { DialectName } from './dialects';
import { CONDITIONAL_DIRECTIVES } from './directives/conditionals';
import { DATA_DIRECTIVES } from './directives/data';
import { FILE_DIRECTIVES } from './directives/files';
import { LAYOUT_DIRECTIVES } from './directives/layout';
import { MACRO_DIRECTIVES } from './directives/macros';
import { NAME_DIRECTIVES } from './directives/names';
import { INSTRUCTION_OPERATIONS } from './instructions/instructions';
import type { Operation } from './passes/context';
import { NameTable } from './source/nameTable';
import type { Statement } from './source/statement';

/** Code that reads operations on every line is much faster if all have the same properties in the same order. */
// prettier-ignore
const SHAPE = {
  name: '', syntax: '', summary: '', dialects: [], least: 0, most: 0, form: undefined, gives: undefined,
  instruction: undefined, block: undefined, aligned: false, label: undefined, lay: undefined, emit: undefined,
} satisfies Record<keyof Operation, unknown>;

/** Every instruction and directive of every dialect. */
export const KEYWORDS: readonly Operation[] = [
  ...INSTRUCTION_OPERATIONS,
  ...DATA_DIRECTIVES,
  ...LAYOUT_DIRECTIVES,
  ...NAME_DIRECTIVES,
  ...FILE_DIRECTIVES,
  ...CONDITIONAL_DIRECTIVES,
  ...MACRO_DIRECTIVES,
].map((operation) => Object.assign({ ...SHAPE }, operation));

const OF_ANY_DIALECT = new NameTable(false, KEYWORDS);
const IN_ANY_CASE = tablesByDialect(() => false);
const AS_SPELLED = tablesByDialect((dialect) => dialect !== 'xas99');

function tablesByDialect(isCaseSensitive: (dialect: DialectName) => boolean) {
  const tableOf = (dialect: DialectName) =>
    new NameTable(
      isCaseSensitive(dialect),
      KEYWORDS.filter(({ dialects }) => dialects.includes(dialect)),
    );
  return { ea: tableOf('ea'), genasm: tableOf('genasm'), xas99: tableOf('xas99') };
}

/** Takes the name in any case. Without a dialect, any will do. */
export function findKeyword(name: string, dialect?: DialectName): Operation | undefined {
  return (dialect ? IN_ANY_CASE[dialect] : OF_ANY_DIALECT).find(name);
}

/** A line's mnemonic, if the dialect's own assembler knows it as it is spelled. Only xas99 takes lower case. */
export function keywordOf({ text, fields: { mnemonic } }: Statement, dialect: DialectName): Operation | undefined {
  return mnemonic && AS_SPELLED[dialect].find(text, mnemonic.start, mnemonic.end);
}
