import { readFileSync } from 'node:fs';
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import type { DebugInfo } from '../../src/geneve/assembler/debugInfo';
import { Machine } from '../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../src/geneve/machine/timeline';
import { BuiltInOs } from '../../src/geneve/os/builtInOs';
import { Drives } from '../../src/geneve/storage/drives/drives';
import { decodeTiFile, encodeTiFile } from '../../src/geneve/storage/files/fileContainers';
import { encodeProgramImage } from '../../src/geneve/storage/files/programImage';
import { recordsOf } from '../../src/geneve/storage/files/records';
import { programFile } from '../../src/geneve/storage/files/tiFile';
import { decodeText } from '../../src/geneve/storage/text';
import { memoryFiles, memoryJournal } from './memoryFiles';

/** What was typed after a probe's name when it was recorded. */
const PROBE_ARGS = 'alpha  "Beta 2",/x';
const SLICE = 10_000;

function build(source: string | Uint8Array) {
  return buildProgram('/probe.a99', memoryFiles({ '/probe.a99': source }));
}

/** A short program's TIFILES file. */
export function programFileOf(source: string) {
  return encodeTiFile(programFile('PROGRAM', encodeProgramImage(build(source).images[0])), 'tifiles');
}

/** Lines are separated by ` / `. One that starts with a label has a colon after it. */
export function source(text: string) {
  const lines = text.split(/\s+\/\s+/).map((line) => (/^\w+:/.test(line) ? line.replace(':', ' ') : ` ${line}`));
  return `${lines.join('\n')}\n END\n`;
}

/** The statements of a system call, for `source`. They use R9. */
export function call(library: number, opcode: number) {
  return `LI R9,${library} / LI R0,${opcode} / XOP R9,0`;
}

/** The built-in OS without a debugger. DSK1 is a blank disk, and DSK2 the folder /work. */
export class OsSession {
  readonly machine = new Machine({ clock: Date.UTC(2026, 0, 31, 12) });
  readonly files = memoryFiles({ '/work/': '' });
  readonly drives = new Drives(this.files, memoryJournal());
  readonly warnings: string[] = [];
  printed = '';
  readonly os = new BuiltInOs(this.machine, this.drives, {
    print: (text) => (this.printed += text),
    deviceOutput: (_, text) => (this.printed += text),
    warn: (text) => this.warnings.push(text),
  });
  private symbols: DebugInfo['symbols'] = [];

  constructor() {
    this.drives.mountScratch('DSK1', 'WORK');
    this.drives.mount('DSK2', '/work');
  }

  start(source: string | Uint8Array, options = {}) {
    const { images, debug } = build(source);
    this.symbols = debug.symbols;
    // The probes were recorded as type G, which decides what pages they get.
    const slow = images.map((image) => ({ ...image, fast: false }));
    this.os.start(slow, { name: 'PROBE', args: PROBE_ARGS, ...options });
    return this;
  }

  /** Puts files on DSK2, makes it the current drive, and types a line. */
  type(line: string, files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) this.files.put(`/work/${name}`, content);
    this.os.startCommand(line, { drive: 'DSK2' });
    return this;
  }

  /** To the end, or until `stop` says so. It is asked before each slice of the run and each piece of the OS's work. */
  run(stop: () => unknown = () => false) {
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

  /** Of the workspace in which a program starts. */
  register(n: number) {
    return this.machine.memory.peekWord(0xf000 + 2 * n);
  }

  /** The lines of DSK2.LOG. */
  log() {
    this.drives.flush();
    const [name] = this.files.list('/work');
    const bytes = this.files.read(`/work/${name}`);
    const file = decodeTiFile(bytes);
    return file ? recordsOf(file).map((record) => String.fromCharCode(...record)) : decodeText(bytes);
  }
}

/** `name` is like `probes/entry`. */
export function probeSession(name: string) {
  return new OsSession().start(readFileSync(`test/recordings/mdos/${name}.a99`));
}

export function recordedLog(name: string) {
  return readFileSync(`test/recordings/mdos/${name}.log`, 'latin1').trimEnd().split('\n');
}

/** Of a line of a log. */
export function labelOf(line: string) {
  return line.split(' ')[0];
}
