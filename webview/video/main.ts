import type { Figure, Point, Sheet, SpotReport, VideoTab } from '../../src/host/views/video/messages';
import { Connection, recall, remember } from '../shared/connection';
import { el, fill, onKeys } from '../shared/dom';
import { FigureView } from './figureView';
import { Readout } from './readout';
import { drawRegisters } from './registerTables';
import './video.css';

const TITLES: Record<VideoTab, string> = {
  picture: 'Picture',
  registers: 'Registers',
  palette: 'Palette',
  patterns: 'Patterns',
  names: 'Names',
  sprites: 'Sprites',
  pages: 'Pages',
};
const TABS = Object.keys(TITLES) as VideoTab[];

const connection = new Connection<'video'>();
const readout = new Readout(connection);
const mode = el('span', 'mode quiet');
const note = el('p', 'quiet');
const figures = el('div', 'figures');
const registers = el('div', 'registers');
const buttons = TABS.map(tabButton);
const tabList = Object.assign(el('nav', '', ...buttons), { role: 'tablist' });
const main = Object.assign(el('main', '', note, figures, registers), { role: 'tabpanel' });
document.body.append(el('header', '', tabList, mode), main, readout.element);

let { tab } = recall<{ tab: VideoTab }>({ tab: 'picture' });
let sheet: Sheet | undefined;
let spot: SpotReport | undefined;
let pointed: Point | undefined;
let pinned = false;
const views: FigureView[] = [];

function tabButton(name: VideoTab, index: number): HTMLElement {
  const element = Object.assign(el('button', '', TITLES[name]), { role: 'tab' });
  const step = (by: number) => () => {
    const next = (index + by + TABS.length) % TABS.length;
    openTab(TABS[next]);
    buttons[next].focus();
  };
  element.addEventListener('click', () => openTab(name));
  onKeys(element, { ArrowLeft: step(-1), ArrowRight: step(1) });
  return element;
}

function openTab(name: VideoTab): void {
  tab = name;
  remember({ tab });
  buttons.forEach((each, i) => {
    each.ariaSelected = String(TABS[i] === tab);
    each.tabIndex = TABS[i] === tab ? 0 : -1;
  });
  point(undefined, false);
  connection.send({ kind: 'tab', tab });
}

function point(at: Point | undefined, pin: boolean): void {
  if (JSON.stringify(at) !== JSON.stringify(pointed)) connection.send({ kind: 'point', point: at });
  pointed = at;
  pinned = pin && at !== undefined;
  views.forEach((view, i) => view.mark(at?.figure === i ? at : undefined, pinned));
  showSpot();
}

function showSpot(): void {
  readout.loupe.show(pointed && sheet?.figures.at(pointed.figure), pointed);
  if (spot) readout.show(spot, pinned ? () => point(undefined, false) : undefined);
}

function showSheet(next: Sheet): void {
  if (next.tab !== sheet?.tab) main.scrollTop = 0;
  document.body.dataset.tab = next.tab;
  mode.textContent = next.mode;
  note.textContent = next.note ?? '';
  fill(registers, ...drawRegisters(next.registers, sheet?.registers ?? []));
  for (const view of views.splice(next.figures.length)) view.dispose();
  next.figures.forEach((each, i) => (views.at(i) ?? addView(each)).show(each));
  sheet = next;
  showSpot();
}

function addView(first: Figure): FigureView {
  const figure = views.length;
  const view = new FigureView(first, {
    hovered(pixel) {
      if (!pinned) point(pixel && { figure, ...pixel }, false);
    },
    chosen: (pixel) => point(pixel && { figure, ...pixel }, true),
  });
  views.push(view);
  figures.append(view.element);
  return view;
}

connection.open({
  start: () => openTab(tab),
  show(message) {
    if (message.kind === 'sheet') return showSheet(message);
    spot = message;
    showSpot();
  },
});
