import { describe, expect, test } from 'vitest';
import { encodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../../../src/geneve/storage/files/tiFile';
import { pattern } from '../../../support/deviceSession';
import { again, flushed, start } from '../../../support/folderSession';

describe('names', () => {
  const NAMES = [
    'abc',
    'ABC',
    'Abc',
    'CON',
    'nul/x',
    'COM1',
    '*?\\:"<>|',
    '/',
    '//',
    '/A',
    'A/',
    '%41',
    'A',
    '\x01',
    'X/TXT',
  ];

  test.each([true, false])(
    'that a host cannot hold or tell apart lead back to their files (case-blind: %s)',
    (caseBlind) => {
      const session = start({}, { caseBlind });
      NAMES.forEach((name, n) => session.must('SAVE', `DSK1.${name}`, { data: pattern(5, n) }));
      const hostNames = Object.keys(flushed(session));
      expect(new Set(hostNames.map((name) => name.toLowerCase())).size).toBe(NAMES.length);
      for (const name of hostNames) expect(name).not.toMatch(/[^ -~]|[\\/:*?"<>|]|^\.|\.$|^(con|nul|com1)(\.|$)/i);
      const next = again(session);
      NAMES.forEach((name, n) => expect(next.load(`DSK1.${name}`), name).toEqual(pattern(5, n)));
    },
  );

  test('from RENAME cannot lead out of the folder', () => {
    const session = start({ A: 'one\n', 'SUB/': '' });
    session.rename('DSK1.A', '../../X');
    session.rename('DSK1.SUB.', '..');
    flushed(session);
    expect([session.files.list('/'), session.files.list('/work').length]).toEqual([['work'], 2]);
  });

  test('of the host that collide or are too long all get one of their own', () => {
    const header = encodeTiFile(programFile('INVADERS', pattern(5)));
    const session = start({
      IO: '1',
      io: '2',
      'io.txt': '3',
      'a long name.txt': '4',
      'a long name too': '5',
      'Space Invaders.tfi': header,
      '.git/': '',
    });
    const names = session.catalog('DSK1.');
    expect(names).toEqual(['A_LONG_N~1', 'A_LONG_N~2', 'INVADERS', 'IO', 'IO/TXT', 'io']);
    expect(['IO', 'io', 'IO/TXT'].map((name) => session.readLines(`DSK1.${name}`)[0])).toEqual(['1', '2', '3']);
  });

  test('of a file and a directory may be the same', () => {
    const session = start();
    session.must('SAVE', 'HDS1.SRC.');
    session.writeLines('HDS1.SRC', ['file']);
    session.writeLines('HDS1.SRC.A', ['inside']);
    flushed(session);
    expect(['HDS1.SRC', 'HDS1.SRC.A'].map((name) => again(session).readLines(name))).toEqual([['file'], ['inside']]);
  });
});
