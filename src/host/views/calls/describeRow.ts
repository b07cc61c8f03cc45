import { withCommas } from '../../../common/withCommas';
import { operationOf } from '../../../geneve/calls/pab';
import { quote } from '../../../geneve/calls/parameters';
import type { CallFacts, DeviceFacts } from './callFacts';
import type { LoggedCall } from './callLog';
import type { CallRow, ShownReading } from './messages';
import type { OutlineRow } from './outline';
import { failureOf, meaningOf, pabOf, readingsOf, secondsOf, sourceOf } from './wording';

type Summary = Pick<CallRow, 'given' | 'result'>;

/** A device call's row has these in other words, or has no room for them. */
const NOT_IN_DEVICE_ROWS = ['name', 'buffer', 'memory'];

/** A call or a fold in one line. This is done only for the rows that are in sight. */
export function describeRow(row: OutlineRow, calls: readonly LoggedCall[], now: number): CallRow {
  const { call, fold, insideFold } = row;
  const { facts } = call;
  const common = {
    cycle: call.cycle,
    time: secondsOf(call.cycle),
    library: facts.library,
    failed: facts.failed,
    source: sourceOf(facts),
    ahead: call.endCycle > now,
    insideFold,
  };
  if (!fold || fold.period === 1) {
    const badge = fold && { badge: `×${withCommas(fold.length)}`, open: fold.open };
    return { ...common, name: facts.name, ...summaryOf(facts), fold: badge };
  }
  const turn = calls.slice(fold.start, fold.start + fold.period).map((each) => each.facts);
  return {
    ...common,
    library: 'loop',
    name: 'loop',
    given: [...new Set(turn.map(({ name }) => name))].join(', '),
    result: '',
    failed: turn.some(({ failed }) => failed),
    fold: { badge: `${withCommas(fold.length)} calls`, open: fold.open },
  };
}

function summaryOf(facts: CallFacts): Summary {
  const { inputs, outputs } = readingsOf(facts);
  const { given, result } = facts.device
    ? deviceSummary(facts.device, inputs, outputs)
    : { given: listOf(inputs), result: listOf(outputs) };
  return { given, result: facts.outputs === undefined ? 'never returned' : (failureOf(facts, outputs) ?? result) };
}

/** Of READ and WRITE, the record says more than the PAB. */
function deviceSummary(
  { file, before, buffer }: DeviceFacts,
  inputs: ShownReading[],
  outputs: ShownReading[],
): Summary {
  const fieldsOf = (readings: ShownReading[]) =>
    listOf(readings.filter(({ name }) => !NOT_IN_DEVICE_ROWS.includes(name)));
  const operation = operationOf(pabOf(before));
  if (operation === 'READ') return { given: file, result: quote(buffer) };
  const given = operation === 'WRITE' ? quote(buffer) : fieldsOf(inputs);
  return { given: `${file}  ${given}`.trim(), result: fieldsOf(outputs) };
}

function listOf(readings: readonly ShownReading[]): string {
  return readings
    .filter(({ name }) => name !== 'error')
    .map(({ name, text }) => (text.startsWith('"') ? text : `${name} ${meaningOf(text)}`))
    .join(', ');
}
