import { expect, test } from 'vitest';
import { FRAME } from '../../../support/bareMachine';
import { labelOf, probeSession, recordedLog } from '../../../support/osSession';

const byLabel = (lines) => new Map(lines.map((line) => [labelOf(line), line.slice(15)]));
const run = (name) => probeSession(name).run();

test('video gives the log of real MDOS, except that scrolling down works', () => {
  const scrolledDown = byLabel([
    'down7          [+++c    ]',
    'down8          [ .b-d   ]',
    'down3-7        [+++c    ]',
    'down3-8        [+++-d   ]',
    'down3-9        [ .b     ]',
  ]);
  const expected = recordedLog('probes/video').map((line) =>
    scrolledDown.has(labelOf(line)) ? line.slice(0, 15) + scrolledDown.get(labelOf(line)) : line,
  );
  expect(run('probes/video').log()).toEqual(expected);
});

test.each(['video-modes', 'video-text', 'video-down', 'video-draw', 'video-sprites', 'video-misc'])(
  '%s gives the log of real MDOS',
  (name) => expect(run(`video/${name}`).log()).toEqual(recordedLog(`video/${name}`)),
);

test('video-more gives the log of real MDOS', () => {
  const session = probeSession('video/video-more');
  const { machine } = session;
  const runTo = (frames) => session.run(() => machine.cycles >= frames * FRAME);
  runTo(1200);
  machine.mouse.move(8, -4);
  runTo(1210);
  for (const button of ['left', 'right']) machine.mouse.setButton(button, true);
  expect(session.run().log()).toEqual(recordedLog('video/video-more'));
});

test('each faulty call of video-faults gives what real MDOS draws with other calls', () => {
  const real = byLabel(recordedLog('video/video-faults').slice(0, -1));
  const documented = [...real.keys()].map((label) => [label, real.get(label.replace(/=?$/, '='))]);
  expect(byLabel(run('video/video-faults').log().slice(0, -1))).toEqual(new Map(documented));
});

test('calls take as many emulated cycles as on real MDOS, to within a quarter and a tick of the timer', () => {
  const ticks = (lines) => [...byLabel(lines.slice(0, -1))].map(([label, count]) => [label, parseInt(count, 16)]);
  // These take longer than the timer's 14 bits can count.
  const overflows = /^([6-9]:set-mode|7:line-feed)$/;
  const real = ticks(recordedLog('video/video-costs')).filter(([label]) => !overflows.test(label));
  const ours = new Map(ticks(run('video/video-costs').log()));
  expect(real).toHaveLength(299);
  expect(real.filter(([label, count]) => !(Math.abs(ours.get(label) - count) <= count / 4 + 1))).toEqual([]);
});
