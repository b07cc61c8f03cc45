import { expect, test } from 'vitest';
import { programFile } from '../../../../../src/geneve/storage/files/tiFile';
import { floppyImage } from '../../../../support/disks';
import { describeWithMdos, runOnMdos } from '../../../../support/mdos';
import { call, pab, program } from '../../../../support/programs';

const HOST = { '/w/NOTES': 'one line\n', '/b.dsk': floppyImage('dsdd', [programFile('CODE', new Uint8Array(300))]) };

/** The last of these calls on one name, each given as its opcode and mode. */
async function lastCall(name, words) {
  const source = program(words.map((word) => call(word, '')).join('\n'), pab('PAB', name, { count: 7 }));
  const attributes = { program: '/p.a99', mounts: { DSK1: '/w', DSK2: '/b.dsk' }, readOnly: ['DSK2'] };
  const { geneve } = await runOnMdos(attributes, { ...HOST, '/p.a99': source });
  return geneve.calls.last;
}

describeWithMdos('a failed call on real MDOS', () => {
  test.each([
    ['DSK1.ABSENT', ['0014'], 0xe0, 'there is no file DSK1.ABSENT'],
    ['DSK1.notes', ['0014'], 0xe0, 'there is no file DSK1.notes, but there is NOTES'],
    ['DSK1.SUB.A', ['0014'], 0xe0, 'there is no directory DSK1.SUB'],
    ['DSK3.A', ['0014'], 0xc0, 'nothing is mounted as DSK3'],
    ['dsk1.A', ['0014'], 0xe0, 'device names are in upper case: DSK1'],
    ['HDS1.A', ['0014'], 0xe0, 'a real MDOS has only floppy drives here'],
    ['DSK1.NOTES', ['0214'], 0xe0, 'DSK1.NOTES is not open'],
    ['DSK1.NOTES', ['0014', '0014'], 0xe0, 'DSK1.NOTES was still open'],
    ['DSK1.NOTES', ['0014', '0214', '0214'], 0xa0, 'DSK1.NOTES has no more records; the file is now closed'],
    ['DSK1.NOTES', ['000C'], 0x40, 'the file is DIS/VAR 80, the PAB asks for INT/FIX 80'],
    ['DSK1.NOTES', ['0500'], 0x40, 'the file is DIS/VAR 80, LOAD takes a PROGRAM'],
    ['DSK1.NOTES', ['0C01', '0700'], 0x20, 'DSK1.NOTES is protected'],
    ['DSK2.CODE', ['0500'], 0x80, 'the file has 300 bytes, the buffer 7'],
    ['DSK2.CODE', ['0700'], 0x20, 'DSK2 is mounted read-only'],
    ['DSK1.NOTES', ['0800'], 0x60, undefined],
  ])('%s, %j', async (name, words, error, failure) => {
    const last = await lastCall(name, words);
    expect([last.pabAfter.error, last.failure]).toEqual([error, failure]);
  });
});
