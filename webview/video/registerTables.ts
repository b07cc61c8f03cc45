import type { RegisterRow, Sheet } from '../../src/host/views/video/messages';
import { el, titled } from '../shared/dom';
import './registerTables.css';

/** Marks the values that differ from those shown `before`. */
export function drawRegisters(groups: Sheet['registers'], before: Sheet['registers']): HTMLElement[] {
  const old = new Map(before.flatMap(({ rows }) => rows).map(({ name, value }) => [name, value]));
  return groups.map(({ title, rows }) =>
    el('section', '', el('h2', '', title), ...rows.map((row) => drawRow(row, old.get(row.name) ?? row.value))),
  );
}

function drawRow({ name, value, title, meaning, bits }: RegisterRow, oldValue: string): HTMLElement {
  const flags = bits.map((bit) =>
    titled(el('span', bit.set ? 'bit set' : 'bit', bit.name), `${bit.help}: ${Number(bit.set)}`),
  );
  return el(
    'div',
    'register',
    el('span', 'number mono', name),
    el('span', 'mono', el('span', value === oldValue ? '' : 'changed', value)),
    el(
      'span',
      'meaning',
      el('span', 'title quiet', title),
      meaning && el('span', '', meaning),
      el('span', 'bits mono', ...flags),
    ),
  );
}
