import { bytesOf, type Assembly } from '../../../geneve/assembler/assembly';
import { DIALECT_NAMES, DIALECTS } from '../../../geneve/assembler/dialects';
import { KEYWORDS } from '../../../geneve/assembler/keywords';
import type { Keyword, Statement } from '../../../geneve/assembler/source/statement';
import { hex, hexBytes } from '../../../geneve/hex';
import { cyclesOf } from '../../../geneve/isa/cycles';
import type { Instruction } from '../../../geneve/isa/instructions';
import { getWord } from '../../../geneve/storage/bytes';
import { loaded, startOf } from '../../analysis/image';
import { code, paragraphs, plain } from '../../markdown';

const SHOWN_BYTES = 16;

interface Use {
  assembly: Assembly;
  statement: Statement;
}

/** With `use`, also what this line assembles to. */
export function describeKeyword(keyword: Keyword, use?: Use): string {
  const { name, syntax, summary, instruction } = keyword;
  const bytes = use && !hasError(use) ? bytesOf(use.assembly, use.statement) : new Uint8Array();
  return paragraphs(
    `${code(`${name} ${syntax}`.trim())} — ${plain(summary)}`,
    instruction ? describeInstruction(instruction, bytes) : describeDialects(name),
    use && !hasError(use) && describeOutput(use, bytes),
  );
}

function hasError({ assembly, statement }: Use): boolean {
  return assembly.diagnostics.some(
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

function describeOutput({ assembly, statement }: Use, bytes: Uint8Array): string | undefined {
  const { length, offset, keyword } = statement;
  if (length === 0) return undefined;
  const size = `${length} ${length === 1 ? 'byte' : 'bytes'} at ${code(hex(loaded(startOf(statement)) ?? 0))}`;
  if (bytes.length === 0) return size;
  const group = keyword?.gives === 'code' || keyword?.gives === 'word' ? /.{4}/g : /../g;
  const shown = hexBytes(bytes.subarray(0, SHOWN_BYTES)).match(group) ?? [];
  const isPatched = assembly.patches.some((patch) => patch.offset >= offset && patch.offset < offset + length);
  return `${size}: ${code(shown.join(' ') + (length > SHOWN_BYTES ? ' …' : ''))}${isPatched ? ' before linking' : ''}`;
}
