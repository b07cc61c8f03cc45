import { counted } from '../../../common/counted';
import { bytesOf } from '../../../geneve/assembler/assembly';
import { DIALECT_NAMES, DIALECTS } from '../../../geneve/assembler/dialects';
import { KEYWORDS } from '../../../geneve/assembler/keywords';
import type { Keyword, Statement } from '../../../geneve/assembler/source/statement';
import { hex, hexBytes, hexDigits } from '../../../geneve/hex';
import { cyclesOf } from '../../../geneve/isa/cycles';
import type { Instruction } from '../../../geneve/isa/instructions';
import { getWord } from '../../../geneve/storage/bytes';
import type { Analysis } from '../../analysis/analysis';
import { loaded, startOf } from '../../analysis/image';
import { code, paragraphs, plain } from '../../markdown';

const SHOWN_BYTES = 16;

interface Use {
  analysis: Analysis;
  statement: Statement;
}

/** With `use`, also what this line assembles to. */
export function describeKeyword(keyword: Keyword, use?: Use): string {
  const { name, syntax, summary, instruction } = keyword;
  const bytes = use && !hasError(use) ? bytesOf(use.analysis.assembly, use.statement) : new Uint8Array();
  return paragraphs(
    `${code(`${name} ${syntax}`.trim())} — ${plain(summary)}`,
    instruction ? describeInstruction(instruction, bytes) : describeDialects(name),
    use && !hasError(use) && describeOutput(use, bytes),
  );
}

function hasError({ analysis, statement }: Use): boolean {
  return analysis.assembly.diagnostics.some(
    ({ file, line, severity }) => severity === 'error' && line === statement.line && file === statement.file,
  );
}

function describeInstruction({ operation, status, cycles, tms9995Only }: Instruction, bytes: Uint8Array): string {
  const count = bytes.length > 0 ? `${cyclesOf(getWord(bytes, 0))}` : `from ${cycles}`;
  return [
    plain(operation),
    `**Status bits:** ${status.length > 0 ? status.map(code).join(' ') : 'none'}`,
    `**Cycles:** ${count}, with code and operands on chip`,
    ...(tms9995Only ? ['The TMS9995 has it; the TMS9900 does not.'] : []),
  ].join('  \n');
}

function describeDialects(name: string): string | undefined {
  const owners = KEYWORDS.flatMap((keyword) => (keyword.name === name ? keyword.dialects : []));
  if (owners.length === DIALECT_NAMES.length) return undefined;
  return `In ${owners.map((dialect) => DIALECTS[dialect].title).join(' and ')} only.`;
}

function describeOutput({ analysis, statement }: Use, bytes: Uint8Array): string | undefined {
  const { length, offset, keyword } = statement;
  if (length === 0) return undefined;
  const size = `${counted(length, 'byte')} at ${code(hex(loaded(startOf(statement)) ?? 0))}`;
  if (bytes.length === 0) return size;
  const shown = bytes.subarray(0, SHOWN_BYTES);
  const isWords = keyword?.gives === 'code' || keyword?.gives === 'word';
  const digits = isWords ? wordsAt(analysis, offset, shown.length / 2) : hexBytes(shown, ' ');
  return `${size}: ${code(digits + (length > SHOWN_BYTES ? ' …' : ''))}`;
}

/** As loaded. A REF stands for its own word. */
function wordsAt(analysis: Analysis, offset: number, count: number): string {
  const image = analysis.image();
  const words = Array.from({ length: count }, (_, n) => image.codeWord(offset + 2 * n));
  return words.map((word) => image.externalAt(word) ?? hexDigits(loaded(word) ?? 0, 4)).join(' ');
}
