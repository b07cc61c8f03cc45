import { hex } from '../../src/geneve/hex';
import type { Spot, SpotReport, VramRange } from '../../src/host/views/video/messages';
import type { Connection } from '../shared/connection';
import { button, el, fill, icon, link } from '../shared/dom';
import { Loupe } from './loupe';
import './readout.css';

/** Below the pictures: the bytes behind what is pointed at, and the breakpoints that have been set on such bytes. */
export class Readout {
  readonly loupe = new Loupe();
  private readonly heading = el('div', 'heading');
  private readonly places = el('div', 'places');
  private readonly breakpoints = el('div', 'breakpoints');
  readonly element = el(
    'footer',
    '',
    el('div', 'spot', this.loupe.element, el('div', 'words', this.heading, this.places)),
    this.breakpoints,
  );
  /** What the buttons were made from. While a program runs only the bytes change, and a click must not be lost. */
  private madeFrom = '';

  constructor(private readonly connection: Connection<'video'>) {}

  show({ spot, watches, canWatch }: SpotReport, unpin: (() => void) | undefined): void {
    const places = spot?.places ?? [];
    const madeFrom = JSON.stringify([spot?.title, places.map(rangeText), watches, canWatch, unpin !== undefined]);
    if (madeFrom !== this.madeFrom) {
      this.madeFrom = madeFrom;
      this.drawHeading(spot, unpin);
      fill(this.places, ...places.map((place) => this.drawPlace(place, watches, canWatch)));
      this.breakpoints.hidden = watches.length === 0;
      fill(
        this.breakpoints,
        el('span', 'quiet', 'Stops on a write to'),
        ...watches.map((each) => this.drawWatch(each)),
      );
    }
    this.heading.querySelector('.description')?.replaceChildren(spot?.description ?? '');
    this.places.querySelectorAll('.values').forEach((element, i) => element.replaceChildren(places[i].bytes));
  }

  private drawHeading(spot: Spot | undefined, unpin: (() => void) | undefined): void {
    if (!spot) {
      fill(this.heading, el('span', 'quiet', 'Point at anything to see the bytes behind it. Click to keep it here.'));
      return;
    }
    const pin = unpin && button('Follow the Pointer', unpin, icon('pinned'));
    fill(this.heading, el('h2', '', spot.title), el('span', 'description quiet ellipsis'), pin);
  }

  private drawPlace(place: Spot['places'][number], watches: VramRange[], canWatch: boolean): HTMLElement {
    const { address, length, label } = place;
    const isWatched = watches.some((each) => rangeText(each) === rangeText(place));
    const toggle = () => this.connection.send({ kind: 'watch', range: { address, length }, on: !isWatched });
    return el(
      'div',
      'place',
      el('span', 'quiet', label),
      el('span', 'address mono', hex(address, 5)),
      el('span', 'values mono ellipsis'),
      el('span', '', canWatch && link(isWatched ? 'Do Not Break' : 'Break on Write', toggle)),
    );
  }

  private drawWatch(range: VramRange): HTMLElement {
    const text = rangeText(range);
    const remove = () => this.connection.send({ kind: 'watch', range, on: false });
    const close = button(`Remove the Breakpoint on ${text}`, remove, icon('close'));
    return el('span', 'watch mono', icon('debug-breakpoint-data'), text, close);
  }
}

function rangeText({ address, length }: VramRange): string {
  return hex(address, 5) + (length > 1 ? `–${hex(address + length - 1, 5)}` : '');
}
