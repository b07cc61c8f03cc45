// The sector map of a disk image.
import type { FromSectorPage, MappedFile, SectorMap, ToSectorPage } from '../../src/host/tools/disks/messages';
import { button, el, fill, icon, link, titled } from '../shared/dom';
import { CallLine } from './callLine';
import { dumpsOf } from './dump';
import { Grid } from './grid';
import './sectors.css';
import { describeSector, KINDS, usesAt } from './usage';

/** A hard disk can hold many more files than anybody would read through. */
const MOST_FILES = 2000;
const MOST_PROBLEMS = 5;

const vscode = acquireVsCodeApi<{ selected: number }>();
const post = (message: FromSectorPage) => vscode.postMessage(message);

const header = el('header');
const legend = el('div', 'legend quiet');
const grid = new Grid(select);
const callLine = new CallLine(grid, select);
const sectorName = Object.assign(el('span', 'name'), { ariaLive: 'polite' });
const sectorHeading = el(
  'div',
  'heading',
  sectorName,
  button('Previous Sector', () => select(selected - 1), icon('chevron-left')),
  button('Next Sector', () => select(selected + 1), icon('chevron-right')),
);
const dump = el('div', 'bytes');
const files = el('div', 'files');
const content = el(
  'main',
  '',
  el('section', 'map', callLine.element, legend, grid.element),
  el('section', 'details', sectorHeading, dump, el('h3', '', 'Files'), files),
);

let map: SectorMap | undefined;
let selected = vscode.getState()?.selected ?? 0;
let fileRows = new Map<string, HTMLElement>();

function showMap(shown: SectorMap): void {
  map = shown;
  const { label, kind, total, free, problems } = map;
  const more =
    problems.length > MOST_PROBLEMS && `${problems.length - MOST_PROBLEMS} more; geneve disk check lists all`;
  fill(
    header,
    el('h2', '', label),
    el('span', 'facts quiet', `${kind}, ${free} of ${total} sectors free`),
    actions(),
    ...[...problems.slice(0, MOST_PROBLEMS), more].map((text) => text && el('div', 'problem', icon('warning'), text)),
  );
  content.hidden = false;
  grid.show(map);
  showLegend();
  showFiles(map);
  select(Math.min(selected, total - 1));
}

function showLegend(): void {
  const key = (className: string, text: string) => el('span', '', el('span', `square ${className}`), text);
  fill(
    legend,
    ...Object.entries(KINDS)
      .toReversed()
      .map(([className, text]) => key(className, text)),
    key('free read', 'Read'),
    key('free written', 'Written'),
    grid.sectorsPerSquare > 1 && el('span', '', `${grid.sectorsPerSquare} sectors to a square`),
  );
}

function showFiles(shown: SectorMap): void {
  fileRows = new Map(shown.files.slice(0, MOST_FILES).map((file) => [file.owner, fileRow(file, shown)]));
  const unlisted = shown.files.length - MOST_FILES;
  const note = shown.files.length === 0 ? 'The disk is empty.' : unlisted > 0 && `and ${unlisted} more`;
  fill(files, ...fileRows.values(), note && el('div', 'quiet', note));
}

function actions(): HTMLElement {
  const action = (kind: 'openFolder' | 'undo', name: string, title: string) =>
    button(title, () => post({ kind }), icon(name), title);
  return el(
    'span',
    'actions',
    action('openFolder', 'folder-opened', 'Open Disk as Folder'),
    action('undo', 'discard', 'Undo Last Run'),
  );
}

function fileRow({ owner, path, type, sectors }: MappedFile, { uses }: SectorMap): HTMLElement {
  const row = el(
    'div',
    'choice file',
    titled(
      link(owner, () => post({ kind: 'openFile', path })),
      'Open',
    ),
    el('span', 'quiet', type),
    titled(el('span', 'quiet count', String(sectors)), 'Sectors'),
  );
  row.addEventListener('click', () => select(uses.find((use) => use.owner === owner)?.start ?? selected));
  return row;
}

function select(sector: number): void {
  if (!map || sector < 0 || sector >= map.total) return;
  selected = sector;
  vscode.setState({ selected });
  const owners = usesAt(map, sector).flatMap(({ owner }) => owner || []);
  grid.select(sector);
  grid.mark(
    'owned',
    map.uses.filter(({ owner }) => owners.includes(owner)),
  );
  for (const [owner, row] of fileRows) row.classList.toggle('selected', owners.includes(owner));
  fill(sectorName, el('b', '', `Sector ${sector}`), el('span', 'quiet', ` ${describeSector(map, sector)}`));
  post({ kind: 'sector', sector });
}

function showFailure(reason: string): void {
  map = undefined;
  content.hidden = true;
  fill(header, el('div', 'problem', icon('error'), reason));
}

content.hidden = true;
document.body.append(header, content);
window.addEventListener('message', ({ data }: MessageEvent<ToSectorPage>) => {
  if (data.kind === 'map') showMap(data.map);
  else if (data.kind === 'call') callLine.show(data);
  else if (data.kind === 'unreadable') showFailure(data.reason);
  else if (data.sector === selected) fill(dump, ...dumpsOf(data.bytes));
});
post({ kind: 'ready' });
