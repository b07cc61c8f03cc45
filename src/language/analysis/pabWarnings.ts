import type { Diagnostic } from '../../geneve/assembler/diagnostics';
import { operationPlace, placeOf, rangeOf } from '../../geneve/assembler/source/statement';
import { MAX_NAME_LENGTH, PAB_SIZE } from '../../geneve/calls/pab';
import { quote } from '../../geneve/calls/parameters';
import { hex } from '../../geneve/hex';
import type { Analysis } from './analysis';
import { startOf, type Image, type Tagged } from './image';
import { findPabs, NAME_LENGTH, textAt, type SourcePab } from './pabs';
import { sizeOf } from './steps';

const BLANK = 0x20;
/** Enough to count a name that is too long. */
const LONGEST_TEXT = 2 * MAX_NAME_LENGTH;

/** For each PAB whose length byte is not the length of the name after it, unless the program may set that byte. */
export function pabWarnings(analysis: Analysis): Diagnostic[] {
  const image = analysis.image();
  return findPabs(analysis, (address) => mismatchAt(image, address) !== undefined).flatMap((pab) => {
    const mismatch = mismatchAt(image, pab.address);
    if (!mismatch) return [];
    const { given, name } = mismatch;
    if (given > name.length && isCompletedLater(analysis, pab.address + PAB_SIZE, name.length, given)) return [];
    return maySetLength(analysis, pab, given) ? [] : warning(image, pab, given, name);
  });
}

/** Supposing that a PAB starts here. */
function mismatchAt(image: Image, address: Tagged): { given: number; name: string } | undefined {
  const start = address + PAB_SIZE;
  if (image.statementAt(start)?.keyword?.gives !== 'text') return undefined;
  const given = image.byte(address + NAME_LENGTH);
  const lengths = nameLengths(image, start);
  if (given === undefined || lengths.length === 0 || lengths.includes(given)) return undefined;
  const names = lengths.map((length) => textAt(image, start, length));
  return { given, name: names.find((each) => !each.endsWith('.')) ?? names[0] };
}

/** Where the name may end: before a blank, before a line that is not text, and before one with a label. */
function nameLengths(image: Image, start: Tagged): number[] {
  const lengths: number[] = [];
  let length = 0;
  for (; length < LONGEST_TEXT && (image.byte(start + length) ?? 0) > BLANK; length++) {
    const statement = image.statementAt(start + length);
    const starts = statement && startOf(statement) === start + length;
    if (length > 0 && starts && (statement.fields.label || statement.keyword?.gives !== 'text')) lengths.push(length);
    if (statement?.keyword?.gives === 'code') return lengths;
  }
  return length > 0 ? [...lengths, length] : [];
}

/** `DSK1.` before room for the rest, or a name whose end the program writes. */
function isCompletedLater(analysis: Analysis, start: Tagged, length: number, given: number): boolean {
  const image = analysis.image();
  const end = start + length;
  const hasRoom =
    image.statementAt(end)?.keyword?.gives === 'reserved' || /^ +$/.test(textAt(image, end, given - length));
  if (!hasRoom) return false;
  const isFilled = (address: Tagged) => analysis.flow().isWritten(address) || analysis.handedOn().has(address);
  return textAt(image, end - 1, 1) === '.' || isFilled(start) || (image.byte(end) === BLANK && isFilled(end));
}

function maySetLength(analysis: Analysis, { address }: SourcePab, given: number): boolean {
  const flow = analysis.flow();
  if (flow.isWritten(address + NAME_LENGTH) || analysis.handedOn().has(address + NAME_LENGTH)) return true;
  if (given !== 0) return false;
  // 0 is what people leave for a routine that takes any PAB to fill in.
  const writesAnyPab = [...flow.steps.values()].some((step) =>
    step.results.some((result) => result.mode === 'indexed' && result.address === PAB_SIZE - sizeOf(step)),
  );
  return writesAnyPab || analysis.handedOn().has(address);
}

function warning(image: Image, { label, address }: SourcePab, given: number, name: string): Diagnostic[] {
  const statement = image.statementAt(address + NAME_LENGTH);
  if (!statement) return [];
  const { keyword, fields } = statement;
  const size = keyword?.gives === 'word' ? 2 : 1;
  const isList = keyword?.name === 'DATA' || keyword?.name === 'BYTE';
  const operand = isList ? fields.operands[Math.floor((address + NAME_LENGTH - startOf(statement)) / size)] : undefined;
  const { exact, ...range } = rangeOf(operand ? placeOf(statement, operand) : operationPlace(statement));
  const message = `the name length in ${label.name} is ${given}, but ${quote(name)} has ${name.length} characters`;

  const value = size === 2 ? ((image.byte(address + NAME_LENGTH - 1) ?? 0) << 8) | name.length : name.length;
  const text = value > 0xff || statement.text[operand?.start ?? 0] === '>' ? hex(value, 2 * size) : String(value);
  const fixes = operand && exact ? [{ ...range, title: `Set the length to ${name.length}`, text }] : [];
  return [{ ...range, severity: 'warning', message, fixes }];
}
