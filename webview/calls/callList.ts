import type { CallRow, CallRows } from '../../src/host/views/calls/messages';
import type { Connection } from '../shared/connection';
import { el, onKeys } from '../shared/dom';
import './callList.css';
import { drawRow } from './callRow';

const ROW_HEIGHT = 22;
/** Rows held beyond each edge, so that scrolling need not wait for the feed. */
const MARGIN = 60;
/** Rows drawn beyond each edge. */
const OVERDRAWN = 2;

/** A list of any length, of which only the rows in sight exist. While it is scrolled to its end, it stays there. */
export class CallList {
  private readonly content = el('div', 'content');
  readonly element = Object.assign(el('div', 'list', this.content), {
    tabIndex: 0,
    role: 'tree',
    ariaLabel: 'System calls',
  });
  private state: CallRows | undefined;
  /** By row. One that has not changed is left alone, or a click on it could be lost. */
  private readonly drawn = new Map<number, { element: HTMLElement; from: string }>();
  private selected: number | undefined;
  private following = true;
  /** The window that the feed was last asked for. */
  private asked = '';
  /** The last position that was not the user's doing. */
  private scrolledTo = 0;

  constructor(private readonly connection: Connection<'calls'>) {
    const { element } = this;
    element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    element.addEventListener('scroll', () => this.scrolled());
    element.addEventListener('click', (event) => this.clicked(event));
    new ResizeObserver(() => this.resized()).observe(element);
    onKeys(element, {
      ArrowUp: () => this.move(-1),
      ArrowDown: () => this.move(1),
      PageUp: () => this.move(1 - this.visible),
      PageDown: () => this.move(this.visible - 1),
      Home: () => this.select(0),
      End: () => this.select(Infinity),
      ArrowLeft: () => this.toggleIf((row) => row.insideFold || row.fold?.open === true),
      ArrowRight: () => this.toggleIf((row) => row.fold?.open === false),
      ' ': () => this.toggleIf((row) => row.fold !== undefined),
      Enter: () => this.travel(),
      Escape: () => this.select(undefined),
    });
  }

  start(): void {
    this.state = this.selected = undefined;
    this.following = true;
    this.asked = '';
    this.refresh();
  }

  show(state: CallRows): void {
    const old = this.state;
    this.state = state;
    this.content.style.height = `${state.count * ROW_HEIGHT}px`;
    // Otherwise the page knows best: the feed may not have heard of the last arrow key yet.
    if (state.layout !== old?.layout) this.selected = state.selected;
    if (state.stoppedAt !== undefined && state.stoppedAt !== old?.stoppedAt) {
      this.following = state.current === undefined;
      if (state.current !== undefined) this.reveal(state.current);
    } else if (state.matching !== old?.matching && state.layout !== old?.layout && state.selected !== undefined) {
      this.reveal(state.selected);
    }
    this.refresh();
  }

  select(wanted: number | undefined): void {
    const last = (this.state?.count ?? 0) - 1;
    const row = wanted === undefined || last < 0 ? undefined : Math.max(0, Math.min(wanted, last));
    this.selected = row;
    this.connection.send({ kind: 'select', row });
    if (row !== undefined) {
      this.following = wanted === Infinity;
      this.reveal(row);
    }
    this.refresh();
  }

  private get top(): number {
    return Math.floor(this.element.scrollTop / ROW_HEIGHT);
  }

  private get visible(): number {
    return Math.ceil(this.element.clientHeight / ROW_HEIGHT);
  }

  private rowAt(index: number | undefined): CallRow | undefined {
    const offset = (index ?? -1) - (this.state?.first ?? 0);
    return offset < 0 ? undefined : this.state?.rows.at(offset);
  }

  /** With nothing selected, the first step leads to the top row. */
  private move(by: number): void {
    this.select((this.selected ?? this.top - Math.sign(by)) + by);
  }

  private clicked({ target, clientY }: MouseEvent): void {
    const index = Math.floor((clientY - this.content.getBoundingClientRect().top) / ROW_HEIGHT);
    if (target === this.element || !this.rowAt(index)) return;
    this.select(index);
    this.toggleIf((row) => row.fold !== undefined);
  }

  private toggleIf(suits: (row: CallRow) => boolean): void {
    const row = this.rowAt(this.selected);
    if (row && this.selected !== undefined && suits(row)) this.connection.send({ kind: 'toggle', row: this.selected });
  }

  private travel(): void {
    const row = this.rowAt(this.selected);
    if (row) this.connection.send({ kind: 'travel', cycle: row.cycle });
  }

  private reveal(row: number): void {
    const { scrollTop, clientHeight } = this.element;
    this.scrollTo(Math.min(Math.max(scrollTop, (row + 1) * ROW_HEIGHT - clientHeight), row * ROW_HEIGHT));
  }

  private scrollTo(top: number): void {
    this.element.scrollTop = top;
    this.scrolledTo = this.element.scrollTop;
  }

  private scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    if (scrollTop === this.scrolledTo) return;
    this.scrolledTo = scrollTop;
    this.following = scrollTop + clientHeight > scrollHeight - ROW_HEIGHT / 2;
    this.refresh();
  }

  /** In a narrow view, the selected call's details take their room from the list. */
  private resized(): void {
    if (this.selected !== undefined) this.reveal(this.selected);
    this.refresh();
  }

  private refresh(): void {
    if (this.following) this.scrollTo(this.element.scrollHeight);
    const step = MARGIN / 2;
    const first = this.following ? undefined : Math.max(0, Math.round(this.top / step) * step - MARGIN);
    const count = this.visible + 2 * MARGIN;
    if (this.asked !== `${first} ${count}`) this.connection.send({ kind: 'window', first, count });
    this.asked = `${first} ${count}`;
    this.draw();
  }

  private draw(): void {
    const first = this.top - OVERDRAWN;
    const end = this.top + this.visible + 1 + OVERDRAWN;
    for (const [index, { element }] of this.drawn) {
      if (index >= first && index < end && this.rowAt(index)) continue;
      element.remove();
      this.drawn.delete(index);
    }
    let next: HTMLElement | null = null;
    for (let index = end - 1; index >= first; index--) next = this.drawAt(index, next) ?? next;
    this.element.setAttribute('aria-activedescendant', this.selected === undefined ? '' : `row${this.selected}`);
  }

  private drawAt(index: number, next: HTMLElement | null): HTMLElement | undefined {
    const row = this.rowAt(index);
    if (!row || !this.state) return undefined;
    const { canTravel, current } = this.state;
    const from = JSON.stringify([row, canTravel]);
    let drawn = this.drawn.get(index);
    if (drawn?.from !== from) {
      drawn?.element.remove();
      drawn = { element: drawRow(row, canTravel, this.connection), from };
      drawn.element.id = `row${index}`;
      drawn.element.style.top = `${index * ROW_HEIGHT}px`;
      this.content.insertBefore(drawn.element, next);
      this.drawn.set(index, drawn);
    }
    drawn.element.ariaSelected = String(index === this.selected);
    drawn.element.classList.toggle('current', index === current);
    return drawn.element;
  }
}
