import { TRAP_OPCODE } from '../../machine/cpu/cpu';
import type { Memory } from '../../machine/memory/memory';
import { PAGE_SIZE } from '../../machine/memory/pages';
import { bytesOf } from '../../storage/bytes';

export const HEADER_SIZE = 0x0400;

/** Where the header's vectors lead, as in MDOS. Each holds a trap in place of MDOS's code. */
export const ENTRY = {
  interrupt1: 0x0018,
  interrupt2: 0x0022,
  interrupt3: 0x002c,
  interrupt4: 0x0036,
  xop: 0x0080,
  exit: 0x00ac,
} as const;

/** The header's variables, which programs read and write. */
export const HEADER = {
  deleteHeld: 0x00d8,
  textColours: 0x00e2,
  parentPage: 0x00e8,
  displayPage: 0x00ea,
  /** That page's first row of pixels in VRAM. */
  displayPageTop: 0x00ec,
  printerEcho: 0x00fa,
  paused: 0x00fc,
  breakHandler: 0x00fe,
  ownPage: 0x0100,
  lastDrive: 0x0101,
  /** 0 while the task may run. */
  state: 0x0102,
  framesLeft: 0x0103,
  name: 0x0104,
  /** The name's last word, which is one more than the parent's. */
  generation: 0x010a,
  /** WP, PC and ST. */
  context: 0x010c,
  map: 0x0114,
  currentDrive: 0x011c,
  freeNodes: 0x0122,
  prompt: 0x0124,
  commandLine: 0x0128,
  /** For each drive letter, its device and its current directory. */
  drives: 0x012a,
  /** The task's >F000 to >F07F while another task runs. */
  scratchPad: 0x0180,
  nodes: 0x0200,
} as const;

export const DRIVE_ENTRY_SIZE = 4;
export const LONGEST_COMMAND_LINE = 255;
/** White on dark blue. */
export const START_COLOURS = 0x0f04;

const INTERRUPT_WORKSPACE = 0xf080;
const XOP_WORKSPACE = 0xf0a0;
const XOP_VECTORS = 0x0040;
/** XOP 1 leads to where the debugger RSBUG would be. */
const DEBUGGER_VECTOR = [0xffd8, 0xfff8];
const RETURN_ADDRESS = 0x00aa;
const RTWP = 0x0380;
const NODE_SIZE = 8;
const NODE_DATA = 6;
/** Drives A to J. */
const DEVICES = ['DSK1', 'DSK2', 'DSK3', 'DSK4', 'HDS1', 'HDS2', 'HDS3', 'SCS1', 'SCS2', 'SCS3'];

/** What the command interpreter hands to a program. */
export interface Environment {
  args: string;
  /** The device of the current drive. */
  drive?: string;
  /** Its current directory: `A.B`. */
  directory?: string;
}

/** The first >0400 bytes of a task, whether or not it is mapped. This bookkeeping stops no data breakpoint. */
export class Header {
  private readonly base: number;

  constructor(
    private readonly memory: Memory,
    page: number,
  ) {
    this.base = page * PAGE_SIZE;
  }

  byte(offset: number): number {
    return this.memory.peekPhysical(this.base + (offset % PAGE_SIZE));
  }

  setByte(offset: number, value: number): void {
    this.memory.pokePhysical(this.base + offset, value & 0xff);
  }

  word(offset: number): number {
    return (this.byte(offset) << 8) | this.byte(offset + 1);
  }

  setWords(offset: number, ...words: number[]): void {
    this.setBytes(
      offset,
      words.flatMap((word) => [word >> 8, word]),
    );
  }

  bytes(offset: number, length: number): number[] {
    return Array.from({ length }, (_, i) => this.byte(offset + i));
  }

  setBytes(offset: number, bytes: ArrayLike<number>): void {
    for (let i = 0; i < bytes.length; i++) this.setByte(offset + i, bytes[i]);
  }

  /** The text that the word at `pointer` leads to: nodes of a link and six bytes, holding a length, the text and a NUL. */
  nodeString(pointer: number): string {
    let node = this.word(pointer);
    if (node === 0) return '';
    const length = this.byte(node + 2);
    const data: number[] = [];
    for (; data.length <= length; node = this.word(node)) data.push(...this.bytes(node + 2, NODE_DATA));
    return String.fromCharCode(...data.slice(1, 1 + length));
  }

  /** Fills in the header of the first task, which has no parent to copy it from. */
  initialise({ args, drive = DEVICES[0], directory = '' }: Environment): void {
    if (args.trim().length > LONGEST_COMMAND_LINE) {
      throw new Error(`the command line is longer than the ${LONGEST_COMMAND_LINE} characters that a task can get`);
    }
    this.setBytes(0, new Uint8Array(HEADER_SIZE));
    this.writeVectors();
    this.setWords(HEADER.textColours, START_COLOURS);
    this.setBytes(HEADER.name, bytesOf(' '.repeat(8)));
    this.setWords(HEADER.freeNodes, HEADER.nodes);
    for (let node = HEADER.nodes; node + NODE_SIZE < HEADER_SIZE; node += NODE_SIZE) {
      this.setWords(node, node + NODE_SIZE);
    }

    const devices = DEVICES.includes(drive) ? DEVICES : [...DEVICES, drive];
    const entryOf = (device: string) => HEADER.drives + DRIVE_ENTRY_SIZE * devices.indexOf(device);
    this.setNodeString(HEADER.prompt, '$n$g');
    for (const device of devices) this.setNodeString(entryOf(device), device);
    this.setByte(HEADER.lastDrive, 'A'.charCodeAt(0) + devices.length - 1);
    this.setWords(HEADER.currentDrive, entryOf(drive));
    this.setNodeString(entryOf(drive) + 2, directory);
    this.setNodeString(HEADER.commandLine, args.trim());
  }

  private writeVectors(): void {
    const { exit, interrupt1, interrupt2, interrupt3, interrupt4, xop } = ENTRY;
    [exit, interrupt1, interrupt2, interrupt3, interrupt4].forEach((entry, level) => {
      this.setWords(4 * level, INTERRUPT_WORKSPACE, entry);
    });
    this.setWords(XOP_VECTORS, XOP_WORKSPACE, xop, ...DEBUGGER_VECTOR);
    for (let number = 2; number < 16; number++) this.setWords(XOP_VECTORS + 4 * number, XOP_WORKSPACE, RETURN_ADDRESS);
    this.setWords(RETURN_ADDRESS, RTWP);
    for (const entry of Object.values(ENTRY)) this.setWords(entry, TRAP_OPCODE);
  }

  private setNodeString(pointer: number, text: string): void {
    if (text === '') return;
    const data = [text.length, ...bytesOf(text), 0];
    let link = pointer;
    for (let at = 0; at < data.length; at += NODE_DATA) {
      const node = this.word(HEADER.freeNodes);
      if (node === 0) throw new Error('the command line and the directory do not fit into the task header');
      this.setWords(HEADER.freeNodes, this.word(node));
      this.setWords(link, node);
      this.setWords(node, 0);
      this.setBytes(node + 2, data.slice(at, at + NODE_DATA));
      link = node;
    }
  }
}
