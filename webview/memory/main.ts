import { hex, hexDigits } from '../../src/geneve/hex';
import { PAGE_COUNT, PAGE_SIZE } from '../../src/geneve/machine/memory/pages';
import type { MemoryMap, PhysicalPage } from '../../src/host/views/memory/messages';
import { Connection } from '../shared/connection';
import { arrows, el, fill, link, onKeys, titled } from '../shared/dom';
import './memory.css';

/** How many colours memory.css has for owners. */
const OWNER_COLOURS = 5;

const connection = new Connection<'memory'>();
const windowsTitle = el('h3');
const windows = Array.from({ length: 8 }, () => el('div', 'window'));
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

/** Who has a page, or else what it is; and the class that colours it. */
function useOf({ kind, owner }: PhysicalPage, { owners, knowsOwners }: MemoryMap): { name: string; style: string } {
  if (owner !== undefined) {
    const rank = owners.slice(0, owner).filter(({ isSystem }) => !isSystem).length;
    return { name: owners[owner].name, style: owners[owner].isSystem ? 'system' : `owner${rank % OWNER_COLOURS}` };
  }
  if (kind === 'DRAM' || kind === 'SRAM')
    return { name: knowsOwners ? 'free' : owners.length > 0 ? 'other RAM' : 'RAM', style: 'free' };
  return { name: kind, style: kind === 'nothing' ? 'nothing' : 'hardware' };
}

function ownerText(page: PhysicalPage, shown: MemoryMap): string {
  return useOf(page, shown).name + (page.taskPage === undefined ? '' : `, page ${page.taskPage}`);
}

function describe(number: number, shown: MemoryMap): string {
  const page = shown.pages[number];
  const range = `${hex(number * PAGE_SIZE, 6)}–${hex((number + 1) * PAGE_SIZE - 1, 6)}`;
  const mapped = shown.windows.flatMap((each, i) => (each.page === number ? hex(i * PAGE_SIZE) : []));
  const parts = new Set([range, page.kind, ownerText(page, shown)]);
  return `Page ${hex(number, 2)}: ${[...parts].join(' · ')}${mapped.length > 0 ? ` · seen at ${mapped.join(', ')}` : ''}`;
}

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
      el('span', `cell mono ${styleOf(page, shown)}`, hexDigits(page, 2)),
      titled(el('span', isEmpty ? 'quiet' : 'ellipsis', owner), owner),
      ...marks.map((mark) => el('span', 'badge', mark)),
    );
  });
}

function styleOf(page: number, shown: MemoryMap): string {
  return `${useOf(shown.pages[page], shown).style}${shown.pages[page].kind === 'SRAM' ? ' fast' : ''}`;
}

function showLegend(shown: MemoryMap): void {
  const ownedFirst = shown.pages.toSorted((a, b) => (a.owner ?? PAGE_COUNT) - (b.owner ?? PAGE_COUNT));
  const uses = ownedFirst.map((page) => useOf(page, shown)).filter(({ style }) => style !== 'nothing');
  const entry = (style: string, ...words: (string | Node)[]) => el('span', '', el('span', `cell ${style}`), ...words);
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
    cell.className = `cell ${styleOf(page, shown)}${isMapped ? ' mapped' : ''}`;
    cell.title = describe(page, shown);
    cell.ariaSelected = String(page === selected);
  });
  if (selected === undefined) return;
  const reference = `physical:0x${hexDigits(selected * PAGE_SIZE, 6)}`;
  grid.setAttribute('aria-activedescendant', cells[selected].id);
  fill(detail, `${describe(selected, shown)} `, shown.live && link('View Bytes', () => connection.ask(reference)));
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
