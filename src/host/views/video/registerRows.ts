import { hex } from '../../../geneve/hex';
import { COMMANDS } from '../../../geneve/machine/vdp/commands/commands';
import { R } from '../../../geneve/machine/vdp/registers';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { vramAddress } from './drawing';
import type { RegisterRow, Sheet } from './messages';

/** A bit's mask, its name in the V9938's data book, and what it does when set. */
type Bit = readonly [number, string, string];

const MODE_BIT = 'A bit of the screen mode';
// prettier-ignore
const BITS = {
  mode0: [[0x40, 'DG', 'Digitize'], [0x20, 'IE2', 'Light pen interrupt'], [0x10, 'IE1', 'Line interrupt'],
    [0x08, 'M5', MODE_BIT], [0x04, 'M4', MODE_BIT], [0x02, 'M3', MODE_BIT]],
  mode1: [[0x40, 'BL', 'Display on'], [0x20, 'IE0', 'Frame interrupt'], [0x10, 'M1', MODE_BIT], [0x08, 'M2', MODE_BIT],
    [0x02, 'SI', 'Sprites of 16 × 16'], [0x01, 'MAG', 'Sprites magnified']],
  mode2: [[0x80, 'MS', 'Mouse'], [0x40, 'LP', 'Light pen'], [0x20, 'TP', 'Colour 0 is solid'],
    [0x10, 'CB', 'The colour bus is an input'], [0x08, 'VR', 'VRAM chips of 64 Kbit'], [0x02, 'SPD', 'Sprites off'],
    [0x01, 'BW', 'Black and white']],
  mode3: [[0x80, 'LN', '212 lines'], [0x20, 'S1', 'Synchronisation'], [0x10, 'S0', 'Synchronisation'],
    [0x08, 'IL', 'Interlace'], [0x04, 'EO', 'Even and odd pages alternate'], [0x02, 'NT', 'PAL'],
    [0x01, 'DC', 'The dot clock is an input']],
  argument: [[0x40, 'MXC', 'The port uses expansion RAM'], [0x20, 'MXD', 'Destination in expansion RAM'],
    [0x10, 'MXS', 'Source in expansion RAM'], [0x08, 'DIY', 'Upwards'], [0x04, 'DIX', 'Leftwards'],
    [0x02, 'EQ', 'Which colour SRCH stops at'], [0x01, 'MAJ', "A line's long side is vertical"]],
  status0: [[0x80, 'F', 'A frame has ended'], [0x40, '5S', 'Too many sprites on a line'], [0x20, 'C', 'Sprites have collided']],
  status1: [[0x80, 'FL', 'Middle mouse button'], [0x40, 'LPS', 'Right mouse button'], [0x01, 'FH', 'The interrupt line was reached']],
  status2: [[0x80, 'TR', 'Ready for a transfer'], [0x40, 'VR', 'Vertical blank'], [0x20, 'HR', 'Horizontal blank'],
    [0x10, 'BD', 'SRCH has found its colour'], [0x02, 'EO', 'Odd field'], [0x01, 'CE', 'A command is under way']],
} as const satisfies Record<string, readonly Bit[]>;

const OPERATIONS = ['IMP', 'AND', 'OR', 'EOR', 'NOT'];
/** R#13 counts in these. */
const BLINK_FRAMES = 10;

export function describeRegisters(vdp: Vdp, portAddress: number): Sheet['registers'] {
  return [
    { title: 'Mode', rows: modeRows(vdp) },
    { title: 'Tables', rows: tableRows(vdp) },
    { title: 'Display', rows: displayRows(vdp) },
    { title: 'Access', rows: accessRows(vdp, portAddress) },
    { title: 'Command', rows: commandRows(vdp) },
    { title: 'Status', rows: statusRows(vdp) },
  ];
}

function row(name: string, values: number[], title: string, meaning: string, bits: readonly Bit[] = []): RegisterRow {
  return {
    name,
    value: values.map((value) => hex(value, 2)).join(' '),
    title,
    meaning,
    bits: bits.map(([mask, name, help]) => ({ name, help, set: (values[0] & mask) !== 0 })),
  };
}

function control(vdp: Vdp, numbers: number[], title: string, meaning: string, bits?: readonly Bit[]): RegisterRow {
  const values = numbers.map((n) => vdp.register(n));
  return row(`R#${numbers.join(', ')}`, values, title, meaning, bits);
}

function modeRows(vdp: Vdp): RegisterRow[] {
  const { mode, displayOn, spriteSize, spritesMagnified, spritesShown, height, pal, interlaced } = vdp.registers;
  const sprites = `sprites ${spriteSize} × ${spriteSize}${spritesMagnified ? ', magnified' : ''}`;
  const colourZero = `colour 0 ${vdp.registers.colourZeroSolid ? 'solid' : 'transparent'}`;
  const timing = `${height} lines, ${pal ? 'PAL' : 'NTSC'}${interlaced ? ', interlaced' : ''}`;
  return [
    control(vdp, [R.mode0], 'mode 0', mode.name, BITS.mode0),
    control(vdp, [R.mode1], 'mode 1', `display ${displayOn ? 'on' : 'off'}, ${sprites}`, BITS.mode1),
    control(vdp, [R.mode2], 'mode 2', `${spritesShown ? '' : 'no sprites, '}${colourZero}`, BITS.mode2),
    control(vdp, [R.mode3], 'mode 3', timing, BITS.mode3),
  ];
}

