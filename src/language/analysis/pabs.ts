import { DEVICE_PATH } from '../../geneve/assembler/source/pathReadings';
import type { Statement } from '../../geneve/assembler/source/statement';
import type { Definition, SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import { OPERATIONS, PAB_SIZE } from '../../geneve/calls/pab';
import type { Analysis } from './analysis';
import { plus, startOf, tagged, type Image, type Tagged } from './image';
import { callSiteAt } from './systemCalls';

/** A PAB that the source spells out with DATA and BYTE. */
export interface SourcePab {
  label: SourceSymbol;
  address: Tagged;
  /** The line in which the name starts, if that is text or reserved bytes. */
  nameLine: Statement | undefined;
}

export const NAME_LENGTH = PAB_SIZE - 1;
const PORT_NAME = /^(?:PIO|RS232)\b/i;
const DEVICE_NAME_LENGTH = 'RS232.'.length;

const isDeviceName = (text: string) => DEVICE_PATH.test(text) || PORT_NAME.test(text);

/** The PABs among the labels whose address passes `wanted`. */
export function findPabs(analysis: Analysis, wanted: (address: Tagged) => boolean = () => true): SourcePab[] {
  const image = analysis.image();
  const pabs = new Map<Tagged, SourcePab>();
  let called: Set<Tagged> | undefined;
  for (const label of analysis.assembly.symbols) {
    if (!label.first) continue;
    const address = tagged(label.first.value);
    if (!wanted(address) || !hasShapeOfPab(image, address) || !isAddress(label.first)) continue;
    const nameLine = nameLineOf(image, address);
    const isNamed = /PAB/i.test(label.name);
    const isPab =
      (isNamed && nameLine !== undefined) ||
      isDeviceName(textAt(image, plus(address, PAB_SIZE), DEVICE_NAME_LENGTH)) ||
      (called ??= calledPabs(analysis)).has(address);
    if (!isPab || (pabs.has(address) && !isNamed)) continue;
    pabs.set(address, { label, address, nameLine });
  }
  return [...pabs.values()];
}

/** A label, or `EQU $`; not a constant that happens to have the same value. */
function isAddress({ kind, value, place }: Definition): boolean {
  return kind === 'label' || tagged(value) === startOf(place.statement);
}

function hasShapeOfPab(image: Image, address: Tagged): boolean {
  for (let offset = 0; offset < NAME_LENGTH; offset++) {
    const gives = image.statementAt(address + offset)?.keyword?.gives;
    if (gives !== 'byte' && gives !== 'word') return false;
  }
  return (
    (image.byte(address) ?? Infinity) < OPERATIONS.length && image.statementAt(address + NAME_LENGTH) !== undefined
  );
}

function nameLineOf(image: Image, address: Tagged): Statement | undefined {
  const statement = image.statementAt(address + PAB_SIZE);
  const gives = statement?.keyword?.gives;
  const holdsName = gives === 'text' || gives === 'reserved';
  return statement && holdsName && startOf(statement) >= address + NAME_LENGTH ? statement : undefined;
}

function calledPabs(analysis: Analysis): Set<Tagged> {
  return new Set(analysis.assembly.statements.flatMap((statement) => callSiteAt(analysis, statement)?.pabs ?? []));
}

export function textAt(image: Image, address: Tagged, length: number): string {
  let text = '';
  while (text.length < length) text += String.fromCharCode(image.byte(address + text.length) ?? 0);
  return text;
}
