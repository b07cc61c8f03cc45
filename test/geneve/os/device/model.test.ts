import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { stringOf } from '../../../../src/geneve/storage/bytes';
import { DeviceSession, pattern } from '../../../support/deviceSession';
import { floppyImage, hardDiskImage, treeOf } from '../../../support/disks';
import { fuzzRuns } from '../../../support/fuzz';
import { memoryFiles } from '../../../support/memoryFiles';

const MODE = { fixed: 0x00, variable: 0x10, update: 0x00, output: 0x02, input: 0x04, append: 0x06 };
const [PROTECTED, BAD_ATTRIBUTE, FULL, PAST_END, FILE_ERROR] = [0x20, 0x40, 0x80, 0xa0, 0xe0];

const name = fc.constantFrom('A', 'B', 'C/O', 'SUB.A', 'SUB.D');
const seed = fc.nat(255);
const op = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), name, ...fields });
const type = fc.constantFrom(
  { kind: 'variable', length: 80 },
  { kind: 'variable', length: 200 },
  { kind: 'fixed', length: 100 },
);
const commands = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: op('open', { type, direction: fc.constantFrom('update', 'output', 'input', 'append') }) },
    { weight: 6, arbitrary: op('write', { seed, times: fc.integer({ min: 1, max: 12 }), record: fc.nat(40) }) },
    { weight: 3, arbitrary: op('read', { record: fc.nat(12) }) },
    { weight: 2, arbitrary: op('close') },
    op('restore'),
    op('save', { seed, size: fc.nat(3000) }),
    op('load'),
    op('delete'),
    op('protect', { on: fc.boolean() }),
    op('rename', { to: fc.constantFrom('A', 'B', 'D') }),
  ),
  { minLength: 10, maxLength: 70, size: 'max' },
);

/** Files as lists of records, with the rules of the fact sheet and nothing about sectors. */
class Model {
  files = new Map();
  opened = new Map();

  constructor(
    readonly session,
    readonly device,
  ) {}

  call(operation, name, fields, error = 0) {
    const pab = this.session.call(operation, `${this.device}.${name}`, fields);
    expect(pab.error, `${operation} ${name}: ${this.session.library.lastFailure}`).toBe(error);
    return pab;
  }

  /** What the drivers do to an open file differs, and the probes cover it. */
  run(command) {
    if (['open', 'save', 'load', 'protect', 'rename'].includes(command.kind) && this.opened.has(command.name)) {
      this.close(command);
    }
    this[command.kind](command, this.files.get(command.name), this.opened.get(command.name));
  }

  open({ name, type, direction }, file) {
    const fields = { mode: MODE[type.kind] | MODE[direction], recordLength: type.length };
    if (direction === 'append' && type.kind === 'fixed') return this.call('OPEN', name, fields, BAD_ATTRIBUTE);
    if (!file && direction === 'input') return this.call('OPEN', name, fields, FILE_ERROR);
    if (file?.protected && direction !== 'input') return this.call('OPEN', name, fields, PROTECTED);
    if (file && direction !== 'output' && file.type !== type) return this.call('OPEN', name, fields, BAD_ATTRIBUTE);
    this.call('OPEN', name, fields);
    if (!file || direction === 'output') this.files.set(name, { type, records: [] });
    this.opened.set(name, {
      fields,
      direction,
      next: direction === 'append' ? this.files.get(name).records.length : 0,
    });
  }

  write({ name, seed, times, record }, file, open) {
    if (!open) return this.call('WRITE', name, {}, FILE_ERROR);
    for (let n = 0; n < times && open.direction !== 'input'; n++) {
      const isFixed = file.type.kind === 'fixed';
      // What becomes of the old records after a longer one depends on the sectors, of which the model knows nothing.
      const longest = file.records[open.next]?.length ?? file.type.length;
      const data = stringOf(pattern(isFixed ? file.type.length : (seed * (n + 1)) % (longest + 1), seed));
      this.call('WRITE', name, { ...open.fields, data, record: record + n });
      if (isFixed) file.records[record + n] = data;
      else file.records.splice(open.next++, Infinity, data);
    }
  }

  read({ name, record }, file, open) {
    if (!open) return this.call('READ', name, {}, FILE_ERROR);
    const n = file.type.kind === 'fixed' ? record : open.next++;
    const { count } = this.call('READ', name, { ...open.fields, record }, n < file.records.length ? 0 : PAST_END);
    if (n >= file.records.length) this.opened.delete(name);
    else if (file.records[n] !== undefined) expect(stringOf(this.session.buffer(count))).toBe(file.records[n]);
  }

  close({ name }) {
    this.call('CLOSE', name, this.opened.get(name)?.fields, this.opened.delete(name) ? 0 : FILE_ERROR);
  }

  restore({ name }, _file, open) {
    this.call('RESTORE', name, open?.fields, open ? 0 : FILE_ERROR);
    if (open) open.next = 0;
  }

  save({ name, seed, size }, file) {
    this.call('SAVE', name, { data: pattern(size, seed) }, file?.protected ? PROTECTED : 0);
    if (!file?.protected) this.files.set(name, { bytes: stringOf(pattern(size, seed)) });
  }

  load({ name }, file) {
    if (file?.bytes === undefined) this.call('LOAD', name, { count: 9999 }, file ? BAD_ATTRIBUTE : FILE_ERROR);
    else expect(stringOf(this.session.load(`${this.device}.${name}`))).toBe(file.bytes);
  }

