import type { CallRow, Source } from '../../src/host/views/calls/messages';
import type { Connection } from '../shared/connection';
import { button, el, icon, link, titled } from '../shared/dom';

const ICONS: Partial<Record<string, string>> = {
  task: 'server-process',
  keyboard: 'record-keys',
  video: 'vm',
  memory: 'chip',
  device: 'save',
  utility: 'tools',
  math: 'symbol-operator',
  loop: 'sync',
};

export function drawRow(row: CallRow, canTravel: boolean, connection: Connection<'calls'>): HTMLElement {
  const { fold, given, result, failed } = row;
  const element = el(
    'div',
    'row',
    el('span', 'time mono', row.time),
    el('span', 'twistie', fold && icon(fold.open ? 'chevron-down' : 'chevron-right')),
    el(
      'span',
      `name ${row.library}`,
      icon(failed ? 'error' : (ICONS[row.library] ?? 'question')),
      el('span', 'ellipsis', row.name),
      fold && el('span', 'badge', fold.badge),
    ),
    titled(
      el('span', 'readings ellipsis mono', given, result && el('span', 'result', `${given && '  '}→ ${result}`)),
      [given, result].filter(Boolean).join('\n→ '),
    ),
    el('span', 'source ellipsis', sourceLink(row.source, connection)),
    el('span', 'travel', canTravel && travelButton(row.cycle, connection)),
  );
  for (const each of element.querySelectorAll('button')) each.tabIndex = -1;
  element.role = 'treeitem';
  element.ariaLevel = row.insideFold ? '2' : '1';
  if (fold) element.ariaExpanded = String(fold.open);
  element.classList.toggle('failed', failed);
  element.classList.toggle('ahead', row.ahead);
  return element;
}

export function sourceLink({ label, file, line }: Source, connection: Connection<'calls'>): HTMLElement {
  if (file === undefined || line === undefined) return el('span', 'mono', label);
  return link(label, () => connection.ask({ file, line }));
}

export function travelButton(cycle: number, connection: Connection<'calls'>, label?: string): HTMLElement {
  return button('Travel to This Call', () => connection.send({ kind: 'travel', cycle }), icon('history'), label);
}
