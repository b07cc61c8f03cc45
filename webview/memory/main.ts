import { hex, hexDigits } from '../../src/geneve/hex';
import { PAGE_COUNT, PAGE_SIZE, WINDOWS } from '../../src/geneve/machine/memory/pages';
import type { MemoryMap } from '../../src/host/views/memory/messages';
import { Connection } from '../shared/connection';
import { arrows, el, fill, link, onKeys, titled } from '../shared/dom';
import './memory.css';
import { describePage, ownerText, styleOf, useOf } from './usage';

const connection = new Connection<'memory'>();
const windowsTitle = el('h3');
const windows = WINDOWS.map(() => el('div', 'choice window'));
const cells = Array.from({ length: PAGE_COUNT }, (_, page) => el('div', '', hexDigits(page, 2)));
const grid = Object.assign(el('div', 'pages mono', ...cells), {
  tabIndex: 0,
  role: 'listbox',
  ariaLabel: 'Physical pages',
});
const legend = el('div', 'legend');
const detail = el('p', 'detail');
document.body.append(
  el('section', 'windows', windowsTitle, ...windows),
  el('section', 'physical', el('h3', '', 'Physical pages, 8 KiB each'), grid, legend, detail),
);

let map: MemoryMap | undefined;
let selected: number | undefined;

function select(page: number): void {
  selected = Math.max(0, Math.min(page, PAGE_COUNT - 1));
  if (map) show(map);
}

function showWindows(shown: MemoryMap): void {
  windowsTitle.textContent = `CPU windows, ${shown.nativeMode ? 'native' : 'TI'} mode`;
  shown.windows.forEach(({ page, marks }, i) => {
    // An OS points the windows that it has no page for at the EPROM.
    const isEmpty = shown.owners.length > 0 && shown.pages[page].kind === 'EPROM';
    const owner = isEmpty ? 'no page (EPROM)' : ownerText(shown.pages[page], shown);
    windows[i].classList.toggle('selected', page === selected);
    fill(
      windows[i],
      el('span', 'mono quiet', hex(i * PAGE_SIZE)),
      el('span', `mono ${styleOf(shown.pages[page], shown)}`, hexDigits(page, 2)),
      titled(el('span', isEmpty ? 'quiet' : 'ellipsis', owner), owner),
      ...marks.map((mark) => el('span', 'badge', mark)),
    );
  });
}

function showLegend(shown: MemoryMap): void {
  const ownedFirst = shown.pages.toSorted((a, b) => (a.owner ?? PAGE_COUNT) - (b.owner ?? PAGE_COUNT));
  const uses = ownedFirst.map((page) => useOf(page, shown)).filter(({ style }) => style !== 'nothing');
  const entry = (style: string, ...words: (string | Node)[]) => el('span', '', el('span', `square ${style}`), ...words);
  const entries = [...new Map(uses.map(({ name, style }) => [name, style]))].map(([name, style]) =>
    entry(style, name, el('span', 'quiet', String(uses.filter((use) => use.name === name).length))),
  );
  fill(legend, ...entries, entry('free fast', 'fast SRAM'), entry('mapped', 'in a window'));
}

function show(shown: MemoryMap): void {
  map = shown;
  showWindows(shown);
  showLegend(shown);
  cells.forEach((cell, page) => {
    const isMapped = shown.windows.some((each) => each.page === page);
    cell.className = styleOf(shown.pages[page], shown);
    cell.classList.toggle('mapped', isMapped);
    cell.classList.toggle('selected', page === selected);
    cell.title = describePage(page, shown);
    cell.ariaSelected = String(page === selected);
  });
  if (selected === undefined) return;
  const reference = `physical:0x${hexDigits(selected * PAGE_SIZE, 6)}`;
  grid.setAttribute('aria-activedescendant', cells[selected].id);
  fill(detail, `${describePage(selected, shown)} `, shown.live && link('View Bytes', () => connection.ask(reference)));
}

cells.forEach((cell, page) => {
  Object.assign(cell, { id: `page${page}`, role: 'option' });
  cell.addEventListener('mousedown', () => select(page));
});
windows.forEach((row, i) => row.addEventListener('mousedown', () => map && select(map.windows[i].page)));
onKeys(
  grid,
  arrows((dx, dy) => {
    const columns = getComputedStyle(grid).gridTemplateColumns.split(' ').length;
    select(selected === undefined ? 0 : selected + dx + dy * columns);
  }),
);

connection.open({ start: () => undefined, show });
