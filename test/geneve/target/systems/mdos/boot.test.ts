// None of these needs MDOS: the images are small programs that stand in for it.
import { describe, expect, test } from 'vitest';
import { buildProgram } from '../../../../../src/geneve/assembler/buildProgram';
import { encodeTiFile } from '../../../../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../../../../src/geneve/storage/files/tiFile';
import { floppyImage, hardDiskImage } from '../../../../support/disks';
import { memoryFiles } from '../../../../support/memoryFiles';
import { runProgram } from '../../../../support/run';

/** Notes the state that it is handed, and what the card and the keyboard show. Then writes on the screen and hangs. */
const SYSTEM = `
       AORG 0
       DATA >F020,START
NOTES  BSS  12
START  STWP R1
       STST R2
       LI   R0,NOTES
       MOV  R1,*R0+
       MOV  R2,*R0+
       MOV  @>F04E,*R0+
       LI   R1,>10BA          The image's last page, and the cards
       MOV  R1,@>F112
       MOV  @>4000,*R0+
       LI   R1,>BA00
       MOVB R1,@>F112
       LI   R12,>1100
       SBO  0
       MOV  @>4000,*R0+
       CLR  R12
KEY    TB   8
       JEQ  KEY
       MOVB @>F118,*R0+
       LI   R1,PORT
SEND   MOVB *R1+,@>F102
       CI   R1,TEXT
       JL   SEND
WRITE  MOVB *R1+,@>F100
       CI   R1,HANG
       JL   WRITE
       JMP  HANG
PORT   BYTE >04,>80,>50,>81,>03,>82,>00,>40
TEXT   TEXT 'Out of order'
HANG   JMP  HANG
       END`;

function image() {
  const bytes = new Uint8Array(17 * 0x2000);
  const { segments } = buildProgram('/os.a99', memoryFiles({ '/os.a99': SYSTEM }), { bare: true });
  for (const { address, bytes: part } of segments) bytes.set(part, address);
  bytes.set([0x12, 0x34], 16 * 0x2000);
  return bytes;
}

function boot(attributes, contents = {}, seconds = 600) {
  const files = memoryFiles({ '/OS': image(), '/p/main.a99': 'START  BLWP @0\n       END', ...contents });
  return runProgram({ os: '/OS', ...attributes }, { files, seconds });
}

describe('the hand-over', () => {
  test.each([
    ['plain', { '/OS': image() }],
    ['TIFILES', { '/OS': encodeTiFile(programFile('SYSTEM/SYS', image())) }],
  ])('a %s image lies from page 0 on and starts at its reset vector, with a card and a keyboard', async (_, files) => {
    const { geneve } = await boot({}, files, 0.1);
    const notes = Array.from({ length: 6 }, (_, n) => geneve.machine.memory.peekWord(4 + 2 * n));
    expect(notes).toEqual([0xf020, 0, 0, 0x1234, 0xaa00, 0xaa00]);
  });

  test('a control file is linked, and its lines are known', async () => {
    const link = 'ADD os.a99\nPSAVE SYS,14,0,>2000\nEXIT\n';
    const { geneve } = await boot({ os: '/LINK' }, { '/LINK': link, '/os.a99': SYSTEM }, 0.1);
    const { program, machine } = geneve;
    const line = SYSTEM.split('\n').findIndex((text) => text.startsWith('HANG')) + 1;
    expect(program.entryAt(program.here(machine.cpu.pc))).toMatchObject({ file: '/os.a99', line });
  });

  test.each([[{}], [{ program: '/p/main.a99' }]])(
    "a boot that hangs ends with the screen's text",
    async (attributes) => {
      await expect(boot(attributes)).rejects.toThrow(
        '/OS: MDOS did not reach its prompt. Its screen shows:\nOut of order',
      );
    },
  );
});

describe('what is refused by name', () => {
  const many = (count, content) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`/d/F${n}`, content]));
  const on = (path) => ({ mounts: { DSK1: path } });

  test.each([
    [{ os: '/none' }, {}, '/none: there is no such file'],
    [{ os: '/p' }, {}, '/p: it is a folder'],
    [{}, { '/OS': '' }, '/OS: not an MDOS image: it is empty'],
    [{}, { '/OS': 'Some notes.\n' }, '/OS: not an MDOS image: it does not start with a reset vector'],
    [{}, { '/OS': new Uint8Array(139264) }, '/OS: not an MDOS image'],
    [{}, { '/OS': floppyImage() }, '/OS: not an MDOS image: it is a disk image'],
    [{}, { '/OS': Uint8Array.of(0, 0x47, 0, 2, 4, 0, 0x10, 0xff) }, 'it is a program that runs under MDOS'],
    [{}, { '/OS': encodeTiFile(programFile('X', image())).slice(0, 9000) }, '/OS: the file is cut short'],
    [{ mounts: { HDS1: '/p' } }, {}, '/p cannot be mounted as HDS1'],
    [{ mounts: { DSK5: '/p' } }, {}, '/p cannot be mounted as DSK5'],
    [{ mounts: { PIO: '/out' } }, {}, '/out cannot be mounted as PIO'],
    [on('/hd'), { '/hd': hardDiskImage() }, /\/hd is no disk for the floppy controller.*a hard disk/],
    [on('/hd.dsk'), { '/hd.dsk': floppyImage('dshd80') }, /\/hd.dsk is no disk.*36 sectors to a track/],
    [on('/d'), many(128, 'x'), '/d is too large for a floppy: it has 128 files'],
    [on('/d'), many(3, new Uint8Array(250_000)), /\/d is too large for a floppy: its files take about 73\d KB/],
    [{ program: '/p/main.a99', args: 'x'.repeat(70) }, {}, "MDOS's prompt takes 79 characters, and this line has 80"],
    [{ program: '/p/main.a99', args: 'é' }, {}, /cannot be typed at MDOS's prompt/],
  ])('%j %#', async (attributes, contents, message) => {
    await expect(boot(attributes, contents)).rejects.toThrow(message);
  });
});
