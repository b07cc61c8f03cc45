import { isControlFile } from '../../geneve/assembler/controlFile/controlSyntax';
import { DIALECTS } from '../../geneve/assembler/dialects';
import { unquote } from '../../geneve/assembler/source/scanning';
import type { Statement } from '../../geneve/assembler/source/statement';
import { parseLine } from '../analysis/parseLine';
import type { Lines } from './editorFiles';

const SHARING = /\s(?:COPY|DEF|S?REF)\s/i;
const summaries = new WeakMap<Lines, Summary>();

/** What a file's lines tell without being assembled. It narrows a search down to the programs worth assembling. */
export class Summary {
  /** As COPY writes them. */
  readonly copies: string[] = [];
  /** The names after DEF and after REF, in upper case. */
  readonly exports = new Set<string>();
  readonly imports = new Set<string>();
  readonly isControlFile: boolean;
  private named: Statement[] | undefined;

  static of(path: string, lines: Lines): Summary {
    const summary = summaries.get(lines) ?? new Summary(path, lines);
    summaries.set(lines, summary);
    return summary;
  }

  private constructor(
    readonly path: string,
    readonly lines: Lines,
  ) {
    this.isControlFile = isControlFile(lines);
    if (this.isControlFile) return;
    lines.forEach((text, index) => {
      if (SHARING.test(text)) this.note(this.parse(index));
    });
  }

  /** The lines that have a label or open a macro. None if most lines are not assembly, as in a README.txt. */
  get definitions(): readonly Statement[] {
    if (this.named) return this.named;
    const statements = this.lines.map((_, index) => this.parse(index));
    const operations = statements.filter(({ fields }) => fields.mnemonic);
    const known = operations.filter(({ keyword }) => keyword);
    const isSource = !this.isControlFile && 2 * known.length > operations.length;
    this.named = isSource ? statements.filter(({ fields, keyword }) => fields.label ?? keyword?.block === 'macro') : [];
    return this.named;
  }

  private parse(index: number): Statement {
    return parseLine(this.path, index + 1, this.lines[index], DIALECTS.ea);
  }

  private note(statement: Statement): void {
    const name = statement.keyword?.name;
    for (const operand of statement.fields.operands) {
      if (name === 'COPY') this.copies.push(unquote(statement.text, operand.start).content.trim());
      if (name === 'DEF') this.exports.add(statement.textOf(operand).toUpperCase());
      if (name === 'REF' || name === 'SREF') this.imports.add(statement.textOf(operand).toUpperCase());
    }
  }
}
