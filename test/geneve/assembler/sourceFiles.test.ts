import { describe, expect, it, vi } from 'vitest';
import { assemble } from '../../../src/geneve/assembler/assemble';
import { encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { recordFile } from '../../../src/geneve/storage/files/records';
import { DIS_VAR_80 } from '../../../src/geneve/storage/files/tiFile';
import { assembled } from '../../support/assembling';
import { memoryFiles } from '../../support/memoryFiles';

describe('the form of a file', () => {
  const rows = ['* Größe', "GO     LI   R1,TXT     it's text", "TXT    TEXT 'é ;'", '       DATA GO'];
  const text = `${rows.join('\n')}\n`;
  const records = rows.map((row) => Buffer.from(row, 'latin1'));
  const tiFile = (container) => encodeTiFile(recordFile('SRC', DIS_VAR_80, records), container);

  it.each(
    Object.entries({
      LF: Buffer.from(text),
      CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
      CR: Buffer.from(text.replaceAll('\n', '\r')),
      'no last line end': Buffer.from(text.trimEnd()),
      'byte-order mark': Buffer.from(`\ufeff${text}`),
      'UTF-16 LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16 BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'Latin-1': Buffer.from(text, 'latin1'),
      tabs: Buffer.from(text.replace(/ {2,}/g, '\t')),
      'padded lines': Buffer.from(rows.map((row) => `${row.padEnd(80)}\n`).join('')),
      '^Z': Buffer.from(`${text}\x1a`),
      TIFILES: tiFile('tifiles'),
      v9t9: tiFile('v9t9'),
    }),
  )('makes no difference: %s', (_, bytes) => {
    expect(assembled(bytes)).toMatchObject({ words: '0201 1004 E920 3B00 1000', messages: [] });
  });
});

describe('COPY', () => {
  const copied = (name, path, options = {}) => {
    const files = memoryFiles({ '/p/src/main': ` COPY "${name}"`, [path]: ' DATA 1' });
    return assemble('/p/src/main', files, options).copies.map(({ file }) => file);
  };

  it.each([
    ['lib\\io.asm', '/p/src/lib/io.asm'],
    ['lib/io.asm', '/p/src/lib/io.asm'],
    ['../io.asm', '/p/io.asm'],
    ['/else/io.asm', '/else/io.asm'],
    ['LIB\\IO', '/p/src/lib/io.txt'],
    ['HEAD\\EQUATES', '/p/HEAD/EQUATES'],
    ['\\MDOS\\HEAD\\EQUATES', '/p/HEAD/EQUATES.txt'],
    ['E:\\WORK\\EQUATES', '/p/src/EQUATES'],
    ['DSK1.HEAD.EQUATES', '/p/head/Equates'],
    ['HDS1.MDOS.SRC.PART', '/p/src/PART'],
    ['DSK2.PART', '/p/src/part.a99'],
    ['DSK1.PART.ASM', '/p/src/part.asm'],
    ['DSK1.GAME/S', '/p/src/GAME.S'],
  ])('finds %s', (name, path) => {
    expect(copied(name, path)).toEqual([path]);
  });

  it('looks in the include folders, but does not drop a folder from a relative name', () => {
    expect(copied('io', '/lib/io.asm', { includeFolders: ['/lib'] })).toEqual(['/lib/io.asm']);
    expect(copied('lib/io.asm', '/p/src/io.asm')).toEqual([]);
  });

  it('prefers the name in its exact case', () => {
    expect(
      assembled(' COPY "io.asm"¶ COPY "Io.asm"', {}, { '/work/Io.asm': ' DATA 1', '/work/io.asm': ' DATA 2' }).words,
    ).toBe('0002 0001');
  });

  it("finds a copied file's neighbour, and reads each file once", () => {
    const files = memoryFiles({
      '/w/main': ' COPY "lib/one.asm"',
      '/w/lib/one.asm': ' COPY "two.asm"',
      '/w/lib/two.asm': ' DATA 2 +1',
    });
    const read = vi.spyOn(files, 'read');
    expect([...assemble('/w/main', files).code]).toEqual([0, 2]);
    expect(read.mock.calls.flat()).toEqual(['/w/main', '/w/lib/one.asm', '/w/lib/two.asm']);
  });

  it('ends everything at an END in a copied file', () => {
    expect(assembled(' COPY "a"¶ DATA 2', {}, { '/work/a': ' DATA 1\n END' }).words).toBe('0001');
  });
});

it('reads UTF-8 as that, in spite of a stray byte in another line', () => {
  const source = Buffer.concat([Buffer.from("* é\n TEXT 'äö'\n"), Buffer.from('* \x92\n', 'latin1')]);
  expect(assembled(new Uint8Array(source)).words).toBe('E4F6');
});
