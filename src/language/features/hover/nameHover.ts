import { basename } from 'pathe';
import type { Macro } from '../../../geneve/assembler/passes/context';
import type { Statement } from '../../../geneve/assembler/source/statement';
import type { Definition } from '../../../geneve/assembler/sourceSymbol';
import { hex } from '../../../geneve/hex';
import { PROGRAM_START } from '../../../geneve/storage/files/programImage';
import type { Analysis } from '../../analysis/analysis';
import { loaded, tagged } from '../../analysis/image';
import { isMacro, type Occurrence } from '../../analysis/occurrences';
import { code, codeBlock, paragraphs, plain } from '../../markdown';
import { exportersOf } from '../../workspace/findUses';
import type { Workspace } from '../../workspace/workspace';
import { describeValue } from './valueHover';

const MOST_LINES = 12;

/** The occurrences are those of one place: in a macro's body there is one for each use. */
export function describeName(
  workspace: Workspace,
  analysis: Analysis,
  [first, ...more]: Occurrence[],
): string | undefined {
  const { named, place } = first;
  if (isMacro(named)) return describeMacro(analysis, named);
  const varies = more.some((other) => other.named !== named);
  const own = named.definitionAt(place.statement, analysis.dialect);
  if (own) {
    return paragraphs(
      `${code(named.name)} ${describeMeaning(own)}`,
      own.place !== place && describeOrigin(analysis, own.place.statement),
      varies && "This is in the macro's first use.",
    );
  }

  const given = Object.entries(workspace.settingsOf(analysis.assembly.file).defines).find(
    ([name]) => name === named.name,
  );
  if (given) return `${code(named.name)} = ${describeValue(given[1] & 0xffff)}, from the settings`;
  if (!named.imported) return undefined;
  const exporter = exportersOf(workspace, analysis, named).at(0);
  const definition = exporter?.symbol.last;
  return paragraphs(
    `${code(named.name)} — a REF, whose value the linker puts in`,
    exporter && definition && describeOrigin(exporter.analysis, definition.place.statement),
  );
}

function describeMeaning({ value, kind }: Definition): string {
  if (value.unknown) return 'has no value, because of an error';
  if (kind === 'register') return `= ${code(`R${value.value}`)}`;
  if (!value.relocatable) return `= ${kind === 'label' ? code(hex(value.value)) : describeValue(value.value)}`;
  const address = code(hex(loaded(tagged(value)) ?? 0));
  return `= ${address} (relocatable: ${hex(value.value)} after a start at ${hex(PROGRAM_START)})`;
}

function describeMacro(analysis: Analysis, { definition, body }: Macro): string {
  const lines = body.slice(0, MOST_LINES).map(({ text }) => text);
  return describeOrigin(analysis, definition.statement, body.length > MOST_LINES ? [...lines, '* …'] : lines);
}

/** The defining line under the comment that stands above it, and where that is. */
function describeOrigin({ assembly }: Analysis, statement: Statement, rest: string[] = []): string {
  const above: string[] = [];
  for (let index = statement.index - 1; index >= 0 && above.length < MOST_LINES; index--) {
    const { text, file } = assembly.statements[index];
    if (file !== statement.file || !/^\s*[*;]/.test(text)) break;
    // Rows of stars and dashes would only widen the hover.
    if (/[\p{L}\d]/u.test(text)) above.unshift(text);
  }
  return paragraphs(
    codeBlock([...above, statement.text, ...rest]),
    plain(`${basename(statement.file)}:${statement.line}`),
  );
}
