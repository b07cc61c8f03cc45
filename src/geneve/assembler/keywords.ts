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

const tableOf = (keywords: readonly Operation[]) => new NameTable(false, keywords);
const ofDialect = (dialect: DialectName) => tableOf(KEYWORDS.filter(({ dialects }) => dialects.includes(dialect)));
const OF_ANY_DIALECT = tableOf(KEYWORDS);
const OF_DIALECT = { ea: ofDialect('ea'), genasm: ofDialect('genasm'), xas99: ofDialect('xas99') };

/** Takes the name in any case. Without a dialect, any will do. */
export function findKeyword(name: string, dialect?: DialectName): Operation | undefined {
  return (dialect ? OF_DIALECT[dialect] : OF_ANY_DIALECT).find(name);
}

/** The dialect's own keyword, if that is a line's mnemonic in any case. */
export function keywordOf({ text, fields: { mnemonic } }: Statement, dialect: DialectName): Operation | undefined {
  return mnemonic && OF_DIALECT[dialect].find(text, mnemonic.start, mnemonic.end);
}
