import { hex } from '../../../geneve/hex';
import { COMMANDS } from '../../../geneve/machine/vdp/commands/commands';
import { R } from '../../../geneve/machine/vdp/registers';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { vramAddress } from './drawing';
import type { RegisterRow, Sheet } from './messages';
import { BITS, type Bit } from './registerBits';

/** In R#46: a command's logical operation, and the bit that has it leave colour 0 out. */
const OPERATIONS = ['IMP', 'AND', 'OR', 'EOR', 'NOT'];
const TRANSPARENTLY = 0x08;
/** In R#17. */
const AUTO_INCREMENT_OFF = 0x80;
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
  const pointedAt = `R#${pointer & 0x3f}${pointer & AUTO_INCREMENT_OFF ? '' : ', counting up'}`;
  return [
    control(vdp, [R.addressHigh], 'VRAM address', `the port is at ${vramAddress(portAddress)}`),
    control(vdp, [R.statusPointer], 'status pointer', `S#${vdp.register(R.statusPointer)}`),
    control(vdp, [R.palettePointer], 'palette pointer', `colour ${vdp.register(R.palettePointer)}`),
    control(vdp, [R.registerPointer], 'register pointer', pointedAt),
  ];
}

function commandRows(vdp: Vdp): RegisterRow[] {
  const code = vdp.register(R.command);
  const command = COMMANDS[code >> 4];
  const isLogical = command?.to === 'vram' && !command.bytes;
  const operation = `${code & TRANSPARENTLY ? 'T' : ''}${OPERATIONS[code & 7] ?? '?'}`;
  const parts = [command?.name ?? 'STOP', isLogical && operation, vdp.command && 'under way'];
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
