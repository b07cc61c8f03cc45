import { findCall, findLibrary, type NamedCall } from '../calls/callTable';
import { KEYBOARD_LIBRARY } from '../calls/libraries/keyboard';
import { TIPI_LIBRARY } from '../calls/libraries/tipi';
import { hex } from '../hex';
import type { Call } from './call';
import { CALL_CYCLES, CYCLES } from './cycles';
import { FAILED, type Handlers } from './handlers';

/** By the call table's names for libraries. */
export type Libraries = Readonly<Partial<Record<string, Handlers>>>;

/** Serves the call that R0 names in a library, or refuses it. Returns its name if it was served. */
export function dispatch(libraries: Libraries, number: number, caller: Call): string | undefined {
  const opcode = caller.register(0);
  const found = findCall(number, opcode);
  const handlers = found && libraries[found.library.name];
  if (!handlers) {
    refuse(caller, number, opcode, found);
    return undefined;
  }
  const { library, call } = found;
  handlers[call.name](caller);
  const cycles = CALL_CYCLES[library.name]?.[call.name];
  if (cycles !== undefined) caller.spend(cycles - CYCLES.call);
  return found.name;
}

/** Answers as MDOS answers a call that it does not have. */
function refuse(caller: Call, number: number, opcode: number, found: NamedCall | undefined): void {
  const library = findLibrary(number);
  if (!library) return caller.warn(`GeneveOS has no library ${number}; the call does nothing`);
  if (library !== KEYBOARD_LIBRARY) caller.setRegister(0, FAILED);
  if (library === TIPI_LIBRARY) caller.setEqual(true);
  caller.warn(
    found
      ? `${found.name} fails: the built-in GeneveOS does not provide TIPI networking`
      : `library ${number} (${library.name}) has no opcode ${hex(opcode)}`,
  );
}
