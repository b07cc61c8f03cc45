import { TRANSPARENT } from '../../src/host/views/packedPicture';
import type { Figure } from '../../src/host/views/video/messages';
import { Bitmap } from '../shared/bitmap';
import { el } from '../shared/dom';
import type { Pixel } from './figureView';

/** The pixels shown on each side of a single one. */
const REACH = 4;

/** Enlarges the cell that is pointed at, or a single pixel with its neighbours. */
export class Loupe {
  private readonly bitmap = new Bitmap();
  readonly element = Object.assign(el('div', 'loupe', this.bitmap.canvas), { hidden: true });

  show(figure: Figure | undefined, at: Pixel | undefined): void {
    this.element.hidden = !figure || !at;
    if (!figure || !at) return;
    const { cell, picture } = figure;
    const reach = cell.width === 1 && picture.width > 1 ? REACH : 0;
    const left = at.x - (at.x % cell.width) - reach;
    const top = at.y - (at.y % cell.height) - reach;
    const width = cell.width + 2 * reach;
    const height = cell.height + 2 * reach;
    const outside = picture.colours.length;
    const pixels = Uint16Array.from({ length: width * height }, (_, i) => {
      const x = left + (i % width);
      const y = top + Math.floor(i / width);
      const isInside = x >= 0 && x < picture.width && y >= 0 && y < picture.height;
      return isInside ? picture.pixels[y * picture.width + x] : outside;
    });
    this.element.classList.toggle('aimed', reach > 0);
    this.element.style.aspectRatio = `${width} / ${height}`;
    this.bitmap.show({ width, height, pixels, colours: [...picture.colours, TRANSPARENT] });
  }
}
