import type { Value, Variable } from '../../../debugger/values';
import type { ProgramSymbol } from '../../assembler/debugInfo';
import { hex } from '../../hex';
import { inPage, PAGE_SIZE, pageOf } from '../../machine/memory/pages';
import { SPACES, type Address } from '../addressSpaces';
import { nameLine } from '../code/sourceIndex';
import type { Geneve } from '../geneve';
import { numberValue, storedData } from './memoryValues';
import { pabValue, peekPab, summarisePab } from './pabValues';

/** A symbol in an expression: its value is the address, as in the source, and its meaning is what is there. */
export function symbolValue(geneve: Geneve, symbol: ProgramSymbol): Value {
  const number = { ...numberValue(symbol.value), isConstant: !geneve.program.isAmbiguous(symbol.name) };
  if (symbol.kind === 'code') return { ...number, text: `${hex(symbol.value)} (code at ${nameLine(symbol)})` };
  let known: Value | undefined;
  const content = () => (known ??= contentOf(geneve, symbol));
  return {
    ...number,
    // Conditions use a label for its address alone, and often, so its data is read only when asked for.
    get text() {
      return content() ? `${hex(symbol.value)} (holds ${content()?.text})` : number.text;
    },
    get place() {
      return content()?.place;
    },
    get members() {
      return content()?.members;
    },
  };
}

/** The program's labelled data, in the order of the source. */
export function labelledData(geneve: Geneve): Variable[] {
  return geneve.program.symbols.flatMap((symbol) => {
    const value = contentOf(geneve, symbol);
    if (!value) return [];
    const expression = value.place?.expression;
    if (geneve.program.isAmbiguous(symbol.name)) {
      return { name: `${symbol.name} (${nameLine(symbol)})`, value, expression };
    }
    return { name: symbol.name, value, expression: expression?.replace(hex(symbol.value), () => symbol.name) };
  });
}

function contentOf(geneve: Geneve, symbol: ProgramSymbol): Value | undefined {
  const { kind, size, name } = symbol;
  if (kind === 'code' || kind === 'constant' || size === 0) return undefined;
  const address = addressOf(geneve, symbol);
  if (address.space === 'cpu' && geneve.calls.pabs.some((pab) => pab.address === address.start)) {
    return { ...pabValue(geneve, address), text: `PAB: ${summarisePab(peekPab(geneve.machine, address))}` };
  }
  return storedData(geneve.machine, address, Math.min(size, SPACES[address.space].size - address.start), kind, name);
}

/** By its CPU address while its page is mapped there, and otherwise in that page. */
function addressOf({ machine, system, program }: Geneve, symbol: ProgramSymbol): Address {
  const { value, loadAddress = value } = symbol;
  // MDOS shows its pages in ever other windows.
  if (program.os?.symbol(symbol.name) === symbol) return { space: 'physical', start: loadAddress };
  const page = system.loadedPages.at(pageOf(loadAddress));
  const mapped = machine.memory.physicalAddress(value);
  const inPlace = loadAddress % PAGE_SIZE === value % PAGE_SIZE && system.currentTask === 1;
  if (!inPlace || page === undefined || mapped === undefined || pageOf(mapped) === page) {
    return { space: 'cpu', start: value };
  }
  return { space: 'physical', start: inPage(page, loadAddress) };
}
