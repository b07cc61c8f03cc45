import type { Operation } from './passes/context';
import type { DialectName } from './dialects';
import { CONDITIONAL_DIRECTIVES } from './directives/conditionals';
import { DATA_DIRECTIVES } from './directives/data';
import { FILE_DIRECTIVES } from './directives/files';
import { LAYOUT_DIRECTIVES } from './directives/layout';
import { MACRO_DIRECTIVES } from './directives/macros';
import { NAME_DIRECTIVES } from './directives/names';
import { INSTRUCTION_OPERATIONS } from './instructions/instructions';

/** Every instruction and directive of every dialect. */
export const KEYWORDS: readonly Operation[] = [
  ...INSTRUCTION_OPERATIONS,
  ...DATA_DIRECTIVES,
  ...LAYOUT_DIRECTIVES,
  ...NAME_DIRECTIVES,
  ...FILE_DIRECTIVES,
  ...CONDITIONAL_DIRECTIVES,
  ...MACRO_DIRECTIVES,
];

const byName = (keywords: readonly Operation[]) => new Map(keywords.map((keyword) => [keyword.name, keyword]));
const OF_ANY_DIALECT = byName(KEYWORDS);
const ofDialect = (dialect: DialectName) => byName(KEYWORDS.filter(({ dialects }) => dialects.includes(dialect)));
const OF_DIALECT = { ea: ofDialect('ea'), genasm: ofDialect('genasm'), xas99: ofDialect('xas99') };

/** Takes the name in upper case. Without a dialect, any will do. */
export function findKeyword(name: string, dialect?: DialectName): Operation | undefined {
  return (dialect ? OF_DIALECT[dialect] : OF_ANY_DIALECT).get(name);
}
