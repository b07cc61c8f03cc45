// The pattern table and the name table. A `line` is one of the 256 that the tables describe, whatever the scrolling.
import { isPrintableAscii } from '../../../common/ascii';
import { CHARACTER_WIDTH } from '../../../geneve/machine/vdp/linePainter';
import { R } from '../../../geneve/machine/vdp/registers';
import { colourAddress, nameAddress, patternAddress } from '../../../geneve/machine/vdp/tables';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { aspectOf, byteText, coloursOf, place, vramAddress, type Drawing } from './drawing';
import type { Spot } from './messages';

const ROWS = 8;
const PATTERN_COUNT = 256;
const TABLE_LINES = 256;
const PATTERNS_ACROSS = 16;
/** Graphic 2 and 3 have a set of patterns for each stretch of this many lines. */
const QUARTER = 64;
/** In Multicolor, each byte of a pattern fills this many lines. */
const BLOCK = 4;

export function drawPatterns(vdp: Vdp): Drawing[] {
  const characters = new Characters(vdp);
  const { cell, hasQuarters, lines } = characters;
  const step = vdp.mode.kind === 'multicolor' ? BLOCK : 1;
  const nameAt = (x: number, y: number) => Math.floor(y / ROWS) * PATTERNS_ACROSS + Math.floor(x / cell.width);
  return Array.from({ length: hasQuarters ? Math.ceil(lines / QUARTER) : 1 }, (_, quarter) => {
    const top = quarter * QUARTER;
    return {
      title: hasQuarters ? `Lines ${top} to ${top + QUARTER - 1}` : 'Patterns',
      caption: `at ${vramAddress(characters.patternAt(0, top))}`,
      width: PATTERNS_ACROSS * cell.width,
      height: (PATTERN_COUNT / PATTERNS_ACROSS) * ROWS,
      aspect: 1,
      cell,
      size: hasQuarters ? 'half' : 'fits',
      colourAt: (x, y) => characters.colour(nameAt(x, y), x % cell.width, top + (y % ROWS) * step),
      spotAt: (x, y) => ({
        title: `Pattern ${byteText(nameAt(x, y))}`,
        description: letterOf(nameAt(x, y)),
        places: characters.places(nameAt(x, y), top),
      }),
    };
  });
}

export function drawNames(vdp: Vdp): Drawing[] {
  const characters = new Characters(vdp);
  const { cell, lines } = characters;
  const { columns } = vdp.mode;
  const rows = Math.ceil(lines / ROWS);
  const addressOf = (index: number) => characters.nameAt(index % columns, Math.floor(index / columns) * ROWS);
  const names = Uint8Array.from({ length: columns * rows }, (_, index) => vdp.peekVram(addressOf(index)));
  const indexAt = (x: number, y: number) => Math.floor(y / ROWS) * columns + Math.floor(x / cell.width);
  const drawing: Drawing = {
    title: 'Name table',
    caption: `at ${vramAddress(addressOf(0))}, ${columns} × ${rows}`,
    width: columns * cell.width,
    height: rows * ROWS,
    aspect: aspectOf(vdp.mode.width),
    cell,
    size: 'fits',
    colourAt: (x, y) => characters.colour(names[indexAt(x, y)], x % cell.width, y),
    spotAt(x, y) {
      const index = indexAt(x, y);
      const name = names[index];
      return {
        title: `Row ${Math.floor(index / columns)}, column ${index % columns}`,
        description: `pattern ${byteText(name)} ${letterOf(name)}`.trimEnd(),
        places: [place(vdp, 'name', addressOf(index)), ...characters.places(name, y - (y % ROWS))],
      };
    },
  };
  return [drawing, { ...drawing, title: 'Its bytes', caption: '', size: 'full', aspect: ROWS / cell.width, names }];
}

class Characters {
  readonly cell: Drawing['cell'];
  readonly hasQuarters: boolean;
  /** Those that can be on the screen. */
  readonly lines: number;
  private readonly scroll: number;
  private readonly colours: ArrayLike<number>;

  constructor(private readonly vdp: Vdp) {
    const { mode, values, height } = vdp.registers;
    this.cell = { width: mode.kind === 'text' ? CHARACTER_WIDTH : 8, height: ROWS };
    this.hasQuarters = mode.kind === 'tiles' && mode.name !== 'Graphic 1';
    this.scroll = values[R.verticalScroll];
    this.lines = this.scroll !== 0 && mode.kind !== 'text' ? TABLE_LINES : height;
    this.colours = coloursOf(vdp);
  }

  nameAt(column: number, line: number): number {
    return nameAddress(this.vdp.registers, column, this.vdp.mode.kind === 'text' ? line : line - this.scroll);
  }

  patternAt(name: number, line: number): number {
    return patternAddress(this.vdp.registers, name, line - this.scroll);
  }

  colour(name: number, x: number, line: number): number {
    const { mode, registers, vram } = this.vdp;
    const pattern = vram.peek(this.patternAt(name, line));
    if (mode.kind === 'multicolor') return this.colours[x < BLOCK ? pattern >> 4 : pattern & 15];
    const pair = mode.kind === 'text' ? registers.values[R.textColour] : vram.peek(this.coloursAt(name, line));
    return this.colours[pattern & (0x80 >> x) ? pair >> 4 : pair & 15];
  }

  places(name: number, top: number): Spot['places'] {
    const { vdp } = this;
    const address = this.patternAt(name, top);
    const pattern = place(vdp, 'pattern', address - (address % ROWS), ROWS);
    if (vdp.mode.kind !== 'tiles') return [pattern];
    return [pattern, place(vdp, 'colours', this.coloursAt(name, top), this.hasQuarters ? ROWS : 1)];
  }

  private coloursAt(name: number, line: number): number {
    return colourAddress(this.vdp.registers, name, line - this.scroll);
  }
}

function letterOf(name: number): string {
  return isPrintableAscii(name) ? `'${String.fromCharCode(name)}'` : '';
}
