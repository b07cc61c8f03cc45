import type { CallDetail, CallRows } from '../../src/host/views/calls/messages';
import { Connection } from '../shared/connection';
import { button, el, fill, icon, link } from '../shared/dom';
import { drawDetail } from './callDetail';
import { CallList } from './callList';
import { travelButton } from './callRow';
import './calls.css';
import { FilterBar } from './filterBar';

const connection = new Connection<'calls'>();
const filterBar = new FilterBar((filter) => connection.send({ kind: 'filter', filter }));
const list = new CallList(connection);
const empty = el('p', 'empty quiet');
const aside = Object.assign(el('aside'), { hidden: true, ariaLabel: 'The selected call' });
document.body.append(el('main', '', filterBar.element, empty, list.element), aside);
filterBar.text.addEventListener('keydown', ({ key }) => key === 'ArrowDown' && list.element.focus());

function showRows(rows: CallRows): void {
  filterBar.show(rows);
  document.body.classList.toggle('ended', !rows.canTravel);
  empty.hidden = rows.count > 0;
  const text = rows.total > 0 ? 'No call matches the filter. ' : 'The program has made no system call.';
  if (empty.firstChild?.textContent !== text) {
    fill(empty, text, rows.total > 0 && link('Clear the filter', () => filterBar.clear()));
  }
  list.show(rows);
}

function showDetail(detail: CallDetail | undefined): void {
  aside.hidden = !detail;
  if (!detail) return;
  const close = button('Close', () => list.select(undefined), icon('close'));
  const travel = el('span', 'travel', travelButton(detail.cycle, connection, 'Travel Here'));
  fill(aside, el('header', '', el('h2', 'ellipsis', detail.title), travel, close), drawDetail(detail, connection));
}

connection.open({
  start() {
    connection.send({ kind: 'filter', filter: filterBar.filter });
    list.start();
  },
  show: (message) => (message.kind === 'rows' ? showRows(message) : showDetail(message.detail)),
});
