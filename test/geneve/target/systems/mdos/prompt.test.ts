import { expect, test } from 'vitest';
import { ImageMedium } from '../../../../../src/geneve/storage/drives/imageMedium';
import { programBytes, programFile } from '../../../../../src/geneve/storage/files/tiFile';
import { checkVolume } from '../../../../../src/geneve/storage/fileSystem/check';
import { ImageVolume } from '../../../../../src/geneve/storage/fileSystem/imageVolume';
import { layoutOf } from '../../../../../src/geneve/storage/fileSystem/layoutOf';
import { readWholeFile } from '../../../../../src/geneve/storage/volume';
import { floppyImage, treeOf } from '../../../../support/disks';
import { describeWithMdos, runOnMdos } from '../../../../support/mdos';
import { call, pab, printing, program } from '../../../../support/programs';

const FOLDER = { '/w/notes.txt': 'first line\r\nsecond line\r\n' };
const atPrompt = (keys, mounts, contents, more = {}) =>
  runOnMdos({ keys, mounts: { DSK1: '/w', ...mounts }, ...more }, { ...FOLDER, ...contents });

function diskOf(files, path) {
  const { disk } = new ImageMedium(files, path);
  expect(checkVolume(layoutOf(disk)).problems).toEqual([]);
  return disk;
}

const HELLO = printing("'H','e','l','l','o'");

describeWithMdos("real MDOS's prompt", () => {
  test('DIR and TYPE show a folder, and change nothing', async () => {
    const { output, files, outcome } = await atPrompt('DIR\rTYPE NOTES\r');
    expect(output).toMatch(/>DIR\n[^]*\nNOTES +2 Dis\/Var +80 [^]*>TYPE NOTES\n+first line\nsecond line\n/);
    expect([outcome, files.changes]).toEqual(['ended', []]);
  });

  test('COPY, RENAME, MKDIR and DEL reach the folder', async () => {
    // On one drive, COPY asks twice for a change of disks.
    const { files } = await atPrompt('COPY NOTES B\r  REN NOTES C\rMKDIR SUB\rCOPY B SUB\\D\r  DEL B\r');
    expect(treeOf(files, '/w')).toEqual({
      '/w/C': FOLDER['/w/notes.txt'],
      '/w/SUB/': '',
      '/w/SUB/D': expect.stringMatching(/^first line\r?\nsecond line\r?\n$/),
    });
  });

  test.each([
    ['sssd', '/18', 1440],
    ['dsdd', '/1', 360],
  ])('FORMAT makes a disk of %s anew with %s', async (size, switches, sectors) => {
    const keys = `FORMAT B: ${switches} /N\r\rNCOPY NOTES B:\r`;
    const { files } = await atPrompt(keys, { DSK2: '/b.dsk' }, { '/b.dsk': floppyImage(size) });
    const disk = diskOf(files, '/b.dsk');
    expect([disk.sectorCount, new ImageVolume(disk).directory([]).fileNames()]).toEqual([sectors, ['NOTES']]);
  });

  test('neither a folder nor a read-only disk can be formatted or written', async () => {
    const keys = 'FORMAT A:\r\rNCOPY NOTES B:\r';
    const { files } = await atPrompt(keys, { DSK2: '/b.dsk' }, { '/b.dsk': floppyImage() }, { readOnly: 'DSK2' });
    expect(files.changes).toEqual([]);
  });

  test('a disk of 80 tracks is read and written on both sides', async () => {
    const data = Uint8Array.from({ length: 40_000 }, (_, i) => (i * 7) >> 3);
    const filled = (size) => floppyImage('dsdd80', [programFile('FILLER', new Uint8Array(size))]);
    const from = floppyImage('dsdd80', [programFile('A', new Uint8Array(330_000)), programFile('DATA', data)]);
    const contents = { '/b.dsk': from, '/c.dsk': filled(600_000) };
    const { files } = await atPrompt('COPY B:DATA C:\r', { DSK2: '/b.dsk', DSK3: '/c.dsk' }, contents);
    const copy = new ImageVolume(diskOf(files, '/c.dsk')).directory([]).find('DATA');
    expect(Buffer.from(programBytes(readWholeFile('DATA', copy))).equals(data)).toBe(true);
  });

  test('AUTOEXEC runs, also before a program, whose output is all that is printed', async () => {
    const autoexec = { '/w/AUTOEXEC': 'ECHO Good morning\nMKDIR MADE\n', '/w/hello.a99': HELLO };
    expect((await atPrompt('', {}, autoexec)).output).toContain('Good morning');
    const { output, files } = await runOnMdos({ program: '/w/hello.a99' }, { ...FOLDER, ...autoexec });
    expect([output, files.changes]).toEqual(['Hello', ['/w/MADE']]);
  });

  test("an AUTOEXEC that waits for ever ends the launch with the screen's text", async () => {
    const contents = { '/w/AUTOEXEC': 'ECHO Insert a disk\nPAUSE\n', '/w/hello.a99': HELLO };
    await expect(runOnMdos({ program: '/w/hello.a99' }, contents)).rejects.toThrow(/prompt[^]*Insert a disk/);
  });

  test('a question that no key answers ends the run', async () => {
    await expect(atPrompt('COPY NOTES B\r')).rejects.toThrow('MDOS waits for an answer');
  });

  test('a command is entered, and the run ends at the next prompt', async () => {
    const { output, outcome } = await runOnMdos({ command: 'TYPE NOTES', mounts: { DSK3: '/w' } }, FOLDER, 60);
    expect([output.trim(), outcome]).toEqual(['first line\nsecond line', 'ended']);
  });
});

