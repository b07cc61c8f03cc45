import { hex, hexBytes, hexDigits } from '../../src/geneve/hex';
import type { CallDetail, PabStrip, ShownReading } from '../../src/host/views/calls/messages';
import { charactersOf } from '../shared/characters';
import type { Connection } from '../shared/connection';
import { el, icon, titled } from '../shared/dom';
import './callDetail.css';
import { sourceLink } from './callRow';

const BYTES_IN_A_LINE = 16;

/** All that is known of one call, below its heading. */
export function drawDetail(detail: CallDetail, connection: Connection<'calls'>): HTMLElement {
  const { source, caller, timing, failure, pab, buffer } = detail;
  const from = caller ? [', called from ', sourceLink(caller, connection)] : [];
  return el(
    'div',
    'facts',
    el('p', 'quiet', sourceLink(source, connection), ...from, `, ${timing}`),
    failure && el('p', 'failure', icon('error'), failure),
    pab && drawPab(pab),
    buffer && el('section', 'buffer', el('h3', '', buffer.title), ...drawBytes(buffer.address, buffer.bytes)),
    el('div', 'columns', drawReadings('Arguments', detail.inputs), drawReadings('Results', detail.outputs)),
    el('p', 'quiet', detail.summary.replaceAll('`', '')),
  );
}

function drawPab({ address, fields }: PabStrip): HTMLElement {
  const returned = fields.some(({ after }) => after);
  const sides = el(
    'div',
    'field sides',
    el('span', 'label'),
    el('span', '', 'before'),
    returned && el('span', '', 'after'),
  );
  const cells = fields.map(({ label, offset, before, after, help }) => {
    const show = (byte: number) => (label === 'name' ? charactersOf([byte]) : hexDigits(byte, 2));
    const afterByte = (byte: number, i: number) => el('span', byte === before[i] ? 'same' : 'changed', show(byte));
    const field = el(
      'div',
      label === 'name' ? 'field text' : 'field',
      el('span', 'label', label),
      el('span', 'bytes before mono', ...before.map((byte) => el('span', '', show(byte)))),
      after && el('span', 'bytes after mono', ...after.map(afterByte)),
    );
    return titled(field, `${hex(offset, 2)} ${label}: ${help}`);
  });
  return el('section', 'pab', el('h3', '', `PAB at ${address}`), el('div', 'strip', sides, ...cells));
}

function drawBytes(address: number, bytes: number[]): HTMLElement[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_IN_A_LINE) }, (_, line) => {
    const start = line * BYTES_IN_A_LINE;
    const some = bytes.slice(start, start + BYTES_IN_A_LINE);
    return el(
      'div',
      'mono',
      el('span', 'quiet', hex(address + start)),
      el('span', 'hex', hexBytes(some, ' ')),
      el('span', 'characters', charactersOf(some)),
    );
  });
}

function drawReadings(title: string, readings: ShownReading[]): HTMLElement | undefined {
  if (readings.length === 0) return undefined;
  const rows = readings.flatMap(({ name, text, help }) => [titled(el('dt', '', name), help), el('dd', '', text)]);
  return el('section', '', el('h3', '', title), el('dl', 'mono', ...rows));
}
