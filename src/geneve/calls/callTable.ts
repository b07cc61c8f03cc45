import type { CallDefinition, LibraryDefinition } from './call';
import { DEVICE_LIBRARY } from './libraries/device';
import { KEYBOARD_LIBRARY } from './libraries/keyboard';
import { MATH_LIBRARY } from './libraries/math';
import { MEMORY_LIBRARY } from './libraries/memory';
import { TASK_LIBRARY } from './libraries/task';
import { TIPI_LIBRARY } from './libraries/tipi';
import { UTILITY_LIBRARY } from './libraries/utility';
import { VIDEO_LIBRARY } from './libraries/video/video';

/** In order of their numbers. */
export const LIBRARIES: readonly LibraryDefinition[] = [
  TASK_LIBRARY,
  KEYBOARD_LIBRARY,
  VIDEO_LIBRARY,
  MEMORY_LIBRARY,
  DEVICE_LIBRARY,
  UTILITY_LIBRARY,
  MATH_LIBRARY,
  TIPI_LIBRARY,
];

export interface NamedCall {
  /** `video.writeTTY` */
  name: string;
  library: LibraryDefinition;
  call: CallDefinition;
}

export const CALLS: readonly NamedCall[] = LIBRARIES.flatMap((library) =>
  library.calls.map((call) => ({ name: `${library.name}.${call.name}`, library, call })),
);

const key = (library: number, opcode: number) => library * 0x10000 + opcode;
const callsByKey = new Map(CALLS.map((entry) => [key(entry.library.number, entry.call.opcode), entry]));

export function findLibrary(number: number): LibraryDefinition | undefined {
  return LIBRARIES.find((library) => library.number === number);
}

/** `opcode` is R0, or for a device call the PAB's first byte. */
export function findCall(library: number, opcode: number): NamedCall | undefined {
  return callsByKey.get(key(library, library === TASK_LIBRARY.number ? 0 : opcode));
}
