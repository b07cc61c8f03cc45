import { EMPTY_PAB, encodePab, MODE, OPERATIONS, readPab, type Operation, type Pab } from '../calls/pab';
import { quote } from '../calls/parameters';
import type { Machine } from '../machine/machine';
import { PAGE_SIZE } from '../machine/memory/pages';
import { bytesOf, stringOf } from '../storage/bytes';
import { nextImageName, parseProgramImage, type ProgramImage } from '../storage/files/programImage';
import type { Call } from './call';
import { CYCLES } from './cycles';
import type { DeviceLibrary } from './device/deviceLibrary';
import { INTERPRETER_PAGE, physicalAddressIn, type PageList } from './memory/pagePool';
import { HEADER_SIZE } from './tasks/header';
import { BUFFER_PAGE, LoadError, LoadFailure } from './tasks/loader';
import type { VideoLibrary } from './video/videoLibrary';

const LARGEST_IMAGE_FILE = 0x3f80;
/** As a PAB's direction. */
const INPUT = 0x04;

function parseImage(file: Uint8Array): ProgramImage {
  try {
    return parseProgramImage(file);
  } catch (error) {
    throw new LoadError(LoadFailure.notAnImage, error instanceof Error ? error.message : String(error));
  }
}

/** The calls that the OS makes of its own libraries. They pass no XOP, so no breakpoint or trace sees them. */
export class OwnCalls {
  constructor(
    private readonly machine: Machine,
    private readonly libraries: { device: DeviceLibrary; video: VideoLibrary },
    private readonly warn: (text: string) => void,
  ) {}

  /** Loads each file of a chain into the buffer among a new task's `pages`. Throws a LoadError. */
  *programImages(firstName: string, pages: PageList): Iterable<ProgramImage> {
    if (firstName === '') throw new LoadError(LoadFailure.emptyName, 'the name is empty');
    const buffer = BUFFER_PAGE * PAGE_SIZE;
    for (let name = firstName; ; name = nextImageName(name)) {
      const { error, recordLength: size } = this.device('LOAD', { name, buffer, count: LARGEST_IMAGE_FILE }, pages);
      if (error !== 0) throw new LoadError(LoadFailure.device, `${quote(name)} cannot be loaded`);
      const image = parseImage(this.bytes(pages, buffer, size));
      this.machine.spend(image.bytes.length * CYCLES.perByteLoaded);
      yield image;
      if (!image.more) return;
    }
  }

  /** The records of a DIS/VAR 80 file, or undefined if there is none of that name. */
  lines(name: string): string[] | undefined {
    const pages = [INTERPRETER_PAGE];
    const file = { name, mode: MODE.variable | INPUT, recordLength: 80, buffer: HEADER_SIZE };
    if (this.device('OPEN', file).error !== 0) return undefined;
    const lines: string[] = [];
    // Reading past the end closes the file.
    for (let read = this.device('READ', file, pages); read.error === 0; read = this.device('READ', file, pages)) {
      lines.push(stringOf(this.bytes(pages, file.buffer, read.count)));
    }
    return lines;
  }

  /** True if the file is gone, or was never there. */
  delete(name: string): boolean {
    return this.device('DELETE', { name }).error === 0;
  }

  writeTTY(text: string): void {
    this.libraries.video.handlers.writeTTY(this.call({ 2: text.length }, bytesOf(text), []));
  }

  private device(operation: Operation, fields: Partial<Pab>, pages: PageList = []): Pab {
    const request = { ...EMPTY_PAB, ...fields, opcode: OPERATIONS.indexOf(operation) };
    const pab = encodePab(request);
    const call = this.libraries.device.begin(this.call({}, pab, pages));
    while (!call.done) call.advance();
    return readPab((address) => pab.at(address) ?? 0, 0);
  }

  private bytes(pages: PageList, address: number, length: number): Uint8Array {
    return Uint8Array.from({ length }, (_, i) =>
      this.machine.memory.peekPhysical(physicalAddressIn(pages, address + i)),
    );
  }

  /** A caller whose whole address space is `memory`, whose other registers hold 0, and who wants no results in them. */
  private call(registers: Partial<Record<number, number>>, memory: Uint8Array, pages: PageList): Call {
    const readByte = (address: number) => memory.at(address) ?? 0;
    const writeByte = (address: number, value: number) => void (memory[address] = value);
    return {
      register: (n) => registers[n] ?? 0,
      setRegister() {},
      status: 0,
      setEqual() {},
      readByte,
      writeByte,
      readWord: (address) => (readByte(address) << 8) | readByte(address + 1),
      writeWord(address, value) {
        writeByte(address, value >> 8);
        writeByte(address + 1, value);
      },
      physicalPage: (taskPage) => pages[taskPage],
      spend: (cycles) => this.machine.spend(cycles),
      warn: this.warn,
    };
  }
}