function tableRows(vdp: Vdp): RegisterRow[] {
  const { tables, mode } = vdp;
  const at = (address: number | undefined) => (address === undefined ? 'not used' : `at ${vramAddress(address)}`);
  const spriteColours = tables.spriteColour === undefined ? '' : `, colours ${at(tables.spriteColour)}`;
  const attributes = [R.spriteAttributeTable, R.spriteAttributeTableHigh];
  return [
    control(vdp, [R.nameTable], mode.kind === 'bitmap' ? 'bitmap' : 'names', at(tables.name)),
    control(vdp, [R.colourTable, R.colourTableHigh], mode.name === 'Text 2' ? 'blink' : 'colours', at(tables.colour)),
    control(vdp, [R.patternTable], 'patterns', at(tables.pattern)),
    control(vdp, attributes, 'sprite attributes', at(tables.spriteAttribute) + spriteColours),
    control(vdp, [R.spritePatternTable], 'sprite patterns', at(tables.spritePattern)),
  ];
}

function displayRows(vdp: Vdp): RegisterRow[] {
  const halves = (n: number) => [vdp.register(n) >> 4, vdp.register(n) & 15];
  const [text, backdrop] = halves(R.textColour);
  const [on, off] = halves(R.blinkPeriod).map((period) => period * BLINK_FRAMES);
  // 1 to 7 move the picture up or left; 15 down to 8 move it the other way.
  const [down, right] = halves(R.displayAdjust).map((half) => (half < 8 ? -half : 16 - half));
  const colours =
    vdp.mode.kind === 'text'
      ? `${text} on ${backdrop}`
      : `backdrop ${vdp.mode.name === 'Graphic 7' ? vdp.register(R.textColour) : backdrop}`;
  return [
    control(vdp, [R.textColour], 'colours', colours),
    control(vdp, [R.blinkColour], 'blink colours', halves(R.blinkColour).join(' on ')),
    control(vdp, [R.blinkPeriod], 'blink period', on ? `${on} frames on, ${off} off` : 'no blinking'),
    control(vdp, [R.displayAdjust], 'adjust', `${right} right, ${down} down`),
    control(vdp, [R.interruptLine], 'interrupt line', String(vdp.register(R.interruptLine))),
    control(vdp, [R.verticalScroll], 'vertical scroll', String(vdp.register(R.verticalScroll))),
  ];
}

function accessRows(vdp: Vdp, portAddress: number): RegisterRow[] {
  const pointer = vdp.register(R.registerPointer);
  return [
    control(vdp, [R.addressHigh], 'VRAM address', `the port is at ${vramAddress(portAddress)}`),
    control(vdp, [R.statusPointer], 'status pointer', `S#${vdp.register(R.statusPointer)}`),
    control(vdp, [R.palettePointer], 'palette pointer', `colour ${vdp.register(R.palettePointer)}`),
    control(
      vdp,
      [R.registerPointer],
      'register pointer',
      `R#${pointer & 0x3f}${pointer & 0x80 ? '' : ', counting up'}`,
    ),
  ];
}

function commandRows(vdp: Vdp): RegisterRow[] {
  const code = vdp.register(R.command);
  const command = COMMANDS[code >> 4];
  const logic = command?.to === 'vram' && !command.bytes && `${code & 8 ? 'T' : ''}${OPERATIONS[code & 7] ?? '?'}`;
  const parts = [command?.name ?? 'STOP', logic, vdp.command && 'under way'];
  const pairs = {
    'source X': R.sx,
    'source Y': R.sy,
    'destination X': R.dx,
    'destination Y': R.dy,
    width: R.nx,
    height: R.ny,
  };
  return [
    ...Object.entries(pairs).map(([title, n]) => control(vdp, [n, n + 1], title, String(vdp.registers.pair(n)))),
    control(vdp, [R.colour], 'colour', String(vdp.register(R.colour))),
    control(vdp, [R.argument], 'argument', '', BITS.argument),
    control(vdp, [R.command], 'command', parts.filter(Boolean).join(', ')),
  ];
}

function statusRows(vdp: Vdp): RegisterRow[] {
  const status = (numbers: number[], title: string, meaning: string, bits?: readonly Bit[]) => {
    const values = numbers.map((n) => vdp.peekStatus(n));
    return row(`S#${numbers.join(', ')}`, values, title, meaning, bits);
  };
  const coordinate = (n: number, mask: number) => String(vdp.peekStatus(n) | ((vdp.peekStatus(n + 1) & mask) << 8));
  const { frame, y } = vdp.position;
  const source = vdp.registers.mouseOn ? 'mouse' : 'collision';
  return [
    status([0], 'sprites', `sprite ${vdp.peekStatus(0) & 0x1f}`, BITS.status0),
    status([1], 'line', '', BITS.status1),
    status([2], 'beam', `frame ${frame}, line ${y}`, BITS.status2),
    status([3, 4], `${source} X`, coordinate(3, 1)),
    status([5, 6], `${source} Y`, coordinate(5, 3)),
    status([7], 'colour', String(vdp.peekStatus(7))),
    status([8, 9], 'border X', coordinate(8, 1)),
  ];
}