  delete({ name }, file) {
    this.call('DELETE', name, {}, file?.protected ? PROTECTED : 0);
    this.opened.delete(name);
    if (!file?.protected) this.files.delete(name);
  }

  protect({ name, on }, file) {
    if (file) this.call('PROTECT', name, { mode: Number(on) });
    if (file) file.protected = on;
  }

  rename({ name, to }, file) {
    const newName = name.replace(/[^.]+$/, to);
    if (newName === name) return;
    const taken = this.device === 'DSK1' ? BAD_ATTRIBUTE : FILE_ERROR;
    this.call('RENAME', name, { data: to.padEnd(10) }, !file ? FILE_ERROR : this.files.has(newName) ? taken : 0);
    if (file && !this.files.has(newName) && this.files.delete(name)) this.files.set(newName, file);
  }

  expectOn(session) {
    const prefix = `${this.device}.`;
    const names = [...session.catalog(prefix), ...session.catalog(`${prefix}SUB.`).map((name) => `SUB.${name}`)];
    expect(names.sort()).toEqual(['SUB', ...this.files.keys()].sort());
    for (const [name, file] of this.files) {
      expect(session.must('STATUS', prefix + name).status & 0x40).toBe(file.protected ? 0x40 : 0);
      if (!file.type) expect(stringOf(session.load(prefix + name))).toBe(file.bytes);
      const records = file.type ? session.readLines(prefix + name, MODE[file.type.kind] | MODE.input) : [];
      expect(records).toEqual(Array.from(file.records ?? [], (record, n) => record ?? records[n]));
    }
  }
}

describe.each([
  ['a floppy', 'DSK1', floppyImage('dsdd')],
  ['a floppy with four sectors to a unit', 'DSK1', floppyImage('dshd80')],
  ['a hard disk', 'HDS1', hardDiskImage()],
  ['a folder', 'DSK1', undefined],
  ['a folder as a hard disk', 'HDS1', undefined],
])('random calls on %s', (_, device, image) => {
  const start = () => {
    const files = memoryFiles(image ? { '/host/work': image } : { '/host/work/': '' }, { caseBlind: true });
    const session = new DeviceSession(files, { [device]: '/host/work' });
    session.must('SAVE', `${device}.SUB.`);
    return { files, session, model: new Model(session, device) };
  };

  test('answer as a simple model does, and leave a sound volume that the next run reads', () => {
    fc.assert(
      fc.property(commands, (list) => {
        const { files, session, model } = start();
        for (const command of list) model.run(command);
        if (image) expect(session.problems(device)).toEqual([]);
        for (const name of [...model.opened.keys()]) model.close({ name });
        expect(session.drives.flush()).toEqual([]);
        const next = new DeviceSession(files, { [device]: '/host/work' });
        model.expectOn(next);
        if (image) expect(next.problems(device)).toEqual([]);
      }),
      fuzzRuns(10),
    );
  });

  test('can be taken back to any point, on the host too', () => {
    fc.assert(
      fc.property(commands, (list) => {
        const { files, session, model } = start();
        const points = list.flatMap((command, n) => {
          model.run(command);
          if (n % 12 !== 0) return [];
          expect(session.drives.flush()).toEqual([]);
          return { state: session.save(), copy: structuredClone(session.save()), host: treeOf(files, '/host') };
        });
        for (const { state, copy, host } of [...points.toReversed(), ...points]) {
          session.restore(state);
          expect(session.drives.flush()).toEqual([]);
          expect(isDeepStrictEqual(treeOf(files, '/host'), host)).toBe(true);
          expect(isDeepStrictEqual(session.save(), copy)).toBe(true);
        }
      }),
      fuzzRuns(image ? 2 : 10),
    );
  });
});

describe.each([
  ['a floppy', 'DSK1', floppyImage('sssd')],
  ['a hard disk', 'HDS1', hardDiskImage(2)],
])('calls with any fields on %s that fills up', (_, device, image) => {
  const call = fc.record({
    opcode: fc.constantFrom(0, 0, 0, 1, 2, 3, 3, 3, 3, 4, 5, 6, 6, 7, 9, 10, 11, 11, 12, 13),
    name: fc.constantFrom('A', 'A', 'B', 'S.', 'S.A', 'S.T.', 'S.T.A'),
    mode: fc.constantFrom(0x00, 0x02, 0x04, 0x0c, 0x10, 0x12, 0x14, 0x16),
    record: fc.constantFrom(0, 0, 0, 3, 200, 0xffff),
    recordLength: fc.constantFrom(0, 1, 80, 80, 255, 300),
    count: fc.constantFrom(0, 1, 80, 255, 300, 30000),
    data: fc.oneof(
      fc.constantFrom('A         ', 'B         ', 'T         '),
      fc.uint8Array({ minLength: 20, maxLength: 20 }),
    ),
  });

  test('always return, and leave no lost sector, cross-link or bad chain', () => {
    const errors = new Set();
    fc.assert(
      fc.property(fc.array(call, { maxLength: 80, size: 'max' }), (calls) => {
        const session = new DeviceSession(memoryFiles({ '/work': image }), { [device]: '/work' });
        for (const { opcode, name, ...fields } of calls) {
          if (opcode !== 11 || !name.endsWith('.')) errors.add(session.call(opcode, `${device}.${name}`, fields).error);
        }
        // A header from BWRITE may count any number of records.
        expect(session.problems(device).filter((text) => !text.includes('its records need'))).toEqual([]);
      }),
      fuzzRuns(30),
    );
    expect(errors).toContain(FULL);
  });
});
