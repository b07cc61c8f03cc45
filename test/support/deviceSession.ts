import { encodePab, OPERATIONS, readPab } from '../../src/geneve/calls/pab';
import { Machine } from '../../src/geneve/machine/machine';
import { DeviceLibrary } from '../../src/geneve/os/device/deviceLibrary';
import { bytesOf, stringOf } from '../../src/geneve/storage/bytes';
import { Drives } from '../../src/geneve/storage/drives/drives';
import { checkVolume } from '../../src/geneve/storage/fileSystem/check';
import { layoutOf } from '../../src/geneve/storage/fileSystem/layoutOf';
import { memoryFiles, memoryJournal } from './memoryFiles';

export const MODES = { input: 0x14, output: 0x12, append: 0x16, update: 0x10, catalog: 0x0c };

/** Device calls made directly, by a task that owns the first 64 pages and has its buffer at 0. */
export class DeviceSession {
  readonly machine = new Machine({ clock: Date.UTC(2026, 0, 31, 12) });
  readonly drives;
  readonly library;
  readonly warnings: string[] = [];
  /** What went to ports on which no file is mounted. */
  output = '';
  private pab = new Uint8Array();

  constructor(
    readonly files = memoryFiles(),
    mounts = {},
    undo = undefined,
  ) {
    this.drives = new Drives(files, memoryJournal(), undo);
    for (const [device, path] of Object.entries(mounts)) this.warnings.push(...this.drives.mount(device, path));
    this.library = new DeviceLibrary(this.machine, this.drives, (_, text) => (this.output += text));
  }

  /** Begins a call. `data`, text or bytes, is put into the buffer, and gives the count. */
  begin(operation, name, { data = undefined, ...fields } = {}) {
    const bytes = typeof data === 'string' ? bytesOf(data) : data;
    bytes?.forEach((byte, i) => this.machine.memory.pokePhysical(i, byte));
    const opcode = typeof operation === 'number' ? operation : OPERATIONS.indexOf(operation);
    this.pab = encodePab({ ...readPab(() => 0, 0), count: bytes?.length ?? 0, ...fields, opcode, name });
    return this.library.begin({
      register: () => 0,
      readByte: (address) => this.pab[address] ?? 0,
      writeByte: (address, value) => (this.pab[address] = value),
      physicalPage: (page) => (page < 64 ? page : undefined),
      spend: (cycles) => this.machine.spend(cycles),
      warn: (text) => this.warnings.push(text),
    });
  }

  /** Makes a whole call, and returns the PAB after it. */
  call(operation, name, fields = {}) {
    const call = this.begin(operation, name, fields);
    while (!call.done) call.advance();
    return readPab((address) => this.pab[address] ?? 0, 0);
  }

  /** As `call`, but throws if the call fails. */
  must(operation, name, fields = {}) {
    const pab = this.call(operation, name, fields);
    if (pab.error !== 0) throw new Error(`${operation} ${name} failed: ${this.library.lastFailure}`);
    return pab;
  }

  buffer(length) {
    return new Uint8Array(length).map((_, i) => this.machine.memory.peekPhysical(i));
  }

  writeLines(name, lines, mode = MODES.output) {
    this.must('OPEN', name, { mode });
    for (const data of lines) this.must('WRITE', name, { mode, data });
    this.must('CLOSE', name, { mode });
  }

  readLines(name, mode = MODES.input) {
    const { recordLength } = this.must('OPEN', name, { mode });
    const lines = [];
    for (;;) {
      const { error, count } = this.call('READ', name, { mode, recordLength, record: lines.length });
      if (error === 0xa0) return lines;
      if (error !== 0) throw new Error(`READ ${name} failed: ${this.library.lastFailure}`);
      lines.push(stringOf(this.buffer(count)));
    }
  }

  load(name) {
    const { record, recordLength } = this.must('LOAD', name, { count: 0x80000 });
    return this.buffer(record * 0x10000 + recordLength);
  }

  rename(name, newName) {
    return this.call('RENAME', name, { data: newName.padEnd(10) });
  }

  /** The names in a directory's catalog. */
  catalog(directory) {
    const fields = { mode: MODES.catalog, recordLength: 146 };
    this.must('OPEN', directory, fields);
    const names = [];
    do {
      this.must('READ', directory, { ...fields, record: names.length + 1 });
      const record = this.buffer(11);
      names.push(stringOf(record.subarray(1, 1 + record[0])));
    } while (names.at(-1) !== '');
    this.must('CLOSE', directory, fields);
    return names.slice(0, -1);
  }

  /** What `geneve disk check` would say about a mounted image. */
  problems(device) {
    return checkVolume(layoutOf(this.drives.mounted.get(device).disk())).problems.map(({ text }) => text);
  }

  save() {
    return { drives: this.drives.save(), library: this.library.save() };
  }

  restore(state) {
    this.drives.restore(state.drives);
    this.library.restore(state.library);
  }
}

/** Bytes that differ from place to place and from seed to seed. */
export function pattern(length, seed = 0) {
  return new Uint8Array(length).map((_, i) => i + (i >> 8) * 7 + (i >> 16) + seed * 13);
}
