import { decode } from 'fast-png';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RGB } from '../../../src/geneve/machine/vdp/colours';
import { pixelSource } from '../../../src/geneve/machine/vdp/inspect';
import { TRANSPARENT } from '../../../src/host/views/packedPicture';
import { coloursOf, ViewSession } from '../../support/viewSession';

const SCENES = 'test/recordings/hardware/vdp';
const JUMP_TO_ITSELF = 0x10ff;
const show = (page, tab) => page.send({ kind: 'tab', tab }).last('sheet');
const point = (page, figure, x, y) => page.send({ kind: 'point', point: { figure, x, y } }).last('spot').spot;

async function scene(name) {
  const session = await ViewSession.launch(readFileSync(`${SCENES}/${name}.a99`, 'utf8'), { bare: true });
  await session.runUntil(() => session.machine.cpu.opcode === JUMP_TO_ITSELF);
  const { width, height, data } = decode(readFileSync(`${SCENES}/${name}.png`));
  const recorded = (x, y) => [0, 1, 2].reduce((rgb, i) => (rgb << 8) | data[3 * (y * width + x) + i], 0);
  /** The first pixel, of those that no sprite covers, at which a figure differs from the recording. */
  function difference(columns, ours, margin = 0) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < columns; x++) {
        if (ours(x, y) === recorded(x + margin, y)) continue;
        if (pixelSource(session.machine.vdp, x, y).sprite === undefined) return { x, y };
      }
    }
    return undefined;
  }
  return { page: session.open('video'), difference };
}

function reader({ picture }) {
  const colours = coloursOf(picture);
  return (x, y) => (colours[y * picture.width + x] === TRANSPARENT ? undefined : RGB[colours[y * picture.width + x]]);
}

describe("against MAME's pictures", () => {
  it.each([
    ['text1', 8],
    ['graphic1', 0],
    ['graphic2', 0],
    ['graphic3', 0],
    ['multicolor', 0],
  ])('the name table of %s', async (name, margin) => {
    const { page, difference } = await scene(name);
    const [tiles] = show(page, 'names').figures;
    expect(difference(tiles.picture.width, reader(tiles), margin)).toBeUndefined();
  });

  it('the patterns of each third of graphic2, laid out by its names', async () => {
    const { page, difference } = await scene('graphic2');
    const { names } = show(page, 'names').figures[1];
    const thirds = show(page, 'patterns').figures.map(reader);
    const ours = (x, y) => {
      const name = names[(y >> 3) * 32 + (x >> 3)];
      return thirds[y >> 6]((name & 15) * 8 + (x & 7), (name >> 4) * 8 + (y & 7));
    };
    expect(difference(256, ours)).toBeUndefined();
  });

  it.each([
    ['graphic4', 4],
    ['graphic6', 2],
    ['graphic7', 2],
  ])('the page that %s shows', async (name, count) => {
    const { page, difference } = await scene(name);
    const { figures } = show(page, 'pages');
    const shown = figures.find(({ caption }) => caption.includes('on the screen'));
    expect(figures).toHaveLength(count);
    expect(difference(shown.picture.width, reader(shown))).toBeUndefined();
  });
});

/** Graphic 4 with sprite 0 at 40, 19, and then a byte for the pixels 10 and 11 of line 3. */
const DRAW = `
START  LI   R1,SETUP
       BL   @SEND
       LI   R1,SPRITE
       BL   @FILL
       LI   R1,COLOUR
       BL   @FILL
       LI   R1,SHAPE
       BL   @FILL
READY  LI   R1,PIXELS
       BL   @FILL
DONE   JMP  DONE
FILL   MOV  R11,R10
       BL   @SEND
DATUM  MOVB *R1+,R0
       JEQ  FILLED
       MOVB R0,@>F100
       JMP  DATUM
FILLED B    *R10
SEND   MOV  *R1+,R0
       JEQ  SENT
       MOVB R0,@>F102
       SWPB R0
       MOVB R0,@>F102
       JMP  SEND
SENT   RT
SETUP  DATA >0680,>4081,>1F82,>EF85,>0F86,>0888,>8089,>0587,0
SPRITE DATA >018E,>0076,0,>1328,>0101,>D800
COLOUR DATA >018E,>0074,0,>0800
SHAPE  DATA >018E,>0878,0,>C000
PIXELS DATA >008E,>8541,0,>2F00
       END  START
`;

async function drawn(line = 'DONE') {
  const session = await ViewSession.launch(DRAW, { bare: true });
  await session.runTo(line);
  return { session, page: session.open('video') };
}

describe('pointing', () => {
  it("gives a pixel's byte, and a sprite's bytes where one covers it", async () => {
    const { page } = await drawn();
    show(page, 'picture');
    expect(point(page, 0, 11, 3)).toEqual({
      title: 'Pixel 11, 3',
      description: 'R7 G7 B7',
      places: [{ label: 'bitmap', address: 3 * 128 + 5, length: 1, bytes: '2F' }],
    });
    expect(point(page, 0, 41, 20).places.map(({ address }) => address)).toEqual([
      20 * 128 + 20,
      0x7600,
      0x7808,
      0x7400,
    ]);
    expect(point(page, 0, 256, 3)).toBeUndefined();
    show(page, 'pages');
    expect(point(page, 3, 11, 3).places[0].address).toBe(3 * 0x8000 + 3 * 128 + 5);
  });

  it('leads back to what drew a pixel', async () => {
    const { session, page } = await drawn();
    show(page, 'picture');
    page.send({ kind: 'watch', range: point(page, 0, 11, 3).places[0], on: true });
    expect((await session.move('reverseContinue')).reason).toBe('data breakpoint');
    expect(await session.line()).toBe(session.lineOf('MOVB R0,@>F100') + 1);
  });

  it('offers a breakpoint, which stops the write, outlasts a restart and can be removed', async () => {
    const { session, page } = await drawn('READY');
    show(page, 'picture');
    const [range] = point(page, 0, 11, 3).places;
    page.send({ kind: 'watch', range, on: true });
    const stop = { reason: 'data breakpoint', text: expect.stringMatching(/VRAM >00185.*>00 -> >2F/) };
    expect(await session.runTo('DONE')).toMatchObject(stop);
    await session.move('restart');
    expect(await session.runTo('DONE')).toMatchObject(stop);

    await session.move('restart');
    page.send({ kind: 'watch', range, on: false });
    expect((await session.runTo('DONE')).reason).toBe('breakpoint');
  });
});

it('shows the sprites, the palette and the registers, and says what the mode lacks', async () => {
  const { page } = await drawn();
  const [first, second] = show(page, 'sprites').figures;
  expect([first.caption, first.unused, second.unused]).toEqual(['40, 19', false, true]);
  expect([0, 1, 2].map((x) => reader(first)(x, 0))).toEqual([0xff2424, 0xff2424, undefined]);

  expect(show(page, 'palette').figures[2].caption).toBe('R1 G6 B1');
  expect(point(page, 5, 0, 0).description).toBe('R2 G3 B7, the backdrop');

  const rows = show(page, 'registers').registers.flatMap((group) => group.rows);
  const row = (name) => rows.find((each) => each.name === name);
  expect(row('R#0').meaning).toBe('Graphic 4');
  expect(row('R#0').bits.flatMap(({ name, set }) => (set ? name : []))).toEqual(['M4', 'M3']);
  expect(row('R#5, 11').meaning).toBe('at >07600, colours at >07400');
  expect(row('R#9').meaning).toBe('212 lines, NTSC');

  expect(show(page, 'names')).toMatchObject({ figures: [], note: 'Graphic 4 mode has no name table.' });
});
