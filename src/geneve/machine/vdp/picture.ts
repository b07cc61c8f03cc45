import { RGB } from './colours';
import { LinePainter } from './linePainter';
import type { Registers } from './registers';
import type { Vram } from './vram';

/** The active area, without the border. */
export interface Picture {
  /** 256 or 512. */
  readonly width: number;
  /** 192 or 212; twice that when two pages are interlaced. */
  readonly height: number;
  /** Row by row. A pixel is one of the V9938's 512 colours, since the palette can change on the way down. */
  readonly pixels: Uint16Array;
  /** 0xRRGGBB for each pixel value. Always the same table. */
  readonly colours: Uint32Array;
  /** A pixel value. */
  readonly border: number;
}

const MOST_LINES = 212;

/** Collects the lines of one frame. They may be in different modes. */
export class Canvas {
  /** For each line of the display, its row in the even field and then in the odd one. */
  private readonly rows = Array.from({ length: 2 * MOST_LINES }, () => ({ width: 0, pixels: new Uint16Array(512) }));
  private readonly interlaced = new Array<boolean>(MOST_LINES).fill(false);
  private readonly painter: LinePainter;
  private height = 0;
  private border = 0;

  constructor(
    private readonly registers: Registers,
    vram: Vram,
  ) {
    this.painter = new LinePainter(registers, vram);
  }

  /** Lines come in order, from 0. */
  paint(y: number, blinkOn: boolean, oddField: boolean): void {
    const { interlaced, mode, pagesAlternate } = this.registers;
    const alternates = pagesAlternate && mode.kind === 'bitmap';
    // An interlaced picture shows both of its fields at once, as it does to the eye.
    this.interlaced[y] = alternates && interlaced;
    this.paintRow(2 * y, y, blinkOn || (alternates && (interlaced || !oddField)));
    if (this.interlaced[y]) this.paintRow(2 * y + 1, y, blinkOn);
    this.height = y + 1;
    this.border = this.painter.backdrop(0);
  }

  picture(): Picture {
    const interlaced = this.interlaced.slice(0, this.height);
    const doubled = interlaced.includes(true);
    const rows = interlaced.flatMap((both, y) =>
      doubled ? [this.rows[2 * y], this.rows[both ? 2 * y + 1 : 2 * y]] : this.rows[2 * y],
    );
    const width = Math.max(...rows.map((row) => row.width));
    const pixels = new Uint16Array(width * rows.length);
    rows.forEach((row, y) => {
      if (row.width === width) pixels.set(row.pixels.subarray(0, width), y * width);
      else for (let x = 0; x < width; x++) pixels[y * width + x] = row.pixels[x >> 1];
    });
    return { width, height: rows.length, pixels, colours: RGB, border: this.border };
  }

  private paintRow(row: number, y: number, alternate: boolean): void {
    this.rows[row].width = this.registers.mode.width;
    this.painter.paint(y, alternate, this.rows[row].pixels);
  }
}
