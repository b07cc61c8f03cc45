import { VIDEO_LIBRARY } from '../../src/geneve/calls/libraries/video/video';
import { Machine } from '../../src/geneve/machine/machine';
import { screenText } from '../../src/geneve/os/video/text/screenText';
import { VideoLibrary } from '../../src/geneve/os/video/videoLibrary';

/** Where texts and lists are put. */
export const BUFFER = 0xa000;

/** Library 6 on a machine, called by name and without a program. */
export class VideoSession {
  readonly machine = new Machine({ clock: 0 });
  readonly warnings: string[] = [];
  printed = '';
  printer = '';
  readonly video = new VideoLibrary(
    this.machine,
    (text) => (this.printed += text),
    (text) => (this.printer += text),
  );

  constructor(mode?: number) {
    this.machine.memory.pokeWord(0x00e2, 0x0f04);
    this.video.start();
    if (mode !== undefined) this.call('setMode', mode);
  }

  /** Takes R1 onwards, where a string stands for its bytes and an array for its words. Returns R0 to R7 and EQ. */
  call(name: string, ...inputs: (number | string | number[])[]) {
    const { machine } = this;
    const { memory } = machine;
    const definition = VIDEO_LIBRARY.calls.find((call) => call.name === name);
    if (!definition) throw new Error(`no call ${name}`);
    const registers = Array.from({ length: 8 }, (_, n) => (n ? this.place(inputs[n - 1] ?? 0) : definition.opcode));
    let equal = false;
    this.video.handlers[name]({
      register: (n) => registers[n],
      setRegister: (n, value) => (registers[n] = value),
      status: 0,
      setEqual: (value) => (equal = value),
      readByte: (address) => memory.read(address),
      writeByte: (address, value) => memory.write(address, value),
      readWord: (address) => memory.readWord(address & ~1),
      writeWord: (address, value) => memory.writeWord(address & ~1, value),
      physicalPage: (page) => page,
      spend: (cycles) => machine.spend(cycles),
      warn: (text) => this.warnings.push(text),
    });
    return { registers, equal };
  }

  text() {
    return screenText(this.machine, this.video.font);
  }

  pixel(x: number, y: number) {
    return this.call('getPixel', x, y).registers[0] >> 8;
  }

  private place(input: number | string | number[]) {
    const { memory } = this.machine;
    if (typeof input === 'number') return input & 0xffff;
    if (typeof input !== 'string') input.forEach((word, i) => memory.pokeWord(BUFFER + 2 * i, word & 0xffff));
    else [...`${input}\0`].forEach((character, i) => memory.poke(BUFFER + i, character.charCodeAt(0)));
    return BUFFER;
  }
}
