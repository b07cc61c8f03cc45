import { expect, test } from 'vitest';
import { probeSession } from '../../support/osSession';

test('a run resumed from any snapshot ends in the same state', () => {
  const session = probeSession('system/tasks');
  const parts = [session.machine, session.drives, session.os];
  const snapshots = [];
  let asked = 0;
  session.run(() => void (++asked % 40 === 0 && !session.os.call && snapshots.push(parts.map((part) => part.save()))));
  const end = [session.machine.save(), session.os.save()];
  expect(new Set(snapshots.map(([, , os]) => os.tasks.ring[0].id))).toEqual(new Set([1, 3]));
  for (const snapshot of snapshots.filter((_, i) => i % 3 === 0)) {
    parts.forEach((part, i) => part.restore(snapshot[i]));
    session.run();
    expect([session.machine.save(), session.os.save()]).toEqual(end);
  }
});
