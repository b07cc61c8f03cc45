import type { ToSectorPage } from '../../src/host/tools/disks/messages';
import { el, fill, link } from '../shared/dom';
import type { Grid } from './grid';

type Call = Extract<ToSectorPage, { kind: 'call' }>;

const MOST_LINKS = 12;

/** The last device call, with links to the sectors that it touched. It marks them in the grid too. */
export class CallLine {
  readonly element = el('div', 'call');

  constructor(
    private readonly grid: Grid,
    private readonly select: (sector: number) => void,
  ) {}

  show({ call, sectors }: Call): void {
    const parts = (['read', 'written'] as const).flatMap((access) => {
      const touched = sectors.filter(({ written }) => written === (access === 'written'));
      const numbers = [...new Set(touched.map(({ sector }) => sector))];
      const extents = numbers.map((start) => ({ start, length: 1 }));
      this.grid.mark(access, extents);
      return numbers.length > 0 ? this.linksTo(numbers, access) : [];
    });
    const quiet = (text: string) => el('span', 'quiet', text);
    if (call === undefined) {
      fill(this.element, quiet('While a program is debugged, its last device call is marked here.'));
    } else fill(this.element, el('b', '', call), ...parts, parts.length === 0 && quiet('touched no sector here'));
  }

  private linksTo(sectors: readonly number[], access: 'read' | 'written'): HTMLElement {
    const links = sectors.slice(0, MOST_LINKS).map((sector) => link(String(sector), () => this.select(sector)));
    const rest = sectors.length > MOST_LINKS && `and ${sectors.length - MOST_LINKS} more`;
    return el('span', `touched-${access}`, access === 'read' ? 'read' : 'wrote', ...links, rest);
  }
}
