import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/geneve/assembler/limits';
import { assembled, lines } from '../../support/assembling';
import { memoryOf, records, written } from '../../support/linking';

describe('limits of a source', () => {
  it('names the files of a circle', () => {
    const { messages } = assembled(' COPY "a"', {}, { '/work/a': ' COPY "b"', '/work/b': ' COPY "main.a99"' });
    expect(messages).toEqual(['b:1:7: error: COPY goes round in a circle: main.a99 → a → b → main.a99']);
  });

  it.each([
    [' MAC M¶ M¶ MEND¶ M', /^4:2: error: macro M does not end: .* limit of 256/],
    [' .defm m¶ .m¶ .m¶ .endm¶ .m', /^5:2: error: macro m does not end/],
    [' MAC M¶ M !1!1!1¶ MEND¶ M X', /macro M is longer than the limit of 4096 characters/],
    [' .ifeq 0¶ copy "main.a99"¶ .endif', /main.a99 does not end/],
    [' .rept 60000¶ .rept 60000¶*¶ .endr¶ .endr', /^1:2: error: .rept takes the source over the limit of 300000 lines/],
    [' .rept 999¶ aorg 0¶ bss 60000¶ .endr', /larger than the limit of 4 MB/],
    [` .rept 3000¶*${'-'.repeat(3000)}¶ .endr`, /.rept takes the source over the limit of 8000000 characters/],
    [' .rept 65¶ save 0,2¶ .endr', /more than the limit of 64 SAVEs/],
    [` COPY "${'a'.repeat(261)}"`, /name is longer than the limit of 260 characters/],
    [` DATA ${'('.repeat(500)}`, /nested deeper than the limit of 64/],
  ])('refuses source %#', (source, message) => {
    expect(assembled(source).messages).toEqual([expect.stringMatching(message)]);
  });

  it('gives no more than 2,000 warnings', () => {
    expect(assembled(' BYTE 999¶'.repeat(2100)).messages).toHaveLength(2000);
  });

  it('refuses a file that is too large, or no text', () => {
    expect(assembled(new Uint8Array(LIMITS.fileBytes + 1)).messages).toEqual([
      '1:1: error: cannot read it: it is larger than the limit of 16 MB',
    ]);
    expect(assembled(Uint8Array.of(0xff, 0, 0, 7, 0)).messages).toEqual([
      '1:1: error: cannot read it: it is not a text file',
    ]);
  });

  it('stops after many errors', () => {
    expect(assembled(lines(' XXX').repeat(3000)).messages.at(-1)).toMatch(/stopped after the limit of 2000 errors/);
  });
});

describe('limits of a build', () => {
  const module = records('00000        A0000F', ':').toString();

  it.each([
    ['modules', module.repeat(1001), 'more than the limit of 1000 modules'],
    ['commands', 'ADD b\n'.repeat(10_001), 'the limit of 10000 commands'],
    ['a command', `ADD ${'"b",'.repeat(2000)}`, '4096 characters in a line'],
    ['ADDs', 'ADD b\n'.repeat(1100), 'takes the build over the limit of 64 MB'],
    ['saved files', `ADD b\n${'PSAVE X,14,0,>200000\n'.repeat(40)}`, 'takes the build over the limit of 64 MB'],
  ])('refuses too much of %s', (_, text, message) => {
    expect(() => memoryOf('/a', { '/a': text, '/b': module })).toThrow(message);
  });

  it('refuses too many binaries', () => {
    expect(() => written(` BANK 410¶ DATA 1${'¶ SAVE 0,0'.repeat(9)}`, { format: 'binary' })).toThrow('limit of 64 MB');
  });

  it('reports no more than 2,000 errors of linking', () => {
    const twice = records('00000        A0000F', ...Array(1500).fill('60000A     60001A     F'), ':');
    expect(() => memoryOf('/a', { '/a': twice })).toThrow(/^(.*already has a DEF.*\n){1999}.*$/);
  });
});
