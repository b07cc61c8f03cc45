import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../src/geneve/storage/bytes';
import { decodeTiFile, encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { recordFile, recordsOf } from '../../../src/geneve/storage/files/records';
import { DIS_VAR_80, parseType, programBytes, programFile, typeName } from '../../../src/geneve/storage/files/tiFile';
import { JOBS } from '../../../src/host/tools/jobs';
import { floppyImage, hardDiskImage } from '../../support/disks';
import { tempFolder } from '../../support/tempFolder';

const { stat, list, read, write, move, copy, remove, makeDirectory, sectorMap } = JOBS;
const ANYHOW = { create: true, overwrite: true };
const PROGRAM = programFile('PROG', Uint8Array.of(0, 1, 2, 255));

const textFile = (name, type, ...lines) => recordFile(name, parseType(type), lines.map(bytesOf));
const NOTES = textFile('NOTES', 'DV80', 'one', 'two');

function diskWith(...files) {
  return `${tempFolder({ 'work.dsk': floppyImage('sssd', files), 'hard.raw': hardDiskImage() })}/work.dsk`;
}

const names = (path) => list(path).map(([name]) => name);
const text = (path) => Buffer.from(read(path)).toString();
const tiFile = (path) => decodeTiFile(JOBS.readAsTiFiles(path));
const records = (path) => recordsOf(tiFile(path)).map(stringOf);

function leavesAlone(disk, action, cause) {
  const before = readFileSync(disk);
  expect(action).toThrow(cause);
  expect(readFileSync(disk).equals(before)).toBe(true);
}

describe('a disk as a folder', () => {
  test('shows text as text, and the rest as TIFILES', () => {
    const disk = diskWith(NOTES, PROGRAM, textFile('FIXED', 'DF20', 'a b', ''), textFile('BIN', 'DF4', '\0\0\0\x01'));
    expect([text(`${disk}/NOTES`), text(`${disk}/FIXED`)]).toEqual(['one\ntwo\n', 'a b\n\n']);
    expect([...programBytes(decodeTiFile(read(`${disk}/PROG`)))]).toEqual([0, 1, 2, 255]);
    expect(typeName(decodeTiFile(read(`${disk}/BIN`)).header)).toBe('DIS/FIX 4');
    expect(stat(`${disk}/NOTES`)).toMatchObject({ size: 8, type: 'DIS/VAR 80', readOnly: false });
    expect(() => stat(`${disk}/.vscode/settings.json`)).toThrow(expect.objectContaining({ code: 'FileNotFound' }));
  });

  test('keeps the type of an edited text, and each byte of the lines that were not touched', () => {
    const odd = 'caf\xe9\t\x80 with a paragraph mark\r';
    const disk = diskWith(textFile('WIDE', 'DV163', odd), textFile('FIXED', 'DF8', 'ab'));
    write(`${disk}/WIDE`, Buffer.from(`${text(`${disk}/WIDE`)}${'x'.repeat(163)}\r\n`), ANYHOW);
    write(`${disk}/FIXED`, Buffer.from('ab\ncd'), ANYHOW);
    expect([stat(`${disk}/WIDE`).type, records(`${disk}/WIDE`)]).toEqual(['DIS/VAR 163', [odd, 'x'.repeat(163)]]);
    expect(records(`${disk}/FIXED`)).toEqual(['ab      ', 'cd      ']);
  });

  test.each([
    ['NOTES', `ok\n${'x'.repeat(81)}`, /work\.dsk: NOTES: line 2 has 81 characters/],
    ['NOTES', '5 €', /line 1 has €/],
    ['NOTES', 'a\0b', /NOTES: .*no text/],
    ['NOTES', `${'x'.repeat(80)}\n`.repeat(2000), /cannot be stored.*nothing was changed/],
    ['a-name-too-long.txt', 'x', /cannot be a TI name/],
  ])('refuses what does not fit, and changes nothing (%#)', (name, content, cause) => {
    const disk = diskWith(NOTES);
    leavesAlone(disk, () => write(`${disk}/${name}`, Buffer.from(content), ANYHOW), cause);
  });

  test('takes in files as geneve disk put does, under both names', () => {
    const disk = diskWith();
    const original = Buffer.from(`\ufeff${'x'.repeat(81)}\r\n`, 'utf16le');
    const [, kept] = /became several records.* kept as (.*)$/.exec(write(`${disk}/to do.txt`, original, ANYHOW));
    expect(readFileSync(kept)).toEqual(original);
    write(`${disk}/game.tfi`, encodeTiFile(PROGRAM), ANYHOW);
    write(`${disk}/main.a99`, new Uint8Array(), ANYHOW);
    expect(names(disk)).toEqual(['GAME', 'MAIN.A99', 'TO_DO']);
    expect(records(`${disk}/to do.txt`)).toEqual(['x'.repeat(80), 'x']);
    expect(['GAME', 'MAIN.A99'].map((name) => stat(`${disk}/${name}`).type)).toEqual(['PROGRAM', 'DIS/VAR 80']);
  });

  test('gives odd names a harmless form that leads back to them', () => {
    const odd = ['..', '../../X', '<b>\x1b', 'CON', 'a\\b', 'abc', 'ABC'];
    const disk = diskWith(
      ...odd.map((name) => recordFile(name, DIS_VAR_80, [bytesOf(`this is ${odd.indexOf(name)}`)])),
    );
    for (const name of names(disk)) expect(name).toMatch(/^(?!CON$)[\w%][\w%.]*$/);
    expect(new Set(names(disk).map((name) => text(`${disk}/${name}`))).size).toBe(odd.length);
  });

  test('moves and copies files and directories with their types, also to another disk', () => {
    const disk = diskWith(textFile('WIDE', 'DV163', 'w'), NOTES);
    const hard = disk.replace('work.dsk', 'hard.raw');
    makeDirectory(`${disk}/sub`);
    move(`${disk}/WIDE`, `${disk}/SUB/WIDE`, { overwrite: false });
    move(`${disk}/NOTES`, `${disk}/TODO`, { overwrite: false });
    copy(`${disk}/TODO`, `${disk}/TODO copy`, { overwrite: false });
    leavesAlone(disk, () => makeDirectory(`${disk}/SUB/DEEP`), /no further ones/);
    leavesAlone(disk, () => move(`${disk}/TODO`, `${disk}/todo`, { overwrite: true }), /itself/);
    leavesAlone(disk, () => move(`${disk}/TODO`, `${disk}/TODO_COPY`, { overwrite: false }), /there already/);
    leavesAlone(disk, () => remove(disk, { recursive: true }), /the image itself/);
    move(`${disk}/SUB`, `${hard}/MOVED`, { overwrite: false });
    expect([names(disk), stat(`${hard}/MOVED/WIDE`).type]).toEqual([['TODO', 'TODO_COPY'], 'DIS/VAR 163']);
    expect([sectorMap(disk).problems, sectorMap(hard).problems]).toEqual([[], []]);
  });

  test('leaves a protected file alone until its protection is lifted', () => {
    const disk = diskWith(NOTES);
    JOBS.toggleProtection(`${disk}/NOTES`);
    expect(stat(`${disk}/NOTES`).readOnly).toBe(true);
    leavesAlone(disk, () => write(`${disk}/NOTES`, Buffer.from('x'), ANYHOW), /NOTES is protected/);
    leavesAlone(disk, () => remove(`${disk}/NOTES`, { recursive: false }), /NOTES is protected/);
    JOBS.toggleProtection(`${disk}/NOTES`);
    remove(`${disk}/NOTES`, { recursive: false });
    expect(names(disk)).toEqual([]);
  });

  test('builds on what something else has written, and each change can be undone', () => {
    const disk = diskWith(NOTES);
    expect(names(disk)).toEqual(['NOTES']);
    const other = floppyImage('sssd', [NOTES, PROGRAM]);
    writeFileSync(disk, other);
    write(`${disk}/NOTES`, Buffer.from('new'), ANYHOW);
    expect([names(disk), text(`${disk}/NOTES`)]).toEqual([['NOTES', 'PROG'], 'new\n']);
    JOBS.undo(disk, false);
    expect([readFileSync(disk).equals(other), text(`${disk}/NOTES`)]).toEqual([true, 'one\ntwo\n']);
  });

  test('undo names the files that were edited since, for the editor to ask about', () => {
    const disk = diskWith(NOTES);
    write(`${disk}/NOTES`, Buffer.from('new'), ANYHOW);
    writeFileSync(disk, floppyImage('sssd'));
    expect([JOBS.undo(disk, false), names(disk)]).toEqual([{ edited: [disk] }, []]);
    expect([JOBS.undo(disk, true).done.at(-1), names(disk)]).toEqual([`restored ${disk}`, ['NOTES']]);
  });

  test('reads a damaged disk but does not write to it, and names what is no disk', () => {
    const disk = diskWith(NOTES);
    // The allocation map starts at >38, and now says that everything is free.
    writeFileSync(disk, readFileSync(disk).fill(0, 0x38, 0x40));
    expect([text(`${disk}/NOTES`), stat(`${disk}/NOTES`).readOnly]).toEqual(['one\ntwo\n', true]);
    leavesAlone(disk, () => write(`${disk}/NEW`, Buffer.from('x'), ANYHOW), /work\.dsk is damaged/);
    writeFileSync(disk, 'hello');
    expect(() => list(disk)).toThrow(/work\.dsk: too small for a disk image, at 5 bytes/);
  });
});

test('the sector map has the places that the floppy format prescribes', () => {
  const disk = diskWith(NOTES);
  const { uses, files, free } = sectorMap(disk);
  expect(uses.map(({ kind, start, owner }) => `${start} ${kind} ${owner}`.trim())).toEqual([
    '0 volume block',
    '1 file index',
    '2 descriptor NOTES',
    '34 data NOTES',
  ]);
  expect([files, free]).toEqual([[{ owner: 'NOTES', path: ['NOTES'], type: 'DIS/VAR 80', sectors: 2 }], 356]);
  expect(String.fromCharCode(...JOBS.sectorBytes(disk, 34).slice(0, 9))).toBe('\x03one\x03two\xff');
  expect(JOBS.sectorBytes(disk, 360)).toEqual([]);
});

const PUBLIC = '../shared/public-disks';

test.skipIf(!existsSync(PUBLIC))(`each text on the disks in ${PUBLIC} keeps its records through an edit`, () => {
  const images = readdirSync(PUBLIC, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.dsk'));
  let edited = 0;
  for (const image of images) {
    const disk = `${tempFolder({ 'work.dsk': readFileSync(`${PUBLIC}/${image}`) })}/work.dsk`;
    let files;
    try {
      files = list(disk).filter(([, isDirectory]) => !isDirectory);
    } catch (error) {
      expect(error.message).toContain('work.dsk');
      continue;
    }
    for (const path of files.slice(0, 30).map(([name]) => `${disk}/${name}`)) {
      if (stat(path).readOnly || decodeTiFile(read(path)) || !text(path).includes('\n')) continue;
      const before = records(path);
      write(path, Buffer.from(text(path).replace(/^[^\n]*\n/, '')), ANYHOW);
      expect(records(path), `${image} ${path}`).toEqual(before.slice(1));
      edited++;
    }
  }
  expect(edited).toBeGreaterThan(10);
});

test('an empty file is described as one sector', () => {
  expect(stat(`${diskWith(textFile('EMPTY', 'DV80'))}/EMPTY`).description).toBe('DIS/VAR 80, 1 sector');
});
