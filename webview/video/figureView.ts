import { hexDigits } from '../../src/geneve/hex';
import type { Figure } from '../../src/host/views/video/messages';
import { Bitmap } from '../shared/bitmap';
import { arrows, el, fill, onKeys } from '../shared/dom';
import './figureView.css';

export interface Pixel {
  x: number;
  y: number;
}

export interface FigureEvents {
  hovered(pixel: Pixel | undefined): void;
  chosen(pixel: Pixel | undefined): void;
}

/** One picture of the inspector, with a frame around the cell that is pointed at. */
export class FigureView {
  private readonly bitmap = new Bitmap();
  private readonly caption = el('figcaption');
  private readonly names = el('div', 'names mono');
  private readonly marker = el('div', 'marker');
  private readonly frame = Object.assign(el('div', 'frame', this.bitmap.canvas, this.names, this.marker), {
    tabIndex: 0,
  });
  readonly element = el('figure', '', this.caption, el('div', 'scroller', this.frame));
  private marked: Pixel | undefined;

  constructor(
    private figure: Figure,
    events: FigureEvents,
  ) {
    const { frame } = this;
    frame.addEventListener('mousemove', (event) => events.hovered(this.pixelAt(event)));
    frame.addEventListener('mouseleave', () => events.hovered(undefined));
    frame.addEventListener('click', (event) => events.chosen(this.pixelAt(event)));
    onKeys(frame, {
      ...arrows((dx, dy) => events.chosen(this.moved(dx, dy))),
      Enter: () => events.chosen(this.moved(0, 0)),
      Escape: () => events.chosen(undefined),
    });
    this.mark(undefined, false);
  }

  show(figure: Figure): void {
    this.figure = figure;
    const { title, caption, picture, aspect, cell, size, unused, names } = figure;
    const { element, frame } = this;
    element.className = size;
    element.classList.toggle('unused', unused === true);
    element.classList.toggle('named', names !== undefined);
    element.classList.toggle('fine', cell.width === 1);
    frame.ariaLabel = `${title} ${caption}`;
    frame.style.setProperty('--ratio', String((picture.width * aspect) / picture.height));
    frame.style.setProperty('--columns', String(picture.width / cell.width));
    frame.style.setProperty('--rows', String(picture.height / cell.height));
    fill(this.caption, el('h2', '', title), el('span', 'quiet', caption));
    this.bitmap.show(picture);
    this.showNames(names ?? new Uint8Array());
  }

  mark(pixel: Pixel | undefined, pinned: boolean): void {
    const { marker, figure } = this;
    this.marked = pixel;
    marker.hidden = !pixel;
    marker.classList.toggle('pinned', pinned);
    if (!pixel) return;
    marker.style.setProperty('--column', String(Math.floor(pixel.x / figure.cell.width)));
    marker.style.setProperty('--row', String(Math.floor(pixel.y / figure.cell.height)));
  }

  dispose(): void {
    this.bitmap.dispose();
    this.element.remove();
  }

  /** The commonest name is most likely the blank one, and is left faint. */
  private showNames(names: Uint8Array): void {
    const cells = this.names.children;
    if (cells.length !== names.length) fill(this.names, ...Array.from(names, () => el('span')));
    const counts = new Array<number>(256).fill(0);
    for (const name of names) counts[name]++;
    const commonest = counts.indexOf(Math.max(...counts));
    names.forEach((name, i) => {
      const text = hexDigits(name, 2);
      if (cells[i].textContent !== text) cells[i].textContent = text;
      cells[i].classList.toggle('common', name === commonest);
    });
  }

  private pixelAt({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    const { picture } = this.figure;
    return this.within(((clientX - left) / width) * picture.width, ((clientY - top) / height) * picture.height);
  }

  private moved(dx: number, dy: number): Pixel {
    const { marked, figure } = this;
    return marked ? this.within(marked.x + dx * figure.cell.width, marked.y + dy * figure.cell.height) : { x: 0, y: 0 };
  }

  private within(x: number, y: number): Pixel {
    const limit = (value: number, size: number) => Math.max(0, Math.min(Math.floor(value), size - 1));
    return { x: limit(x, this.figure.picture.width), y: limit(y, this.figure.picture.height) };
  }
}
