import { expect, test } from 'vitest';
import { DeviceSession, MODES } from '../../../support/deviceSession';
import { floppyImage } from '../../../support/disks';
import { FILES, start } from '../../../support/imageSession';
import { memoryFiles } from '../../../support/memoryFiles';

test('two drives on one image share its sectors and its open files', () => {
  const session = new DeviceSession(memoryFiles({ '/w': floppyImage() }), { DSK1: '/w', DSK2: '/w' });
  session.writeLines('DSK1.A', ['one']);
  session.writeLines('DSK2.B', ['two']);
  session.must('OPEN', 'DSK1.A', { mode: MODES.input });
  expect(session.call('SAVE', 'DSK2.A').error).toBe(0xe0);
  expect([session.drives.flush(), session.files.changes]).toEqual([[], ['/w']]);
  expect(start(session.files.read('/w')).catalog('DSK1.')).toEqual(['A', 'B']);
});

test('an image that something else changed during the run is not overwritten', () => {
  const rescued = [];
  const undo = { record() {}, rescue: (_, bytes) => (rescued.push(bytes), '/undo/w') };
  const session = new DeviceSession(memoryFiles({ '/w': floppyImage() }), { DSK1: '/w' }, undo);
  session.writeLines('DSK1.OURS', ['one']);
  session.files.put('/w', floppyImage('dsdd', FILES));
  expect(session.drives.flush()).toEqual([
    '/w was changed by something else during the run, so it was left as it is; the new version is in /undo/w',
  ]);
  expect([session.files.changes, start(rescued[0]).catalog('DSK1.')]).toEqual([[], ['OURS']]);
});

test('a read-only image gives >20', () => {
  const files = memoryFiles();
  files.put('/w', floppyImage(), { writable: false });
  expect(new DeviceSession(files, { DSK1: '/w' }).call('OPEN', 'DSK1.A', { mode: MODES.output }).error).toBe(0x20);
});

test('a blank image is unformatted until FORMAT and BWRITE have made a volume of it', () => {
  const session = start(new Uint8Array(92160));
  expect(session.warnings).toEqual(['/w is not formatted']);
  expect(session.call('STATUS', 'DSK1.A').error).toBe(0xc0);
  session.must('FORMAT', 'DSK1.', { buffer: 80 << 16, record: 0x0202 });
  session.must('BWRITE', 'DSK1.', { data: floppyImage('dsdd80').slice(0, 512), count: 2 });
  session.writeLines('DSK1.A', ['one']);
  session.drives.flush();
  expect([session.files.stat('/w').size, start(session.files.read('/w')).readLines('DSK1.A')]).toEqual([
    737280,
    ['one'],
  ]);
});

test('a flush that took long puts off the next', () => {
  const session = start(floppyImage());
  let now = 0;
  session.files.now = () => now;
  session.files.write = () => (now += 100);
  session.writeLines('DSK1.A', ['one']);
  session.drives.flush();
  session.writeLines('DSK1.B', ['two']);
  expect(session.drives.wantsFlush).toBe(false);
  now += 400;
  expect(session.drives.wantsFlush).toBe(true);
});
