import type { Statement } from '../../../geneve/assembler/source/statement';
import { PAB_FIELDS, PAB_SIZE, readPab, type Pab, type PabField } from '../../../geneve/calls/pab';
import { hex } from '../../../geneve/hex';
import type { Analysis } from '../../analysis/analysis';
import { loaded, startOf, tagged } from '../../analysis/image';
import { isMacro, type Named } from '../../analysis/occurrences';
import { findPabs, NAME_LENGTH, type SourcePab } from '../../analysis/pabs';
import { code, paragraphs, plain, table } from '../../markdown';

/** For a line that gives part of a PAB. The fields that one of its operands gives are in bold; `operand` may be -1. */
export function describePabLine(analysis: Analysis, statement: Statement, operand: number): string | undefined {
  if (statement.length === 0 || statement.keyword?.gives === 'code') return undefined;
  const start = startOf(statement);
  const pab = findPabs(analysis, (address) => address <= start && start <= address + PAB_SIZE).find(
    ({ address, nameLine }) => start < address + PAB_SIZE || nameLine === statement,
  );
  if (!pab) return undefined;
  const width = statement.keyword?.gives === 'word' ? 2 : 1;
  const from = Math.min(start + operand * width - pab.address, NAME_LENGTH);
  return describePab(
    analysis,
    pab,
    ({ offset, size }) => operand >= 0 && offset + size > from && offset < from + width,
  );
}

export function describePabNamed(analysis: Analysis, named: Named | undefined): string | undefined {
  const definition = named && !isMacro(named) ? named.first : undefined;
  const pab = definition && findPabs(analysis, (address) => address === tagged(definition.value)).at(0);
  return pab && pab.label === named ? describePab(analysis, pab, () => false) : undefined;
}

function describePab(analysis: Analysis, pab: SourcePab, isMarked: (field: PabField) => boolean): string {
  const fields = readPab((offset) => analysis.image().byte(pab.address + offset) ?? 0, 0);
  const cell = (field: PabField, text: string) => (isMarked(field) ? `**${plain(text)}**` : plain(text));
  const cellsOf = (field: PabField) => [
    cell(field, `${hex(field.offset, 2)} ${field.label(fields)}`),
    cell(field, valueOf(analysis, pab, fields, field)),
  ];
  // In two columns, all ten fields show without scrolling.
  const half = PAB_FIELDS.length / 2;
  const rows = PAB_FIELDS.slice(0, half).map((field, row) => [field, PAB_FIELDS[half + row]].flatMap(cellsOf));
  return paragraphs(
    `${code(pab.label.name)} is a PAB. As assembled:`,
    table([['Field', 'Value', 'Field', 'Value'], ...rows]),
  );
}

function valueOf(analysis: Analysis, { address }: SourcePab, fields: Pab, field: PabField): string {
  const image = analysis.image();
  const last = address + field.offset + field.size - 1;
  if (image.byte(last) === undefined) return image.externalAt(image.word(last) ?? 0) ?? 'not set';
  const shown = field.show(fields);
  if (field.name === 'name') return `${shown} (length ${image.byte(last)})`;
  if (field.name !== 'buffer') return shown;
  const label = analysis.assembly.symbols.find(({ definitions }) =>
    definitions.some(({ kind, value }) => kind === 'label' && loaded(tagged(value)) === fields.buffer),
  );
  return label && fields.buffer !== 0 ? `${shown} (${label.name})` : shown;
}