describeWithMdos('a program on real MDOS', () => {
  const writer = (name, close) =>
    program(`${call('0012', '')}\n${call('0312', '')}\n${close ? call('0112', '') : ''}`, pab('PAB', name));

  test.each(['sssd', 'dsdd', 'dsdd80'])('finds its own DSK4 of %s, although it was loaded from there', async (size) => {
    const contents = { '/p.a99': writer('DSK4.OUT', true), '/d.dsk': floppyImage(size) };
    const { files } = await runOnMdos({ program: '/p.a99', mounts: { DSK4: '/d.dsk' } }, contents);
    const volume = new ImageVolume(diskOf(files, '/d.dsk'));
    expect([volume.label, volume.directory([]).fileNames()]).toEqual(['WORK', ['OUT']]);
  });

  test('that ends with a file open leaves the old one in the folder, with a warning', async () => {
    const contents = { ...FOLDER, '/w/p.a99': writer('DSK1.NOTES', false) };
    const { files, warnings } = await runOnMdos({ program: '/w/p.a99' }, contents);
    expect([files.changes, warnings]).toEqual([[], [expect.stringContaining('DSK1.NOTES still open')]]);
  });

  test('cannot overwrite its source', async () => {
    const { files, geneve } = await runOnMdos({ program: '/w/p.a99' }, { '/w/p.a99': writer('DSK1.P/A99', true) });
    expect([files.changes, geneve.unsaved]).toEqual([[], true]);
  });

  test('loses none of 200 keys, and can be looked at when it has ended', async () => {
    const source = `START  LI   R5,TYPED\nPOLL   LI   R0,5\n       XOP  @KEYS,0\n       JNE  POLL\n       MOVB R1,*R5+
       CI   R5,TYPED+200\n       JL   POLL\n       BLWP @0\nKEYS   DATA 5\nTYPED  BSS  200\n       DATA 0\n       END`;
    const keys = 'The quick, Brown fox'.repeat(10);
    const { geneve } = await runOnMdos({ program: '/w/p.a99', keys }, { '/w/p.a99': source }, 20);
    const { value } = geneve.program.symbol('TYPED');
    const typed = Array.from(keys, (_, i) => String.fromCharCode(geneve.machine.memory.peek(value + i)));
    expect(typed.join('')).toBe(keys);
  });

  test('in a chain of files is loaded whole', async () => {
    const source = HELLO.replace('T      BYTE', '       BSS  40000\n       DATA 1\nT      BYTE');
    expect((await runOnMdos({ program: '/w/9.a99' }, { '/w/9.a99': source })).output).toBe('Hello');
  });
});
