import type { Extent } from '../../src/geneve/storage/fileSystem/layout';
import type { SectorMap } from '../../src/host/tools/disks/messages';
import { arrows, el, fill, onKeys } from '../shared/dom';
import { describeSector, kindOf, KINDS, type Kind } from './usage';

/** A larger disk has several sectors to a square. */
const MOST_SQUARES = 2880;
/** Pixels. */
const [LEAST_SQUARE, LABEL_WIDTH] = [13, 48];
const MOST_GROUPS = 4;
/** A floppy's row is whole tracks. */
const [TRACK, OTHER_GROUP] = [18, 16];
const RANKS = Object.keys(KINDS);

/** A square for each sector. */
export class Grid {
  readonly element = el('div', 'grid');
  sectorsPerSquare = 1;
  private map: SectorMap | undefined;
  private squares: HTMLElement[] = [];
  private columns = 0;
  private selected = 0;

  constructor(select: (sector: number) => void) {
    const { element } = this;
    Object.assign(element, { tabIndex: 0, role: 'application', ariaLabel: 'Sectors. The arrow keys select one.' });
    const sectorAt = ({ target }: Event) => this.squares.indexOf(target as HTMLElement) * this.sectorsPerSquare;
    element.addEventListener('click', (event) => sectorAt(event) >= 0 && select(sectorAt(event)));
    element.addEventListener('mouseover', (event) => {
      const sector = sectorAt(event);
      if (this.map && sector >= 0) {
        (event.target as HTMLElement).title = `${sector}: ${describeSector(this.map, sector)}`;
      }
    });
    onKeys(
      element,
      arrows((dx, dy) => select(this.selected + dx + dy * this.columns * this.sectorsPerSquare)),
    );
    new ResizeObserver(() => this.columnsThatFit() === this.columns || this.layOut()).observe(element);
  }

  show(map: SectorMap): void {
    this.map = map;
    this.sectorsPerSquare = 2 ** Math.max(0, Math.ceil(Math.log2(map.total / MOST_SQUARES)));
    const kinds = new Array<Kind>(Math.ceil(map.total / this.sectorsPerSquare)).fill('free');
    const paint = (extent: Extent, kind: Kind) => {
      for (const n of this.squaresOf(extent)) if (RANKS.indexOf(kind) > RANKS.indexOf(kinds[n])) kinds[n] = kind;
    };
    for (const extent of map.allocated) paint(extent, 'reserved');
    for (const use of map.uses) paint(use, kindOf(use));
    this.squares = kinds.map((kind) => el('span', `square ${kind}`));
    // Neighbouring files differ in shade.
    const data = map.uses.filter(({ kind }) => kind === 'data').sort((a, b) => a.start - b.start);
    this.mark(
      'alternate',
      data.filter((_, n) => n % 2 === 1),
    );
    this.layOut();
  }

  select(sector: number): void {
    if (sector !== this.selected) {
      this.squares[Math.floor(sector / this.sectorsPerSquare)].scrollIntoView({ block: 'nearest' });
    }
    this.selected = sector;
    this.mark('selected', [{ start: sector, length: 1 }]);
  }

  /** Gives a class to the squares of these sectors, and to no others. */
  mark(name: 'alternate' | 'selected' | 'owned' | 'read' | 'written', extents: readonly Extent[]): void {
    const marked = new Set(extents.flatMap((extent) => this.squaresOf(extent)));
    this.squares.forEach((square, n) => square.classList.toggle(name, marked.has(n)));
  }

  private squaresOf({ start, length }: Extent): number[] {
    const [first, last] = [start, start + length - 1].map((sector) => Math.floor(sector / this.sectorsPerSquare));
    return Array.from({ length: last - first + 1 }, (_, n) => first + n);
  }

  private columnsThatFit(): number {
    const group = this.sectorsPerSquare === 1 && this.squares.length % TRACK === 0 ? TRACK : OTHER_GROUP;
    const groups = Math.floor((this.element.clientWidth - LABEL_WIDTH) / LEAST_SQUARE / group);
    return group * Math.min(Math.max(groups, 1), MOST_GROUPS);
  }

  private layOut(): void {
    const columns = (this.columns = this.columnsThatFit());
    this.element.style.setProperty('--columns', String(columns));
    const label = (n: number) => el('span', 'first quiet', String(n * this.sectorsPerSquare));
    fill(this.element, ...this.squares.flatMap((square, n) => (n % columns === 0 ? [label(n), square] : square)));
  }
}
