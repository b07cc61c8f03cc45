import { encodePab, OPERATIONS, readPab } from '../../calls/pab';
import type { Machine } from '../../machine/machine';
import { PAGE_BITS, PAGE_SIZE } from '../../machine/memory/pages';
import { bytesOf } from '../../storage/bytes';
import type { Call, SteppedCall } from '../call';
import { BUFFER_PAGE } from '../loader';
import { NO_PAGE, type PageList } from '../memory/pagePool';

const LARGEST_FILE = 0x3f80;
const BUFFER = BUFFER_PAGE * PAGE_SIZE;

/** A device call by the OS itself, whose whole address space is the PAB. */
function callWithPab(pab: Uint8Array, pages: PageList, caller: Call): Call {
  const readByte = (address: number) => pab.at(address) ?? 0;
  return {
    register: () => 0,
    setRegister() {},
    status: 0,
    setEqual() {},
    readByte,
    writeByte: (address, value) => void (pab[address] = value),
    readWord: (address) => (readByte(address) << 8) | readByte(address + 1),
    writeWord: (address, value) => pab.set([value >> 8, value], address),
    physicalPage: (taskPage) => pages[taskPage],
    spend: (cycles) => caller.spend(cycles),
    warn: (text) => caller.warn(text),
  };
}

/** LOADs a file into the buffer among `pages`, as a program would. Undefined after a device error. */
export function readProgramFile(
  memory: Machine['memory'],
  begin: (call: Call) => SteppedCall,
  caller: Call,
  name: string,
  pages: PageList,
): Uint8Array | undefined {
  const blank = readPab(() => 0, 0);
  const fields = encodePab({ ...blank, opcode: OPERATIONS.indexOf('LOAD'), buffer: BUFFER, count: LARGEST_FILE });
  const pab = Uint8Array.of(...fields, name.length, ...bytesOf(name));
  const load = begin(callWithPab(pab, pages, caller));
  while (!load.done) load.advance();

  const { error, recordLength: size } = readPab((address) => pab.at(address) ?? 0, 0);
  if (error !== 0) return undefined;
  return Uint8Array.from({ length: size }, (_, i) =>
    memory.peekPhysical((pages[(BUFFER + i) >> PAGE_BITS] ?? NO_PAGE) * PAGE_SIZE + (i % PAGE_SIZE)),
  );
}
