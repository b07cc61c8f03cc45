import type { Line } from '../../../debugger/target';
import type { Assembly } from '../../assembler/assembly';
import { rangeOf, type Statement } from '../../assembler/source/statement';

export const TEST_FILE = /\.test\.a99$/i;

export interface TestLabel extends Line {
  name: string;
  /** The place of its line among the assembly's statements. */
  index: number;
}

/** The labels of code that start with TEST, in the file itself and not in those that it copies. In source order. */
export function findTests({ file, symbols, statements }: Assembly): TestLabel[] {
  return symbols
    .flatMap(({ name, definitions }) => {
      const definition = definitions.at(-1);
      if (!definition || !/^TEST/i.test(name)) return [];
      const { statement } = definition.place;
      // `NAME EQU $` is a common way to write a label.
      const isLabel = definition.kind === 'label' || statement.fields.operands.some((o) => statement.textOf(o) === '$');
      if (!isLabel || !isInstruction(nextWithBytes(statements, statement.index))) return [];
      const { file: written, line } = statement.expansion.at(-1) ?? rangeOf(definition.place);
      return written === file ? { name, file, line, index: statement.index } : [];
    })
    .sort((a, b) => a.index - b.index);
}

/** The statement at this index, or the first after it, that takes up memory. */
export function nextWithBytes(statements: readonly Statement[], index: number): Statement | undefined {
  while (index < statements.length && statements[index].length === 0) index++;
  return statements.at(index);
}

export function isInstruction(statement: Statement | undefined): statement is Statement {
  return statement?.keyword?.gives === 'code' && statement.length > 0 && !statement.region.dummy;
}
