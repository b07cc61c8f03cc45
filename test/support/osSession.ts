import { readFileSync } from 'node:fs';
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import { Machine } from '../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../src/geneve/machine/timeline';
import { BuiltInOs } from '../../src/geneve/os/builtInOs';
import { Drives } from '../../src/geneve/storage/drives';
import { decodeTiFile } from '../../src/geneve/storage/fileContainers';
import { recordsOf } from '../../src/geneve/storage/records';
import { decodeText } from '../../src/geneve/storage/text';
import { memoryFiles, memoryJournal } from './memoryFiles';

/** What was typed after a probe's name when it was recorded. */
const PROBE_ARGS = 'alpha  "Beta 2",/x';
const SLICE = 10_000;

/** A source running on the built-in OS without a debugger. DSK1 is a blank disk, and DSK2 the folder /logs. */
export class OsSession {
  readonly machine = new Machine({ clock: Date.UTC(2026, 0, 31, 12) });
  readonly files = memoryFiles({ '/logs/': '' });
  readonly drives = new Drives(this.files, memoryJournal());
  readonly warnings: string[] = [];
  printed = '';
  readonly os = new BuiltInOs(this.machine, this.drives, {
    print: (text) => (this.printed += text),
    deviceOutput: (_, text) => (this.printed += text),
    warn: (text) => this.warnings.push(text),
  });
  private readonly symbols;

  constructor(source: string | Uint8Array, options = {}) {
    const { images, debug } = buildProgram('/probe.a99', memoryFiles({ '/probe.a99': source }));
    this.symbols = debug.symbols;
    this.drives.mountScratch('DSK1', 'WORK');
    this.drives.mount('DSK2', '/logs');
    // The probes were recorded as type G, which decides what pages they get.
    const slow = images.map((image) => ({ ...image, fast: false }));
    this.os.start(slow, { name: 'PROBE', args: PROBE_ARGS, ...options });
  }

  /** To the end, or until `stop` says so. It is asked before each slice of the run and each piece of the OS's work. */
  run(stop: () => boolean | void = () => false) {
    const { machine, os } = this;
    while (!os.ended && !stop()) {
      if (machine.cycles > 150 * CYCLES_PER_SECOND) throw new Error('the program does not end');
      if (os.call || machine.cpu.atTrap) os.service();
      else machine.run(machine.cycles + SLICE);
    }
    return this;
  }

  address(label: string) {
    const symbol = this.symbols.find(({ name }) => name === label);
    if (!symbol) throw new Error(`no label ${label}`);
    return symbol.value;
  }

  word(label: string) {
    return this.machine.memory.peekWord(this.address(label));
  }

  /** The lines of DSK2.LOG. */
  log() {
    this.drives.flush();
    const [name] = this.files.list('/logs');
    const bytes = this.files.read(`/logs/${name}`);
    const file = decodeTiFile(bytes);
    return file ? recordsOf(file).map((record) => String.fromCharCode(...record)) : decodeText(bytes);
  }
}

/** `name` is like `probes/entry`. */
export function probeSession(name: string) {
  return new OsSession(readFileSync(`test/recordings/mdos/${name}.a99`));
}

export function recordedLog(name: string) {
  return readFileSync(`test/recordings/mdos/${name}.log`, 'latin1').trimEnd().split('\n');
}
