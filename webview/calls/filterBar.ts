import { withCommas } from '../../src/common/withCommas';
import { NO_FILTER, type CallFilter, type CallRows } from '../../src/host/views/calls/messages';
import { recall, remember } from '../shared/connection';
import { button, el, fill, icon } from '../shared/dom';

/** Above the list: what to show, and how much there is. */
export class FilterBar {
  filter = recall(NO_FILTER);
  readonly text = Object.assign(el('input'), { placeholder: 'Filter', ariaLabel: 'Filter by text', spellcheck: false });
  private readonly menus = {
    library: Object.assign(el('select'), { ariaLabel: 'Library' }),
    file: Object.assign(el('select'), { ariaLabel: 'File' }),
  };
  private readonly switches = {
    errorsOnly: button('Errors Only', () => this.change({ errorsOnly: !this.filter.errorsOnly }), icon('error')),
    folded: button('Fold Repeats', () => this.change({ folded: !this.filter.folded }), icon('fold')),
  };
  private readonly count = el('span', 'count quiet ellipsis');
  readonly element = el(
    'header',
    '',
    this.text,
    ...Object.values(this.menus),
    ...Object.values(this.switches),
    this.count,
  );

  constructor(private readonly changed: (filter: CallFilter) => void) {
    const { text, menus } = this;
    text.addEventListener('input', () => this.change({ text: text.value }));
    text.addEventListener('keydown', ({ key }) => key === 'Escape' && this.change({ text: '' }));
    menus.library.addEventListener('change', () => this.change({ library: menus.library.value }));
    menus.file.addEventListener('change', () => this.change({ file: menus.file.value }));
    this.showFilter();
  }

  clear(): void {
    this.change({ ...NO_FILTER, folded: this.filter.folded });
  }

  show({ libraries, files, matching, total, thinned }: CallRows): void {
    offer(this.menus.library, 'All libraries', libraries, this.filter.library);
    offer(this.menus.file, 'All files', files, this.filter.file);
    const all = `${withCommas(total)} ${total === 1 ? 'call' : 'calls'}`;
    const calls = matching < total ? `${withCommas(matching)} of ${all}` : all;
    this.count.textContent = thinned ? `${calls} kept` : calls;
    this.count.title = thinned ? 'The oldest of the most frequent calls have been dropped to save memory.' : '';
  }

  private change(changes: Partial<CallFilter>): void {
    this.filter = { ...this.filter, ...changes };
    remember(this.filter);
    this.showFilter();
    this.changed(this.filter);
  }

  private showFilter(): void {
    const { filter, text, switches } = this;
    if (text.value !== filter.text) text.value = filter.text;
    switches.errorsOnly.ariaPressed = String(filter.errorsOnly);
    switches.folded.ariaPressed = String(filter.folded);
  }
}

/** What is chosen stays on offer, even if this run has made no such call yet. */
function offer(menu: HTMLSelectElement, all: string, values: string[], chosen: string): void {
  const wanted = [...new Set(['', ...values, chosen])];
  const isSame = wanted.length === menu.length && wanted.every((value, i) => menu.options[i].value === value);
  if (!isSame) fill(menu, ...wanted.map((value) => new Option(value || all, value)));
  if (menu.value !== chosen) menu.value = chosen;
}
